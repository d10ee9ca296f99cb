import { TuskError } from "../../platform/errors.ts";

/** An id as people type it: `42`, `#42` or `TASK-42`, in any letter case. Null for anything else. */
export function tryParseId(text: string): number | null {
  const digits = /^(?:#|task-)?(\d{1,15})$/i.exec(text.trim())?.[1];
  return digits === undefined ? null : Number(digits);
}

/** As `tryParseId`, but refuses what is not an id. `label` says where the text came from. */
export function parseId(text: string, label: string): number {
  const id = tryParseId(text);
  if (id !== null) return id;
  const hint = "Write an id as 42, #42 or TASK-42.";
  throw new TuskError("usage", `${label} must be an id, not ${JSON.stringify(text)}.`, { hint });
}
