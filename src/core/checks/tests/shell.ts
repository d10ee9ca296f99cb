import { runProcess } from "../../../platform/process.ts";
import type { ProjectFiles } from "../../store/project.ts";
import { pythonPathPrelude } from "../dependencies.ts";

export interface ShellOptions {
  /** Starts each sign of life, as in "Running tests". */
  activity: string;
  timeoutSeconds: number;
  /** Where it runs. The top of the current checkout by default. */
  cwd?: string;
  /** Shell commands to run first, each ending in `;`. */
  prelude?: string;
  /** Receives all output as it arrives. */
  onOutput?: (text: string) => void;
}

export interface ShellRun {
  /** It exited 0 in time. A command may catch the signal that stops it and still exit 0. */
  passed: boolean;
  exitCode: number;
  timedOut: boolean;
  /** Both streams in the order written. Long output loses its middle. */
  output: string;
  elapsedSeconds: number;
}

const MAX_CAPTURED_BYTES = 64 * 1024;
/** A command that ends sooner than this runs in silence. */
const QUIET_MS = 2_000;

/**
 * Runs a command line of the user's: the tests, or a criterion's check. At the time limit or on Ctrl-C its whole
 * process tree ends, and Ctrl-C then throws. Never call it inside a transaction.
 */
export async function runShell(project: ProjectFiles, command: string, options: ShellOptions): Promise<ShellRun> {
  const { activity, timeoutSeconds, cwd = project.paths.checkout, prelude = "", onOutput } = options;
  const showProgress = (elapsedSeconds: number): void => {
    project.report.note(`${activity}: ${elapsedSeconds} s of at most ${timeoutSeconds} s`);
  };
  // The additions share the command's first line, so that the line numbers in the shell's errors stay true.
  const script = `exec 2>&1; ${pythonPathPrelude(cwd)}${prelude}${withUnixLineEnds(command)}`;

  const firstSign = setTimeout(() => showProgress(QUIET_MS / 1000), QUIET_MS);
  const { code, stdout, stderr, timedOut, elapsedSeconds } = await runProcess("sh", ["-c", script], {
    cwd,
    timeoutSeconds,
    maxOutputBytes: MAX_CAPTURED_BYTES,
    onHeartbeat: showProgress,
    onOutput,
  }).finally(() => clearTimeout(firstSign));

  const output = (stdout + stderr).trimEnd();
  return { passed: code === 0 && !timedOut, exitCode: code, timedOut, output, elapsedSeconds };
}

/** A lone CR ends a line only in a command that ends with one. Elsewhere it may be what the command searches for. */
function withUnixLineEnds(command: string): string {
  return command.replace(command.endsWith("\r") ? /\r\n?/g : /\r\n/g, "\n");
}

/** Whether the shell could not find or start the program. That is a broken set-up, and says nothing of the code. */
export function couldNotStart(exitCode: number): boolean {
  return exitCode === 126 || exitCode === 127;
}
