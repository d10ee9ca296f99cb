import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";

export interface Violation {
  /** The id of one of the project's rules, or the name of a built-in one. */
  rule: number | string;
  /** Whether it fails `lint` and stops `commit`. */
  blocking: boolean;
  message: string;
  /** From the top of the checkout. */
  path?: string;
  line?: number;
  /** The line that matched, cut short if it is very long. */
  text?: string;
  task_id?: number;
}

/** One line, safe to print. */
export function describeViolation(violation: Violation): string {
  const { rule, message, blocking } = violation;
  const label = typeof rule === "number" ? `[rule ${rule}]` : `[${rule}]`;
  const place = placeOf(violation);
  return oneLine(`${label} ${place ? `${place} — ` : ""}${message}${blocking ? "" : " (advisory)"}`);
}

export function summarizeViolations(violations: readonly Violation[]): string {
  if (violations.length === 0) return "No violations.";
  const blocking = violations.filter((violation) => violation.blocking).length;
  return `${plural(violations.length, "violation")}: ${blocking} blocking, ${violations.length - blocking} advisory.`;
}

function placeOf({ path, line, text, task_id }: Violation): string | undefined {
  if (task_id !== undefined) return `TASK-${task_id}`;
  return line === undefined ? path : `${path}:${line}:${text}`;
}
