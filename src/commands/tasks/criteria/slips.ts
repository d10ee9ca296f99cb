import type { Reporter } from "../../../core/store/project.ts";
import { type Criterion, isTyped } from "../../../core/tasks/criteria/criterion.ts";
import { tryParseId } from "../../../core/tasks/ids.ts";
import { TuskError } from "../../../platform/errors.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";

/** `criteria add 4 7` is nearly always an attempt to complete criterion 7. */
export function refuseIdAsText(text: string): void {
  const id = tryParseId(text);
  if (id === null) return;
  const hint = phrase`Say what must be true, in words. To complete a criterion: ${tusk("criteria done", id)}`;
  throw new TuskError("invalid", `The criterion ${JSON.stringify(text)} is only an id.`, { hint });
}

export function warnOfUnusedSpec(criterion: Criterion, report: Reporter): void {
  if (isTyped(criterion) || !criterion.verification_spec) return;
  const mend = tusk("criteria update", criterion.id, "--type", "test");
  report.warn(phrase`Criterion #${criterion.id} is not code, test or file, so its spec never runs. To run it: ${mend}`);
}
