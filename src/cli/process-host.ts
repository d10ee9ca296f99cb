import type { Host } from "../commands/context.ts";
import { readAtMost } from "../platform/fs/text-file.ts";
import { LIMITS } from "../platform/limits.ts";
import { type Line, paint } from "../platform/text/styled.ts";
import { harmless } from "../platform/text/terminal-text.ts";

const NEWLINE = 0x0a;

/** The real process: its folder, environment and standard streams. */
export function processHost(): Host {
  const toStderr = writerTo(Deno.stderr);
  let liveLineCount = 0;
  const eraseLive = (): string => liveLineCount === 0 ? "" : `\x1b[${liveLineCount}A\r\x1b[J`;
  const drawLive = (lines: readonly Line[]): void => {
    writerTo(Deno.stdout, { isPainted: true })(eraseLive() + paint(lines, { colour: !Deno.env.get("NO_COLOR") }));
    liveLineCount = lines.length;
  };
  const writeStderr = (text: string): void => {
    if (liveLineCount > 0) drawLive([]);
    toStderr(text);
  };
  return {
    get cwd() {
      return Deno.cwd();
    },
    env: (name) => Deno.env.get(name),
    stdinIsTerminal: Deno.stdin.isTerminal(),
    stdoutIsTerminal: Deno.stdout.isTerminal(),
    readStdin: (most) => Promise.resolve(readAtMost(most, readFromStdin)),
    readLine(prompt) {
      writeStderr(prompt);
      const line = readTypedLine();
      return Promise.resolve(line.length === 0 ? null : new TextDecoder().decode(line).replace(/\r?\n$/, ""));
    },
    writeStdout: writerTo(Deno.stdout),
    writeStderr,
    stdoutColumns() {
      try {
        return Deno.stdout.isTerminal() ? Deno.consoleSize().columns : undefined;
      } catch {
        return undefined;
      }
    },
    showLive(view) {
      if (!Deno.stdout.isTerminal() || Deno.env.get("TERM") === "dumb") return;
      // A line that wraps, or that scrolls off the top, could not be erased.
      const { columns, rows } = Deno.consoleSize();
      drawLive(view((columns || 80) - 1).slice(0, (rows || 24) - 1));
    },
    writeInColour: (lines) => writerTo(Deno.stdout, { isPainted: true })(paint(lines, { colour: true })),
    giveUpNetwork: () => void Deno.permissions.revokeSync({ name: "net" }),
    async serveMcp() {
      const { serve } = await import("../mcp/serve.ts");
      await serve(this);
    },
    serveBoard: async (host, port) => (await import("../web/serve.ts")).serve(host, port),
  };
}

/**
 * Users' text can hold escape sequences. A pipe gets it byte for byte; a terminal gets them spelt out.
 * What `paint` made is harmless already, but for its own colours.
 */
function writerTo(stream: typeof Deno.stdout, { isPainted = false } = {}): (text: string) => void {
  const isTerminal = stream.isTerminal();
  let isClosed = false;
  return (text) => {
    const bytes = new TextEncoder().encode(isTerminal && !isPainted ? harmless(text) : text);
    for (let written = 0; written < bytes.length && !isClosed;) {
      try {
        written += stream.writeSync(bytes.subarray(written));
      } catch (error) {
        // A reader that has gone, as `head` does, must not stop a change half way.
        if (error instanceof Deno.errors.BrokenPipe) isClosed = true;
        else pauseIfNotReady(error);
      }
    }
  };
}

/** A terminal hands over one line per read. */
function readTypedLine(): Uint8Array {
  let hasEnded = false;
  return readAtMost(LIMITS.file.most, (buffer) => {
    const count = hasEnded ? null : readFromStdin(buffer);
    hasEnded = count === null || buffer[count - 1] === NEWLINE;
    return count;
  });
}

function readFromStdin(buffer: Uint8Array): number | null {
  while (true) {
    try {
      return Deno.stdin.readSync(buffer);
    } catch (error) {
      pauseIfNotReady(error);
    }
  }
}

/** A parent such as Node may hand over a non-blocking pipe. Any other error is thrown again. */
function pauseIfNotReady(error: unknown): void {
  if (!(error instanceof Deno.errors.WouldBlock)) throw error;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
