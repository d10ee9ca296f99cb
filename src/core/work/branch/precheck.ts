import { chooseTestCommands } from "../../checks/tests/choose-command.ts";
import { couldNotStart } from "../../checks/tests/shell.ts";
import type { ProjectFiles } from "../../store/project.ts";
import { BROKEN_SETUP_HINT } from "../gates.ts";
import { relative, resolve, sep } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import type { Git } from "../../../platform/git.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { detectTestCommand } from "../../checks/tests/detect.ts";
import { runTests, type TestOptions } from "../../checks/tests/run-tests.ts";
import { changedUpstream } from "./changed-upstream.ts";
import { onCleanHead } from "./clean-head.ts";

export interface PrecheckRequest extends Pick<TestOptions, "timeoutSeconds" | "onOutput"> {
  /** The folder that the user is in. */
  cwd: string;
  command?: string;
  /** The files that choose the command. All changed and untracked ones when empty. */
  paths: readonly string[];
  domain?: string;
  /** How many more times to run the tests, to see whether they agree. */
  flakeRetries?: number;
}

/** What one run of the tests on HEAD gave. */
interface Outcome {
  pre_existing: boolean;
  exit_code: number;
  test_command: string;
  timed_out: boolean;
  /** The runner could not be started, so the run says nothing of the tests. */
  broken_setup: boolean;
}

/** The keys of `Outcome` are those of the first run. */
export interface Precheck extends Outcome {
  verdict: "non_reproduced" | "pre_existing" | "flaky" | "skipped" | "broken_setup";
  stashed: boolean;
  /** HEAD fails, and the remote's default branch has since changed these files, so it may hold the fix. */
  diverged_from_default: boolean;
  diverged_paths: string[];
  flake_runs_total?: number;
  flake_failures?: number;
  flaky_suspect?: boolean;
}

/** What `timeout(1)` exits with. */
const TIMED_OUT_EXIT_CODE = 124;

/** Runs the tests on HEAD, with uncommitted work out of the way. Of several commands, it reports the first that fails. */
export async function precheck(project: ProjectFiles, request: PrecheckRequest): Promise<Precheck> {
  const { flakeRetries = 0 } = request;
  const ran = await onCleanHead(project, project.paths.checkout, request.cwd, async (git, changes) => {
    const edited = [...changes.changed, ...changes.untracked];
    const named = request.paths.map((path) => fromTop(git.cwd, request.cwd, path));
    const paths = named.length > 0 ? named : edited;
    const commands = chooseCommands(project, git, request, paths);
    const first = await runOnce(project, git, commands, request);
    const outcomes = [first.outcome];
    while (commands.length > 0 && !first.outcome.broken_setup && outcomes.length <= flakeRetries) {
      outcomes.push((await runOnce(project, git, commands, request)).outcome);
    }
    return { ...first, git, paths, outcomes, stashed: edited.length > 0, isSkipped: commands.length === 0 };
  });

  const { outcome, outcomes, stashed } = ran;
  const failures = outcomes.filter(({ exit_code }) => exit_code !== 0).length;
  const isFlaky = failures > 0 && failures < outcomes.length;
  const diverged = outcome.pre_existing ? await changedUpstream(ran.git, ran.output, ran.paths) : [];
  return {
    verdict: ran.isSkipped ? "skipped" : verdictOf(outcome, isFlaky),
    ...outcome,
    stashed,
    diverged_from_default: diverged.length > 0,
    diverged_paths: diverged,
    ...flakeRetries > 0 && !ran.isSkipped &&
      { flake_runs_total: outcomes.length, flake_failures: failures, flaky_suspect: isFlaky },
  };
}

function verdictOf({ broken_setup, pre_existing }: Outcome, isFlaky: boolean): Precheck["verdict"] {
  if (broken_setup) return "broken_setup";
  return isFlaky ? "flaky" : pre_existing ? "pre_existing" : "non_reproduced";
}

/** `output` is that of the command that failed. */
async function runOnce(
  project: ProjectFiles,
  git: Git,
  commands: readonly string[],
  { timeoutSeconds, onOutput }: PrecheckRequest,
): Promise<{ outcome: Outcome; output: string }> {
  const { report } = project;
  for (const command of commands) {
    const run = await runTests(project, command, { cwd: git.cwd, timeoutSeconds, onOutput });
    if (run.passed) continue;
    const isBroken = !run.timedOut && couldNotStart(run.exitCode);
    if (run.timedOut) report.warn(`The tests were stopped after ${run.timeoutSeconds} seconds.`);
    if (isBroken) report.warn(`The tests could not start (exit status ${run.exitCode}). ${BROKEN_SETUP_HINT}`);
    const exit_code = run.timedOut ? TIMED_OUT_EXIT_CODE : run.exitCode;
    const failed = { pre_existing: !isBroken, exit_code, test_command: command };
    return { outcome: { ...failed, timed_out: run.timedOut, broken_setup: isBroken }, output: run.output };
  }
  const passed = { pre_existing: false, exit_code: 0, test_command: commands.join(" && ") };
  return { outcome: { ...passed, timed_out: false, broken_setup: false }, output: "" };
}

/** None when the config asks for no tests on these paths. */
function chooseCommands(
  { config, report }: ProjectFiles,
  git: Git,
  request: PrecheckRequest,
  paths: string[],
): string[] {
  if (request.command?.trim()) return [request.command];
  const { commands, isSkipped } = chooseTestCommands(config, { paths, domain: request.domain });
  if (commands.length > 0 || isSkipped) return commands.map(({ command }) => command);
  const detected = detectTestCommand(git.cwd, report.warn).command;
  if (detected !== null) return [detected];
  throw new TuskError("not_found", "No test command found.", {
    hint: phrase`Pass ${flag("command")}, or set test_command in tusk/config.json.`,
  });
}

/** A path is taken from the current folder if it exists there, else from the top of the checkout. */
function fromTop(top: string, cwd: string, path: string): string {
  const full = exists(resolve(cwd, path)) ? resolve(cwd, path) : resolve(top, path);
  return relative(top, full).replaceAll(sep, "/");
}
