import { parseSettings, writeSettings } from "../../../core/setup/settings/write-settings.ts";
import { asTuskError } from "../../../platform/errors.ts";
import { defineCommand } from "../../command.ts";
import { withConfigOwner } from "./config-owner.ts";
import { SETTING_FLAGS } from "./setting-flags.ts";

export default defineCommand({
  name: "init-write-config",
  summary: "Write the settings chosen at set-up into the config",
  details: "Each flag replaces its key, and a built-in project type adds its lib. Other keys and all tasks are kept. " +
    "Creates a missing database. Prints {success, config_path, backed_up}. " +
    "On failure it adds error, changes nothing and exits 1.",
  flags: {
    ...SETTING_FLAGS,
    worktreeSymlinkFiles: { type: "string", placeholder: "ARRAY", help: "worktree.symlink_files, as a JSON array" },
  },
  example: `tusk init-write-config --domains '["api","web"]' --test-command "npm test"`,
  writes: true,
  output: "json",
  exitCodes: { usage: 1 },
  async run(flags, context) {
    const config_path = context.paths.config;
    try {
      const settings = await parseSettings(flags);
      const { backup } = await withConfigOwner(context, { create: true }, (owner) => writeSettings(owner, settings));
      return { json: { success: true, config_path, backed_up: backup !== null } };
    } catch (thrown) {
      const failure = asTuskError(thrown);
      const error = [failure.message, failure.details.join("; ")].join(" ").trim();
      return { json: { success: false, config_path, backed_up: false, error }, errors: [failure], exitCode: 1 };
    }
  },
});
