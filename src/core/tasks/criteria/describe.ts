import { splitLines } from "../../../platform/fs/text-file.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { Criterion, Verification } from "./criterion.ts";

const MISSING_TOOL_HINT = [
  "",
  "If the sandbox lacks a tool, lend it in the config: sandbox.read_only shows a folder, sandbox.path puts it on PATH.",
  "Or the user, never an agent, may read the spec and let it run unconfined: tusk criteria trust ID",
].join("\n      ");

/** A criterion as messages name it. */
export function describeCriterion({ id, criterion_type, criterion, is_untrusted }: Criterion): string {
  return oneLine(`#${id} (${criterion_type ?? "manual"}${is_untrusted ? ", untrusted" : ""}) ${criterion}`);
}

/** The lines that show a failed check: the criterion, its spec and what it printed. */
export function describeFailure(criterion: Criterion, { output }: Verification): string[] {
  const spec = oneLine(`spec: ${criterion.verification_spec ?? ""}`);
  return [describeCriterion(criterion), ...[spec, ...splitLines(output)].map((line) => `  ${line}`)];
}

/** What to do about failed checks, before `command` is run again. */
export function failureHint(verifications: readonly Verification[], command: string): string {
  if (verifications.every((verification) => verification.timed_out)) {
    return `Find what hangs, or allow more time: ${command} --timeout SECONDS`;
  }
  const mend = `Mend the work (or a wrong check, with tusk criteria update ID --spec SPEC), then run: ${command}`;
  return verifications.some((verification) => verification.not_runnable) ? `${mend}${MISSING_TOOL_HINT}` : mend;
}

/** Ids as arguments of a command. */
export function idsOf(criteria: readonly Criterion[]): string {
  return criteria.map(({ id }) => id).join(" ");
}
