import { parseId } from "../../../core/tasks/ids.ts";
import { TuskError } from "../../../platform/errors.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Parameter } from "../../command.ts";

export const CRITERION_ID = { type: "string", help: "The criterion's id" } as const satisfies Parameter;

export const CRITERION_IDS = {
  type: "string",
  multiple: true,
  placeholder: "ID",
  help: "The criteria's ids",
} as const satisfies Parameter;

export const TYPE = { type: "string", help: "manual, code, test or file" } as const satisfies Parameter;

export const SPEC = {
  type: "text",
  help: "The check: a shell command for code and test, a glob for file",
} as const satisfies Parameter;

export const UNTRUSTED = {
  type: "boolean",
  help: "The spec is a stranger's: run it only in the sandbox, until tusk criteria trust",
} as const satisfies Parameter;

export const TIMEOUT = {
  type: "integer",
  min: 1,
  placeholder: "SECONDS",
  help: "The time limit of each check (default: 120 for code, 300 for test)",
} as const satisfies Parameter;

/** Refuses `TASK-7`, which would otherwise act on criterion 7, likely of some other task. */
export function parseCriterionId(text: string): number {
  const id = parseId(text, "ID");
  if (!/task/i.test(text)) return id;
  const hint = phrase`Find the ids of its criteria with: ${tusk("criteria list", id)}`;
  throw new TuskError("usage", `${text.trim()} names a task, not a criterion.`, { hint });
}

export function parseCriterionIds(texts: readonly string[]): number[] {
  return texts.flatMap((text) => text.split(",")).map(parseCriterionId);
}
