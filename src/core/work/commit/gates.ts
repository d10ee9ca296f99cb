import { TuskError } from "../../../platform/errors.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { describeViolation, runLint } from "../../checks/lint/lint.ts";
import { chooseTestCommand } from "../../checks/tests/choose-command.ts";
import { runTests, type TestOptions, TIMEOUT_VARIABLE } from "../../checks/tests/run-tests.ts";
import type { Project } from "../../store/project.ts";
import type { Task } from "../../tasks/task.ts";

/** A check that stopped the commit before anything was staged. */
export interface Stop {
  outcome: "lint_failed" | "tests_failed" | "tests_timed_out";
  error: TuskError;
}

const COMMAND_NOT_FOUND = 127;

export async function lintGate(project: Project, task: Task): Promise<Stop | undefined> {
  const violations = await runLint(project, { taskId: task.id });
  const { blocking = [], advisory = [] } = Object.groupBy(violations, (one) => one.blocking ? "blocking" : "advisory");
  for (const violation of advisory) project.report.note(describeViolation(violation));
  if (blocking.length === 0) return undefined;
  const error = new TuskError("gate", `Lint found ${plural(blocking.length, "blocking violation")}.`, {
    details: blocking.map(describeViolation),
    hint: phrase`Nothing was committed. Mend what is listed and commit again, or pass ${flag("skip-lint")}.`,
  });
  return { outcome: "lint_failed", error };
}

/** Runs the tests that the config has for these files. Output that was not streamed is shown only when they fail. */
export async function testGate(
  project: Project,
  task: Task,
  paths: readonly string[],
  options: Pick<TestOptions, "timeoutSeconds" | "onOutput">,
): Promise<Stop | undefined> {
  const { command, source } = chooseTestCommand(project.config, { paths, domain: task.domain });
  if (source === "skipped") project.report.note("No tests were run: no path matches path_test_commands.");
  if (command === null) return undefined;

  const run = await runTests(project, command, { ...options, taskId: task.id });
  if (run.passed) {
    project.report.note(oneLine(`Tests passed in ${run.elapsedSeconds.toFixed(1)} s: ${command}`));
    return undefined;
  }
  const details = options.onOutput || run.output === "" ? [] : splitLines(run.output);
  if (run.timedOut) {
    const message = `Tests timed out after ${run.timeoutSeconds} s: ${command}`;
    const hint = `Find what hangs, or allow more time with ${TIMEOUT_VARIABLE} or test_command_timeout_sec.`;
    return { outcome: "tests_timed_out", error: new TuskError("gate", message, { details, hint }) };
  }
  const message = `Tests failed with exit status ${run.exitCode}: ${command}`;
  const hint = run.exitCode === COMMAND_NOT_FOUND
    ? `Install the missing program, or correct ${source} in tusk/config.json.`
    : phrase`Nothing was committed. To see whether they fail without your changes too: ${tusk("test-precheck")}`;
  return { outcome: "tests_failed", error: new TuskError("gate", message, { details, hint }) };
}
