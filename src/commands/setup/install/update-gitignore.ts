import { planGitignore } from "../../../core/setup/install/gitignore.ts";
import { emptyPlan } from "../../../core/setup/install/install.ts";
import { planManifest, readManifest } from "../../../core/setup/install/manifest.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { fileLines, keptLines } from "./render-files.ts";

export default defineCommand({
  name: "update-gitignore",
  summary: "Have git ignore the database and the backups",
  details: "Adds the missing lines to .gitignore under `# tusk install files`, and notes them in " +
    "tusk/installed.json. The config and the skills stay tracked, and so does a file that a `!` line names. " +
    "Safe to repeat. With --json, prints `files` and `kept`.",
  example: "tusk update-gitignore",
  writes: true,
  output: "text",
  async run(_, { paths, report }) {
    const plan = emptyPlan(paths);
    const before = await readManifest(plan.root);
    const manifest = structuredClone(before);
    planGitignore(plan, paths.database, manifest);
    planManifest(plan, before, manifest);
    plan.apply();
    for (const warning of plan.warnings) report.warn(warning);

    const { files, kept } = plan.summary();
    const heading = files.length > 0 ? "git now ignores tusk's database and backups." : "Nothing to add to .gitignore.";
    const text = (): string => [heading, ...fileLines(files), ...keptLines(kept)].map(oneLine).join("\n");
    return { json: { files, kept }, text };
  },
});
