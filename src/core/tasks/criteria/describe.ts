import { splitLines } from "../../../platform/fs/text-file.ts";
import { hintLines, type Phrase, phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { Criterion, Verification } from "./criterion.ts";

/** A criterion as messages name it. */
export function describeCriterion({ id, criterion_type, criterion, is_untrusted }: Criterion): string {
  return oneLine(`#${id} (${criterion_type ?? "manual"}${is_untrusted ? ", untrusted" : ""}) ${criterion}`);
}

/** The lines that show a failed check: the criterion, its spec and what it printed. */
export function describeFailure(criterion: Criterion, { output }: Verification): string[] {
  const spec = oneLine(`spec: ${criterion.verification_spec ?? ""}`);
  return [describeCriterion(criterion), ...[spec, ...splitLines(output)].map((line) => `  ${line}`)];
}

/** What to do about failed checks, before `retry` is run. */
export function failureHint(verifications: readonly Verification[], retry: Phrase): Phrase {
  if (verifications.every((verification) => verification.timed_out)) {
    return phrase`Find what hangs, or allow more time: ${retry.followedBy("--timeout", "SECONDS")}`;
  }
  const editSpec = tusk("criteria update", "ID", "--spec", "SPEC");
  const mend = phrase`Mend the work (or a wrong check, with ${editSpec}), then run: ${retry}`;
  if (!verifications.some((verification) => verification.not_runnable)) return mend;
  return hintLines(
    mend,
    "If the sandbox lacks a tool, list it in the config: sandbox.read_only shows a folder, sandbox.path puts it on PATH.",
    phrase`Or the user, never an agent, may read the spec and let it run unconfined: ${tusk("criteria trust", "ID")}`,
  );
}

export function idsOf(criteria: readonly Criterion[]): number[] {
  return criteria.map(({ id }) => id);
}
