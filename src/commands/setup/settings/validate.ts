import { join, relative } from "node:path";
import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import type { ProjectPaths } from "../../../core/config/paths.ts";
import type { ConfigFile } from "../../../core/config/schema.ts";
import { isConfigApplied } from "../../../core/store/applied-config.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import { readWithoutWaiting } from "../../../core/store/read-without-waiting.ts";
import { SCHEMA_VERSION, schemaVersion } from "../../../core/store/schema-version.ts";
import { triggerFaults } from "../../../core/store/validation-triggers.ts";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "validate",
  summary: "Check the config, naming every bad key",
  details:
    "Exits 1 when it is invalid, or when a trigger that holds raw SQL to it is missing, outdated or unexpected. " +
    "Also warns when git does not ignore the database.",
  example: "tusk validate",
  writes: false,
  output: "text",
  exitCodes: { config: 1 },
  async run(_input, { paths, report }) {
    const text = readConfigText(paths.config);
    requireSoundTriggers(paths, text, await parseConfig(text, paths.config, { onUnreadKey: report.warn }));
    if (await isExposedToGit(paths)) {
      report.warn(phrase`git does not ignore ${relative(paths.root, paths.database)}. Mend that with: ${tusk("init")}`);
    }
    const subject = exists(paths.config) ? paths.config : "built-in defaults";
    return { json: { valid: true }, text: () => `Config is valid (${subject}).` };
  },
});

/** After an edit of the config or an upgrade, the next write rebuilds them all, so there is nothing to report. */
function requireSoundTriggers(paths: ProjectPaths, text: string, config: ConfigFile): void {
  if (!hasDatabase(paths)) return;
  const faults = readWithoutWaiting(paths.database, (db) => {
    return schemaVersion(db) === SCHEMA_VERSION && isConfigApplied(db, text) ? triggerFaults(db, config) : [];
  });
  if (faults.length === 0) return;
  throw new TuskError("config", "The config is valid, but the database's triggers do not match it.", {
    details: faults,
    hint: phrase`Rebuild them with: ${tusk("migrate")}`,
  });
}

async function isExposedToGit({ root, database }: ProjectPaths): Promise<boolean> {
  if (!exists(join(root, ".git"))) return false;
  const { code } = await new Git(root).attempt(["check-ignore", "--quiet", "--", database]);
  // 128 means that the file lies outside the repository.
  return code === 1;
}
