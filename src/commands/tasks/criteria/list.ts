import { criteriaOf, type Criterion } from "../../../core/tasks/criteria/criterion.ts";
import { requireTask } from "../../../core/tasks/task.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { table } from "../../table.ts";

export default defineCommand({
  name: "criteria list",
  summary: "List a task's acceptance criteria",
  details: "Marks each [x] done, [~] skipped or [ ] open, and puts [untrusted] before one that runs in the " +
    "sandbox. With --json it prints the whole rows, specs and results included. Exits 2 for an unknown task.",
  args: { task: { type: "id", help: "The task" } },
  example: "tusk criteria list 42",
  writes: false,
  output: "text",
  async run({ task }, context) {
    const { db } = await context.project();
    const { summary } = requireTask(db, task);
    const criteria = criteriaOf(db, task);
    const none = oneLine(`No acceptance criteria for task #${task}: ${summary}`);
    return {
      json: criteria,
      pythonJson: () => [criteria],
      text: () => (criteria.length === 0 ? none : checklist(criteria)),
    };
  },
});

function checklist(criteria: readonly Criterion[]): string {
  const rows = table(criteria, {
    "ID": (criterion) => criterion.id,
    "Done": (criterion) => (criterion.is_completed ? "[x]" : isSkipped(criterion) ? "[~]" : "[ ]"),
    "Type": (criterion) => criterion.criterion_type,
    "Source": (criterion) => criterion.source,
    "Cost": ({ cost_dollars: dollars }) => (typeof dollars === "number" ? `$${dollars.toFixed(4)}` : null),
    "Commit": (criterion) => criterion.commit_hash,
    "Committed": (criterion) => criterion.committed_at,
    "Criterion": (criterion) => `${criterion.is_untrusted ? "[untrusted] " : ""}${withRemark(criterion)}`,
  });
  const done = criteria.filter((criterion) => criterion.is_completed).length;
  return `${rows}\n\nProgress: ${done}/${criteria.length}`;
}

function withRemark(criterion: Criterion): string {
  const { criterion: text, deferred_reason: reason, skip_note: note } = criterion;
  if (isSkipped(criterion) && reason) return `${text} (skipped: ${reason})`;
  return note ? `${text} (not verified: ${note})` : text;
}

function isSkipped(criterion: Criterion): boolean {
  return Boolean(criterion.is_deferred) && !criterion.is_completed;
}
