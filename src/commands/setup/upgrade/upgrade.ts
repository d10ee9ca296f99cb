import { EMBEDDED_SKILLS } from "../../../core/setup/install/embedded-skills.ts";
import { upgradeProject } from "../../../core/setup/upgrade/upgrade.ts";
import { defineCommand } from "../../command.ts";
import { renderUpgrade } from "./render-upgrade.ts";

export default defineCommand({
  name: "upgrade",
  summary: "Bring this project's skills, settings, config and database up to this tusk",
  details: "Keeps a skill or guidance block that you edited, and says so. Takes over from the Python tusk, moving " +
    "its files to tusk/backups/. Commits only the files that it changed and that hold no uncommitted work of yours; " +
    "a failed commit is a warning. It does not update the tusk program. JSON: {root, version, dry_run, changed, " +
    "from_python, database, config, files, kept, dropped_skills, outdated_worktrees, backup, commit, uncommitted}. " +
    "Exits 7 where tusk is not set up.",
  flags: {
    dryRun: { type: "boolean", help: "Say what would change, and write nothing" },
    noCommit: { type: "boolean", help: "Leave the changes uncommitted" },
    force: { type: "boolean", help: "Replace edited skills and guidance too, after a backup" },
  },
  example: "tusk upgrade --dry-run",
  writes: true,
  output: "text",
  async run({ dryRun, noCommit, force }, context) {
    const outcome = await upgradeProject({
      paths: context.paths,
      report: context.report,
      skills: EMBEDDED_SKILLS,
      dryRun,
      force,
      commit: !noCommit,
      // No row changes, so no daily snapshot is due. A migration takes its own.
      openDatabase: () => context.project({ create: true, writes: false }),
    });
    return { json: outcome, text: () => renderUpgrade(outcome) };
  },
});
