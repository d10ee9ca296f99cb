import * as z from "zod/mini";
import english from "zod/v4/locales/en.js";
import { type ErrorKind, TuskError } from "../errors.ts";
import type { Message } from "./phrase.ts";
import { plural } from "./text.ts";

// This module loads zod. Commands that must start fast import it only when they have something to check.

export interface Problem {
  /** Where it is, such as `agents.backend` or `[2].priority`. */
  key: string;
  message: string;
  isUnknownKey: boolean;
}

export type Checked<Value> = { value: Value; problems?: undefined } | { problems: Problem[] };

/** Checks a value against a schema, reporting every problem by its key. */
export function check<Schema extends z.ZodMiniType>(schema: Schema, value: unknown): Checked<z.output<Schema>> {
  const result = z.safeParse(schema, value, { error: english().localeError });
  return result.success ? { value: result.data } : { problems: result.error.issues.flatMap(toProblems) };
}

/** As `check`, but refuses a value with any problem. `source` says where it came from. */
export function requireValid<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  source: string,
  hint: Message,
): z.output<Schema> {
  const checked = check(schema, value);
  if (checked.problems) throw problemsError("invalid", source, checked.problems, hint);
  return checked.value;
}

export function describeProblem({ key, message }: Problem): string {
  return key === "" ? message : `${key}: ${message}`;
}

export function problemsError(kind: ErrorKind, source: string, problems: Problem[], hint: Message): TuskError {
  const lines = problems.map(describeProblem);
  if (lines.length === 1) return new TuskError(kind, `${source} is invalid: ${lines[0]}`, { hint });
  return new TuskError(kind, `${source} has ${plural(lines.length, "problem")}:`, { hint, details: lines });
}

function toProblems(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({ key: keyOf([...issue.path, key]), message: "unknown key", isUnknownKey: true }));
  }
  const message = issue.message.replace(/^Invalid (input|option): /, "").replace(
    "received undefined",
    "but it is missing",
  );
  return [{ key: keyOf(issue.path), message, isUnknownKey: false }];
}

function keyOf(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").replace(/^\./, "");
}
