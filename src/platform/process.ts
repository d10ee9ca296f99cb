import { messageOf, TuskError } from "./errors.ts";
import { isDirectory } from "./fs/files.ts";
import { OutputBuffer } from "./output-buffer.ts";

export interface ProcessOptions {
  cwd: string;
  /** Added to the inherited environment, or all of it with `clearEnv`. */
  env?: Record<string, string>;
  clearEnv?: boolean;
  /** Standard input. Without it the process reads nothing. */
  input?: string;
  /** With a limit, the process leads its own group, and all of that group ends when it does. */
  timeoutSeconds?: number;
  /** The time limit starts again whenever the process prints something. */
  timesSilence?: boolean;
  /** The most that is kept of each output stream. */
  maxOutputBytes?: number;
  /** Receives output as it arrives, whatever is kept. */
  onOutput?: (text: string, stream: "stdout" | "stderr") => void;
  /** Receives standard output undecoded, as it arrives. */
  onStdoutBytes?: (bytes: Uint8Array) => void;
  /** Called now and then during a long run, to show a sign of life. */
  onHeartbeat?: (elapsedSeconds: number) => void;
}

export interface ProcessResult {
  /** The exit status; 128 plus the signal's number when one ended it. */
  code: number;
  stdout: string;
  stderr: string;
  timedOut: boolean;
  truncated: boolean;
  elapsedSeconds: number;
}

const HEARTBEAT_MS = 15_000;
/** How long a process gets to clean up before it is killed, and its pipes get to drain once it has gone. */
const GRACE_MS = 1_000;
export const LONGEST_TIMER_MS = 2 ** 31 - 1;
const IS_WINDOWS = Deno.build.os === "windows";
export const STOP_SIGNALS: readonly Deno.Signal[] = IS_WINDOWS ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * Runs a program to its end. Every subprocess of tusk starts here, but for the agents of `process-tree.ts`.
 * On Ctrl-C it ends the process and throws an `interrupted` error, so callers' clean-up runs.
 */
