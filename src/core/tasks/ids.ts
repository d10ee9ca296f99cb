import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";

/** An objective's id is written `OBJ-7`, and every other `TASK-7`. */
export type IdPrefix = "TASK" | "OBJ";

/** An id as people type it: `42`, `#42` or `TASK-42`, in any letter case. Null for anything else. */
export function tryParseId(text: string, prefix: IdPrefix = "TASK"): number | null {
  const [, typed = prefix, digits] = /^(?:#|(task|obj)-)?(\d{1,15})$/i.exec(text.trim()) ?? [];
  return digits === undefined || typed.toUpperCase() !== prefix ? null : Number(digits);
}

/** As `tryParseId`, but refuses what is not an id. `label` says where the text came from. */
export function parseId(text: string, label: string, prefix: IdPrefix = "TASK"): number {
  const id = tryParseId(text, prefix);
  if (id !== null) return id;
  const objective = tryParseId(text, "OBJ");
  const hint = objective === null
    ? `Write an id as 42, #42 or ${prefix}-42.`
    : phrase`That names an objective. To see it and its tasks: ${tusk("objective get", objective)}`;
  const wanted = prefix === "OBJ" ? "an objective's id" : "an id";
  throw new TuskError("usage", `${label} must be ${wanted}, not ${JSON.stringify(text)}.`, { hint });
}
