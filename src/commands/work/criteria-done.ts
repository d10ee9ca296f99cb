import { completeCriteria, type Completion } from "../../core/work/close/complete.ts";
import { TuskError } from "../../platform/errors.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";
import { CRITERION_IDS, parseCriterionIds, TIMEOUT } from "../tasks/criteria/parameters.ts";
import { pythonCompleted } from "../tasks/criteria/python-json.ts";

const EXIT_CODES: Record<Completion["outcome"], number> = {
  completed: 0,
  already_completed: 0,
  failed: 1,
  changed: 1,
  not_found: 2,
};

export default defineCommand({
  name: "criteria done",
  summary: "Verify criteria and mark them completed",
  details: "Runs each check at the top of the checkout, going on after a failure, whose output goes to stderr. " +
    "HEAD is stored as the criterion's commit if it has the task's tag. With --json it prints " +
    "[{id, outcome, criterion}]; the outcome is completed, already_completed, failed, changed or not_found. " +
    "Exits with the highest of 0, 1 (a check did not pass) and 2 (an unknown criterion).",
  args: { ids: CRITERION_IDS },
  flags: {
    skipVerify: { type: "boolean", help: "Complete them without running their checks" },
    note: { type: "text", help: "Why the checks are skipped (needs --skip-verify)" },
    allowSharedCommit: { type: "boolean", help: "Do not warn when criteria share a commit" },
    batch: { type: "boolean", help: "The same as --allow-shared-commit" },
    timeout: TIMEOUT,
  },
  example: "tusk criteria done 7 8",
  writes: true,
  output: "text",
  async run({ ids, skipVerify, note, allowSharedCommit, batch, timeout }, context) {
    if (note !== undefined && !skipVerify) {
      const hint = phrase`Add ${flag("skip-verify")}, or leave out ${flag("note")} to run the checks.`;
      throw new TuskError(
        "usage",
        "--note says why checks are skipped, so it needs --skip-verify.",
        { hint },
      );
    }
    const options = { skipVerify, note, allowSharedCommit: allowSharedCommit || batch, timeoutSeconds: timeout };
    const completions = await completeCriteria(await context.project(), parseCriterionIds(ids), options);

    return {
      errors: completions.flatMap(({ error }) => error ?? []),
      json: completions.map(({ id, outcome, criterion }) => ({ id, outcome, criterion: criterion ?? null })),
      pythonJson: () =>
        completions.flatMap((each) => each.error ? [] : pythonCompleted(each.criterion, each.outcome !== "completed")),
      text: () => completions.flatMap(describeSuccess).join("\n") || null,
      exitCode: Math.max(0, ...completions.map(({ outcome }) => EXIT_CODES[outcome])),
    };
  },
});

export function describeSuccess(completion: Completion): string[] {
  if (completion.error) return [];
  const { id, task_id: taskId, criterion: text } = completion.criterion;
  const state = completion.outcome === "completed" ? "marked done" : "is already completed";
  return [oneLine(`Criterion #${id} of task #${taskId} ${state}: ${text}`)];
}
