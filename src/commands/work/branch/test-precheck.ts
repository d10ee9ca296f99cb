import { parseTestTimeout, TIMEOUT_VARIABLE } from "../../../core/checks/tests/run-tests.ts";
import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import type { ProjectFiles } from "../../../core/store/project.ts";
import { restoreAfterKill } from "../../../core/work/branch/clean-head.ts";
import { precheck } from "../../../core/work/branch/precheck.ts";
import { defineCommand } from "../../command.ts";
import { Context } from "../../context.ts";

export default defineCommand({
  name: "test-precheck",
  summary: "Find out whether the tests also fail without your uncommitted work",
  details: "Sets edits and untracked files aside, runs the tests on HEAD, and puts files and index back. Prints " +
    "{verdict, pre_existing, exit_code, test_command, stashed, timed_out, broken_setup, diverged_from_default, " +
    "diverged_paths}; the tests' output goes to stderr. The verdict is non_reproduced (HEAD passes), pre_existing, " +
    "flaky, skipped (the config asks for no tests) or broken_setup (the runner exited 126 or 127). diverged_paths " +
    "are the failing tests' files, else those of --paths, that the remote's default branch has changed since. " +
    "Exits 0 whatever the tests did, and 1 if they could not be run. With --restore it prints {restored}.",
  flags: {
    command: { type: "string", help: "The test command, in place of the configured or detected one" },
    paths: {
      type: "string",
      placeholder: "PATH",
      multiple: true,
      greedy: true,
      help: "The files that choose among path_test_commands (default: all changed and untracked ones)",
    },
    domain: { type: "string", help: "The domain that chooses among domain_test_commands" },
    flakeRetries: {
      type: "integer",
      min: 0,
      help: "Run the tests N more times, adding flake_runs_total, flake_failures and flaky_suspect",
    },
    restore: { type: "boolean", help: "Run no tests; bring back the work that a killed run left set aside" },
  },
  example: 'tusk test-precheck --command "npm test"',
  writes: true,
  output: "json",
  exitCodes: { not_found: 1, refused: 1, failed: 1 },
  async run({ restore, ...request }, context) {
    const project = await projectFilesOf(context);
    const { cwd } = context.host;
    if (restore) return { json: { restored: await restoreAfterKill(project, project.paths.checkout, cwd) } };
    const timeoutSeconds = parseTestTimeout(context.env(TIMEOUT_VARIABLE));
    const onOutput = (text: string): void => context.host.writeStderr(text);
    return { json: await precheck(project, { ...request, cwd, timeoutSeconds, onOutput }) };
  },
});

async function projectFilesOf(context: Context): Promise<ProjectFiles> {
  const { paths, report } = context;
  if (hasDatabase(paths)) return await context.project();
  const config = await parseConfig(readConfigText(paths.config), paths.config, { onUnknownKey: report.warn });
  return { paths, report, config };
}
