import type { Parameter } from "../command.ts";

export const OBJECTIVE_ID = { type: "id", prefix: "OBJ", help: "The objective" } as const satisfies Parameter;
