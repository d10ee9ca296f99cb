// The lint and the tests that stand before a commit and before a merge.
import { TuskError } from "../../platform/errors.ts";
import { splitLines } from "../../platform/fs/text-file.ts";
import { type Message } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural } from "../../platform/text/text.ts";
import { runLint } from "../checks/lint/lint.ts";
import { describeViolation } from "../checks/lint/violation.ts";
import { Passes } from "../checks/passes.ts";
import { chooseTestCommands } from "../checks/tests/choose-command.ts";
import { runTests, type TestOptions, TIMEOUT_VARIABLE } from "../checks/tests/run-tests.ts";
import { couldNotStart } from "../checks/tests/shell.ts";
import type { Project } from "../store/project.ts";
import type { Task } from "../tasks/task.ts";

/** A check that stopped the work before anything changed. */
export interface Stop {
  outcome: "lint_failed" | "tests_failed" | "tests_timed_out";
  error: TuskError;
}

export interface TestGateOptions extends Pick<TestOptions, "timeoutSeconds" | "onOutput"> {
  /** What to do when they fail. */
  hint: Message;
  /** Where the outcome is remembered. Give it only if the checkout holds that tree and nothing else. */
  passes?: Passes;
}

export const BROKEN_SETUP_HINT = "The set-up is broken, not the code: install the project's dependencies in this " +
  "checkout, or correct the command in tusk/config.json.";

export async function lintGate(project: Project, task: Task, hint: Message): Promise<Stop | undefined> {
  const violations = await runLint(project, { taskId: task.id });
  const { blocking = [], advisory = [] } = Object.groupBy(violations, (one) => one.blocking ? "blocking" : "advisory");
  for (const violation of advisory) project.report.note(describeViolation(violation));
  if (blocking.length === 0) return undefined;
  const error = new TuskError("gate", `Lint found ${plural(blocking.length, "blocking violation")}.`, {
    details: blocking.map(describeViolation),
    hint,
  });
  return { outcome: "lint_failed", error };
}

/** The test commands that the config has for these files. It says so when some get none. */
export function testsFor({ config, report }: Project, task: Task, paths: readonly string[]): string[] {
  const { commands, untested, isSkipped } = chooseTestCommands(config, { paths, domain: task.domain });
  const which = commands.length === 0
    ? "No tests were run"
    : `No tests were run for ${plural(untested.length, "file")}`;
  if (isSkipped) report.note(`${which}: no pattern of path_test_commands matches.`);
  else if (untested.length > 0) report.note(`${which}: the config has no test_command.`);
  return commands.map(({ command }) => command);
}

/** Runs the commands until one fails. Output that was not streamed is shown only then. */
export async function testGate(
  project: Project,
  task: Task,
  commands: readonly string[],
  { hint, passes, ...options }: TestGateOptions,
): Promise<Stop | undefined> {
  for (const command of commands) {
    const run = await runTests(project, command, { ...options, taskId: task.id });
    await passes?.record("shell", command, { passed: run.passed, output: "It passed as the project's test command." });
    if (run.passed) {
      project.report.note(oneLine(`Tests passed in ${run.elapsedSeconds.toFixed(1)} s: ${command}`));
      continue;
    }
    const details = options.onOutput || run.output === "" ? [] : splitLines(run.output);
    if (run.timedOut) {
      const message = `Tests timed out after ${run.timeoutSeconds} s: ${command}`;
      const hint = `Find what hangs, or allow more time with ${TIMEOUT_VARIABLE} or test_command_timeout_sec.`;
      return { outcome: "tests_timed_out", error: new TuskError("gate", message, { details, hint }) };
    }
    const isBroken = couldNotStart(run.exitCode);
    const message = `Tests ${isBroken ? "could not start," : "failed"} with exit status ${run.exitCode}: ${command}`;
    const error = new TuskError("gate", message, { details, hint: isBroken ? BROKEN_SETUP_HINT : hint });
    return { outcome: "tests_failed", error };
  }
}
