import { repositoryJob } from "../../../core/work/merge/job.ts";
import { findLeftovers, type Removal, removeLeftover, SKIP_REASONS } from "../../../core/work/merge/reconcile.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { LIST_FORMAT } from "../../reports/task/formats.ts";
export const reconcile = defineCommand({
  name: "task-worktree reconcile",
  summary: "Remove the worktrees and branches of finished tasks",
  details: "One goes, with its ignored files, when its task is Done, its commits are on the default branch and it " +
    "holds no edits or untracked files. It asks about each, unless --yes or --format json is given. As JSON: " +
    "{dry_run, default_branch, eligible, skipped, removed_count, results: [{task_id, branch, workspace_path, ok, " +
    "errors}]}. The two lists hold rows of list, with task_status and skip_reasons. Exits 0 whatever stays.",
  flags: {
    dryRun: { type: "boolean", help: "Only show what would go" },
    yes: { type: "boolean", aliases: ["y"], help: "Do not ask" },
    format: LIST_FORMAT,
  },
  example: "tusk task-worktree reconcile --dry-run",
  writes: true,
  output: "text",
  async run({ dryRun, yes, format }, context) {
    const retry = tusk("task-worktree reconcile");
    const job = await repositoryJob(await context.project(), { cwd: context.host.cwd, retry });
    const leftovers = await findLeftovers(job);
    const eligible = leftovers.filter(({ skip_reasons }) => skip_reasons.length === 0);
    const skipped = leftovers.filter(({ skip_reasons }) => skip_reasons.length > 0);

    const results: Removal[] = [];
    for (const leftover of dryRun ? [] : eligible) {
      const isWanted = yes || format === "json" || await context.confirm(oneLine(`Remove ${nameOf(leftover)}?`));
      if (isWanted) results.push(await removeLeftover(job, leftover));
    }
    if (!dryRun && results.length < eligible.length && !context.host.stdinIsTerminal) {
      context.report.note(
        phrase`Nothing was removed, since nobody could be asked. To remove them, pass ${flag("yes")}.`,
      );
    }

    const removed_count = results.filter(({ ok }) => ok).length;
    const lines = [
      ...dryRun ? eligible.map((leftover) => `Would remove ${nameOf(leftover)}`) : [],
      ...results.map((result) =>
        result.ok ? `Removed ${nameOf(result)}` : `Kept ${nameOf(result)}: ${result.errors.join(" ")}`
      ),
      ...skipped.map((each) =>
        `Kept ${nameOf(each)}: ${each.skip_reasons.map((code) => SKIP_REASONS[code]).join(", and ")}`
      ),
    ];
    return {
      json: { dry_run: dryRun, default_branch: job.target, eligible, skipped, removed_count, results },
      text: () => lines.map(oneLine).join("\n") || "Nothing was removed.",
      format,
    };
  },
});

function nameOf({ task_id, workspace_path }: Pick<Removal, "task_id" | "workspace_path">): string {
  return `${workspace_path} (task ${task_id})`;
}
