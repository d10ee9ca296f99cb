import { join, relative } from "node:path";
import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import type { ProjectPaths } from "../../../core/config/paths.ts";
import { exists } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "validate",
  summary: "Check the config, naming every bad key",
  details: "Exits 1 when it is invalid. Also warns when git does not ignore the database.",
  example: "tusk validate",
  writes: false,
  output: "text",
  exitCodes: { config: 1 },
  async run(_input, { paths, report }) {
    await parseConfig(readConfigText(paths.config), paths.config, { onUnreadKey: report.warn });
    if (await isExposedToGit(paths)) {
      report.warn(phrase`git does not ignore ${relative(paths.root, paths.database)}. Mend that with: ${tusk("init")}`);
    }
    const subject = exists(paths.config) ? paths.config : "built-in defaults";
    return { json: { valid: true }, text: () => `Config is valid (${subject}).` };
  },
});

async function isExposedToGit({ root, database }: ProjectPaths): Promise<boolean> {
  if (!exists(join(root, ".git"))) return false;
  const { code } = await new Git(root).attempt(["check-ignore", "--quiet", "--", database]);
  // 128 means that the file lies outside the repository.
  return code === 1;
}
