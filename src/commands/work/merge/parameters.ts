import type { Parameter } from "../../command.ts";

export const SESSION = {
  type: "id",
  placeholder: "ID",
  help: "The session to close (default: the task's open one, else its last)",
} as const satisfies Parameter;

export const EXIT_CODES = { usage: 1, invalid: 1, not_found: 1, gate: 2 } as const;
