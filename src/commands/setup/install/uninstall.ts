import type { Kept } from "../../../core/setup/install/plan.ts";
import { planUninstall } from "../../../core/setup/install/uninstall.ts";
import { forgetDatabase } from "../../../core/store/second-name.ts";
import { forgetGitCache } from "../../../core/sync/remotes/git-remote.ts";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import type { Context } from "../../context.ts";
import { fileLines, keptLines, type ReportedChange } from "./render-files.ts";

interface Outcome {
  root: string;
  dry_run: boolean;
  files: ReportedChange[];
  folders: string[];
  kept: Kept[];
}

export default defineCommand({
  name: "uninstall",
  summary: "Take out what init added to this project",
  details: "Removes the skills, guidance block, hooks, permissions and ignore lines that tusk/installed.json lists, " +
    "and the folders that init made once they are empty. Your own lines stay, and so does a skill or block that you " +
    "edited. The tasks and the config stay too, and tusk/.gitignore keeps the database out of git. Nothing is " +
    "committed. Prints `root`, `dry_run`, `files`, `folders` and `kept`. Exits 1 when --delete-tasks is not confirmed.",
  flags: {
    dryRun: { type: "boolean", help: "Show what would change, and change nothing" },
    deleteTasks: {
      type: "boolean",
      help: "Also delete the database, the config, their backups and the loop's logs, for good",
    },
    yes: { type: "boolean", aliases: ["y"], help: "Do not ask before --delete-tasks" },
  },
  example: "tusk uninstall --dry-run",
  writes: true,
  output: "auto",
  exitCodes: { refused: 1 },
  async run({ dryRun, deleteTasks, yes }, context) {
    if (deleteTasks && !dryRun && !yes) await confirmDeletion(context);
    const { plan, folders, wasInstalled } = await planUninstall(context.paths, { deleteTasks });
    if (!dryRun) plan.apply();
    if (!dryRun && deleteTasks) {
      forgetDatabase(context.paths);
      await forgetGitCache(context.paths.root);
    }
    if (!wasInstalled && plan.changes.length === 0) {
      context.report.note("There is no tusk/installed.json, which lists what init added.");
    }
    for (const warning of plan.warnings) context.report.warn(warning);

    const { files, kept } = plan.summary();
    const names = folders.map((folder) => plan.shown(folder));
    const outcome: Outcome = {
      root: plan.root,
      dry_run: dryRun,
      files: files.filter(({ path }) => !names.includes(path)),
      folders: names,
      kept,
    };
    return { json: outcome, text: () => render(outcome) };
  },
});

async function confirmDeletion(context: Context): Promise<void> {
  const question = `Delete every task in ${context.paths.database}, the config and all backups? No copy is kept.`;
  if (await context.confirm(question)) return;
  throw new TuskError("refused", "Deleting the tasks was not confirmed, so nothing was changed.", {
    hint: phrase`Add ${flag("yes")} to delete them, or leave out ${flag("delete-tasks")} to keep them.`,
  });
}

function render(outcome: Outcome): string {
  return [heading(outcome), ...fileLines(outcome.files), ...keptLines(outcome.kept)].map(oneLine).join("\n");
}

function heading({ root, dry_run, files, folders }: Outcome): string {
  if (files.length + folders.length === 0) return `Nothing to take out of ${root}`;
  return dry_run ? `Dry run. Uninstalling would leave ${root} with these changes:` : `Took tusk out of ${root}`;
}
