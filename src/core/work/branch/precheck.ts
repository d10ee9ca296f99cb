import { chooseTestCommands } from "../../checks/tests/choose-command.ts";
import { couldNotStart } from "../../checks/tests/shell.ts";
import { BROKEN_SETUP_HINT } from "../gates.ts";
import { relative, resolve, sep } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import type { Git } from "../../../platform/git.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { detectTestCommand } from "../../checks/tests/detect.ts";
import { runTests, type TestOptions } from "../../checks/tests/run-tests.ts";
import type { Changes } from "../../git/changes.ts";
import type { Project } from "../../store/project.ts";
import { onCleanHead } from "./clean-head.ts";

export interface PrecheckRequest extends Pick<TestOptions, "timeoutSeconds" | "onOutput"> {
  /** The folder that the user is in. */
  cwd: string;
  command?: string;
  /** The files that choose the command. All changed and untracked ones when empty. */
  paths: readonly string[];
  domain?: string;
}

export interface Precheck {
  pre_existing: boolean;
  exit_code: number;
  test_command: string;
  stashed: boolean;
  timed_out: boolean;
  /** The runner could not be started, so the run says nothing of the tests. */
  broken_setup: boolean;
}

/** What `timeout(1)` exits with. */
const TIMED_OUT_EXIT_CODE = 124;

/** Runs the tests on HEAD, with uncommitted work out of the way. Of several commands, it reports the first that fails. */
export function precheck(project: Project, request: PrecheckRequest): Promise<Precheck> {
  const { report } = project;
  const { timeoutSeconds, onOutput } = request;
  return onCleanHead(project, project.paths.checkout, request.cwd, async (git, changes) => {
    const commands = chooseCommands(project, git, request, changes);
    const stashed = changes.changed.length + changes.untracked.length > 0;
    const passed = { pre_existing: false, exit_code: 0, test_command: commands.join(" && "), stashed };
    for (const command of commands) {
      const run = await runTests(project, command, { cwd: git.cwd, timeoutSeconds, onOutput });
      if (run.passed) continue;
      const isBroken = !run.timedOut && couldNotStart(run.exitCode);
      if (run.timedOut) report.warn(`The tests were stopped after ${run.timeoutSeconds} seconds.`);
      if (isBroken) report.warn(`The tests could not start (exit status ${run.exitCode}). ${BROKEN_SETUP_HINT}`);
      const exit_code = run.timedOut ? TIMED_OUT_EXIT_CODE : run.exitCode;
      const failed = { pre_existing: !isBroken, exit_code, test_command: command, stashed };
      return { ...failed, timed_out: run.timedOut, broken_setup: isBroken };
    }
    return { ...passed, timed_out: false, broken_setup: false };
  });
}

function chooseCommands({ config, report }: Project, git: Git, request: PrecheckRequest, changes: Changes): string[] {
  if (request.command?.trim()) return [request.command];
  const named = request.paths.map((path) => fromTop(git.cwd, request.cwd, path));
  const paths = named.length > 0 ? named : [...changes.changed, ...changes.untracked];
  const { commands, isSkipped } = chooseTestCommands(config, { paths, domain: request.domain });
  if (commands.length > 0) return commands.map(({ command }) => command);
  const detected = isSkipped ? null : detectTestCommand(git.cwd, report.warn).command;
  if (detected !== null) return [detected];
  throw new TuskError(
    "not_found",
    isSkipped ? "The config asks for no tests on these paths." : "No test command found.",
    {
      hint: phrase`Pass ${flag("command")}, or set test_command in tusk/config.json.`,
    },
  );
}

/** A path is taken from the current folder if it exists there, else from the top of the checkout. */
function fromTop(top: string, cwd: string, path: string): string {
  const full = exists(resolve(cwd, path)) ? resolve(cwd, path) : resolve(top, path);
  return relative(top, full).replaceAll(sep, "/");
}
