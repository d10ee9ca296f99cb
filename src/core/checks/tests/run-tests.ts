import { TuskError } from "../../../platform/errors.ts";
import { Database } from "../../../platform/sqlite.ts";
import type { ProjectFiles } from "../../store/project.ts";
import { runShell, type ShellOptions, type ShellRun } from "./shell.ts";

export const TIMEOUT_VARIABLE = "TUSK_TEST_COMMAND_TIMEOUT";

export interface TestOptions extends Pick<ShellOptions, "cwd" | "onOutput"> {
  /** Replaces the project's time limit. See `parseTestTimeout`. */
  timeoutSeconds?: number;
  /** The task that a pass is recorded for. */
  taskId?: number;
}

export interface TestRun extends ShellRun {
  /** The limit that it ran under. */
  timeoutSeconds: number;
}

const DEFAULT_TIMEOUT_SECONDS = 240;
/** How many passes a learnt limit rests on. */
const SAMPLE_SIZE = 20;

/** Runs a test command by `runShell`, and records a pass in `test_runs`. A failure is returned, not thrown. */
export async function runTests(project: ProjectFiles, command: string, options: TestOptions = {}): Promise<TestRun> {
  const { cwd, onOutput, taskId, timeoutSeconds = testTimeLimit(project, command) } = options;
  const run = await runShell(project, command, { activity: "Running tests", timeoutSeconds, cwd, onOutput });
  if (run.passed && project.db) recordPass(project.db, command, run.elapsedSeconds, taskId ?? null);
  return { ...run, timeoutSeconds };
}

/** The seconds that the value of TUSK_TEST_COMMAND_TIMEOUT allows. Undefined when it is not set. */
export function parseTestTimeout(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^0*[1-9]\d*$/.test(text.trim())) return Number(text);
  throw new TuskError("usage", `${TIMEOUT_VARIABLE} must be a whole number, 1 or more, not ${JSON.stringify(text)}.`, {
    hint: "Set it to the seconds that the tests may take, or unset it.",
  });
}

/** The configured limit. Without one, it grows to twice the 95th percentile of the command's recent passes. */
export function testTimeLimit({ config, db }: ProjectFiles, command: string): number {
  if (config.test_command_timeout_sec !== undefined) return config.test_command_timeout_sec;
  const recent = db?.column<number>(
    "SELECT elapsed_seconds FROM test_runs WHERE test_command = ? AND succeeded ORDER BY id DESC LIMIT ?",
    command,
    SAMPLE_SIZE,
  ) ?? [];
  if (recent.length < SAMPLE_SIZE) return DEFAULT_TIMEOUT_SECONDS;
  const slow = recent.toSorted((one, other) => one - other)[Math.ceil(0.95 * SAMPLE_SIZE) - 1] ?? 0;
  return Math.max(DEFAULT_TIMEOUT_SECONDS, Math.ceil(2 * slow));
}

function recordPass(db: Database, command: string, elapsedSeconds: number, taskId: number | null): void {
  db.write(() =>
    db.run(
      `INSERT INTO test_runs (task_id, session_id, test_command, elapsed_seconds) VALUES (
         (SELECT id FROM tasks WHERE id = ?),
         (SELECT max(id) FROM task_sessions WHERE task_id = ? AND ended_at IS NULL), ?, ?)`,
      taskId,
      taskId,
      command,
      elapsedSeconds,
    )
  );
}
