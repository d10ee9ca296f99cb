import { asOneWinner } from "../../../core/sync/automatic.ts";
import type { NextStep } from "../../../core/work/review/next-step.ts";
import { advanceReview } from "../../../core/work/review/review-run.ts";
import { settleFindings } from "../../../core/work/review/settle.ts";
import { tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";
import { NEXT_STEP, TASK } from "./parameters.ts";

const FINDINGS = { type: "id", multiple: true, greedy: true, placeholder: "FINDING" } as const;

export const settle = defineCommand({
  name: "review settle",
  summary: "Resolve several findings at once, and say what the review needs next",
  details: "All or none. A deferred finding becomes a task in this task's domain, as with review-defer. JSON: " +
    `deferred: [{id, created_task_id, skipped_reason, matched_task_id}], ${NEXT_STEP}. ` +
    "Exits 2 for an unknown task, or a finding that is not this task's.",
  args: { task: TASK },
  flags: {
    fixed: { ...FINDINGS, help: "Those that a commit has fixed" },
    dismissed: { ...FINDINGS, help: "Those that need no change" },
    deferred: { ...FINDINGS, help: "Those to file as deferred tasks" },
    note: { type: "text", help: "Why the dismissed ones need no change" },
  },
  example: 'tusk review settle 42 --fixed 3 4 --dismissed 5 --note "The caller checks this" --deferred 6',
  writes: true,
  syncs: "itself",
  output: "auto",
  async run({ task, ...settlement }, context) {
    const project = await context.project();
    const deferred = await asOneWinner(project, (each) => settleFindings(each, task, settlement));
    const step = await advanceReview(project, task);
    const filed = deferred.map(({ id, created_task_id: created, matched_task_id: matched }) => {
      return `Finding #${id} ${created === null ? "is covered by" : "was filed as"} TASK-${created ?? matched}.`;
    });
    return { json: { deferred, ...step }, text: () => [...filed, describeStep(task, step)].join("\n") };
  },
});

function describeStep(taskId: number, { next, open_findings: open, next_pass, report }: NextStep): string {
  if (next === "review_again") {
    return `Have the fixes reviewed: ${tusk("review begin", taskId, "--pass-num", next_pass ?? 2)}`;
  }
  if (next === "settle") return `Still open: ${open.map(({ id }) => `#${id}`).join(", ")}`;
  return report ?? "No review has been decided yet.";
}