export async function runProcess(
  program: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<ProcessResult> {
  const startedAt = performance.now();
  const elapsedSeconds = (): number => (performance.now() - startedAt) / 1000;
  const child = spawn(program, args, options);
  using supervisor = new Supervisor(child, options.timeoutSeconds);
  const heartbeat = setInterval(() => options.onHeartbeat?.(Math.round(elapsedSeconds())), HEARTBEAT_MS);

  const onChunk = (): void => options.timesSilence ? supervisor.restartTimer() : undefined;
  const stdout = collect(child.stdout, "stdout", options, onChunk);
  const stderr = collect(child.stderr, "stderr", options, onChunk);
  const fed = options.input === undefined ? undefined : feed(child, options.input);
  const { code } = await child.status;
  clearInterval(heartbeat);
  supervisor.endLeftovers();

  // A daemon that the process left behind may hold the pipes open for ever.
  const stopReading = setTimeout(() => [stdout, stderr].forEach((stream) => stream.cancel()), GRACE_MS);
  await Promise.all([stdout.finished, stderr.finished, fed]);
  clearTimeout(stopReading);

  if (supervisor.interrupted) throw new TuskError("interrupted", `Interrupted while ${program} was running.`);
  return {
    code,
    stdout: stdout.buffer.text(),
    stderr: stderr.buffer.text(),
    timedOut: supervisor.timedOut,
    truncated: stdout.buffer.truncated || stderr.buffer.truncated,
    elapsedSeconds: elapsedSeconds(),
  };
}

/** Hands the terminal to a program, such as an editor, and returns its exit status. Ctrl-C is the program's to handle. */
export async function runOnTerminal(program: string, args: readonly string[], cwd: string): Promise<number> {
  const ignore = (): void => {};
  Deno.addSignalListener("SIGINT", ignore);
  try {
    const streams = { stdin: "inherit", stdout: "inherit", stderr: "inherit" } as const;
    return (await new Deno.Command(program, { args: [...args], cwd, ...streams }).spawn().status).code;
  } catch (cause) {
    const hint = `Check that ${program} is installed and on PATH.`;
    throw new TuskError("failed", `Could not run ${program}: ${messageOf(cause)}`, { hint, cause });
  } finally {
    Deno.removeSignalListener("SIGINT", ignore);
  }
}

export function spawn(program: string, args: readonly string[], options: ProcessOptions): Deno.ChildProcess {
  const command = new Deno.Command(program, {
    args: [...args],
    cwd: options.cwd,
    env: options.env,
    clearEnv: options.clearEnv,
    stdin: options.input === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
    detached: options.timeoutSeconds !== undefined,
  });
  try {
    return command.spawn();
  } catch (cause) {
    const hint = isDirectory(options.cwd)
      ? `Check that ${program} is installed and on PATH.`
      : `It was to run in ${options.cwd}, which is not a folder.`;
    throw new TuskError("failed", `Could not run ${program}: ${messageOf(cause)}`, { hint, cause });
  }
}

/** Ends a child at its time limit, or when tusk itself is told to stop. */
class Supervisor {
  timedOut = false;
  interrupted = false;
  readonly #child: Deno.ChildProcess;
  readonly #leadsGroup: boolean;
  #timeoutSeconds: number | undefined;
  readonly #timers: ReturnType<typeof setTimeout>[] = [];

  constructor(child: Deno.ChildProcess, timeoutSeconds: number | undefined) {
    this.#child = child;
    this.#leadsGroup = timeoutSeconds !== undefined && !IS_WINDOWS;
    for (const signal of STOP_SIGNALS) Deno.addSignalListener(signal, this.#onInterrupt);
    this.#timeoutSeconds = timeoutSeconds;
    this.restartTimer();
  }

  restartTimer(): void {
    if (this.#timeoutSeconds === undefined || this.timedOut || this.interrupted) return;
    this.#timers.splice(0).forEach(clearTimeout);
    this.#timers.push(setTimeout(this.#onTimeout, Math.min(this.#timeoutSeconds * 1000, LONGEST_TIMER_MS)));
  }

  endLeftovers(): void {
    this.#timeoutSeconds = undefined;
    this.#timers.forEach(clearTimeout);
    if (this.#leadsGroup) this.#signal("SIGKILL");
  }

  [Symbol.dispose](): void {
    this.#timers.forEach(clearTimeout);
    for (const signal of STOP_SIGNALS) Deno.removeSignalListener(signal, this.#onInterrupt);
  }

  readonly #onTimeout = (): void => {
    this.timedOut = true;
    this.#stop();
  };

  readonly #onInterrupt = (): void => {
    this.interrupted = true;
    this.#stop();
  };

  #stop(): void {
    this.#signal("SIGTERM");
    this.#timers.push(setTimeout(() => this.#signal("SIGKILL"), GRACE_MS));
  }

  #signal(signal: Deno.Signal): void {
    try {
      if (this.#leadsGroup) Deno.kill(-this.#child.pid, signal);
      else this.#child.kill(signal);
    } catch {
      // It has ended already.
    }
  }
}

interface Collector {
  buffer: OutputBuffer;
  finished: Promise<void>;
  cancel(): void;
}

export function collect(
  stream: ReadableStream<Uint8Array>,
  name: "stdout" | "stderr",
  options: ProcessOptions,
  onChunk: () => void = () => {},
): Collector {
  const buffer = new OutputBuffer(options.maxOutputBytes ?? Infinity);
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  const readAll = async (): Promise<void> => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      buffer.add(next.value);
      onChunk();
      if (name === "stdout") options.onStdoutBytes?.(next.value);
      options.onOutput?.(decoder.decode(next.value, { stream: true }), name);
    }
  };
  return { buffer, finished: readAll(), cancel: () => void reader.cancel() };
}

async function feed(child: Deno.ChildProcess, input: string): Promise<void> {
  const writer = child.stdin.getWriter();
  try {
    await writer.write(new TextEncoder().encode(input));
    await writer.close();
  } catch {
    // A process may end without reading its input; its exit status tells the rest.
  }
}
