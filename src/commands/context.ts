import { resolve } from "node:path";
import { agentEnvironmentFrom } from "../core/config/agent-environment.ts";
import { locateProject, type ProjectPaths } from "../core/config/paths.ts";
import { type OpenOptions, openProject } from "../core/store/open.ts";
import { DEFAULT_SNAPSHOTS, type Project, type Reporter, type SnapshotSettings } from "../core/store/project.ts";
import type { Author } from "../core/store/recorder.ts";
import { bringDatabaseBack } from "../core/store/second-name.ts";
import { TuskError } from "../platform/errors.ts";
import { exists, isDirectory } from "../platform/fs/files.ts";
import { decodeLines, decodeText, folderError, readAtMost, readTextIfPresent } from "../platform/fs/text-file.ts";
import { type Limit, LIMITS, requireWithin } from "../platform/limits.ts";
import { type Mention, type Message, wordMessage } from "../platform/text/phrase.ts";
import type { Line } from "../platform/text/styled.ts";

/** The outside world, handed in so that tests and other front ends can supply their own. */
export interface Host {
  readonly cwd: string;
  /** Where the caller stands, if `-C` has made `cwd` another folder. */
  readonly startingCwd?: string;
  env(name: string): string | undefined;
  readonly stdinIsTerminal: boolean;
  readonly stdoutIsTerminal: boolean;
  /** Reads on to the end of standard input, or until it has `most` more bytes. */
  readStdin(most: number): Promise<Uint8Array>;
  /** Shows a prompt and reads one line from the terminal. Null at the end of input. */
  readLine(prompt: string): Promise<string | null>;
  writeStdout(text: string): void;
  writeStderr(text: string): void;
  /** How wide the terminal is, when standard output is one that says. */
  stdoutColumns?(): number | undefined;
  /** Writes to standard output in colour. Only a real process can. */
  writeInColour?(lines: readonly Line[]): void;
  /** Shows lines at the foot of the terminal, in place of the last such. Other output goes above them. */
  showLive?(view: (width: number) => readonly Line[]): void;
  /** How this front end words a command or flag that a message names. By default, as it is typed. */
  wordMention?(mention: Mention): string;
  /** Drops the network permission for the rest of the process. Only a real process can. */
  giveUpNetwork?(): void;
  /** Serves MCP on the standard streams until the client leaves. Only a real process can. */
  serveMcp?(): Promise<void>;
  /** Starts the live board's server on this port of 127.0.0.1, or with 0 on a free one. Only a real process can. */
  serveBoard?(host: Host, port: number): Promise<BoardServer>;
}

export interface BoardServer extends AsyncDisposable {
  /** With the token. */
  readonly url: string;
  /** Leads to `url` once. It is for a browser's command line, which other users of the machine can read. */
  readonly oneTimeUrl: string;
}

/** What one run of a command works with. Disposing of it closes the database. */
export class Context {
  readonly host: Host;
  readonly report: Reporter;
  readonly #writes: boolean;
  readonly #commandLine: string;
  readonly #givenFlags: readonly string[];
  #namedAgent: string | undefined;
  #paths: ProjectPaths | undefined;
  #project: Project | undefined;

  /** `commandLine` is what the history shows for this run. */
  constructor(host: Host, options: { writes: boolean; commandLine?: string; givenFlags?: readonly string[] }) {
    this.host = host;
    this.#writes = options.writes;
    this.#givenFlags = options.givenFlags ?? [];
    this.#commandLine = options.commandLine ?? "tusk";
    const word = (message: Message): string => wordMessage(message, host.wordMention);
    this.report = {
      note: (message) => host.writeStderr(`${word(message)}\n`),
      warn: (message) => host.writeStderr(`warning: ${word(message)}\n`),
    };
  }

  /** An environment variable. An empty one counts as not set. */
  env(name: string): string | undefined {
    return this.host.env(name) || undefined;
  }

  /** Whether an environment variable is switched on. */
  isEnabled(name: string): boolean {
    return /^(1|true|yes|on)$/i.test(this.env(name) ?? "");
  }

  /** Whether the flag with this key was typed. The input cannot say so of one with a default, or of `--json`. */
  isGiven(key: string): boolean {
    return this.#givenFlags.includes(key);
  }

  /** Where the project's files are. A database that git has deleted is brought back first. */
  get paths(): ProjectPaths {
    if (this.#paths === undefined) {
      this.#paths = this.locate();
      bringDatabaseBack(this.#paths, this.report);
    }
    return this.#paths;
  }

  /** As `paths`, but it changes nothing. */
  locate(): ProjectPaths {
    return locateProject(this.host.cwd, { root: this.env("TUSK_PROJECT"), database: this.env("TUSK_DB") });
  }

  /** The open project. `overrides` count only on the first call. */
  async project(overrides: Partial<Pick<OpenOptions, "writes" | "create" | "paths">> = {}): Promise<Project> {
    this.#project ??= await openProject({
      paths: this.paths,
      report: this.report,
      writes: this.#writes,
      author: this.#author(),
      snapshots: this.#snapshotSettings(),
      agentEnvironment: () => agentEnvironmentFrom((name) => this.env(name), this.host.cwd),
      onConfigApplied: async (db, earlier) => (await import("../core/tasks/score.ts")).rescoreForConfig(db, earlier),
      ...overrides,
    });
    return this.#project;
  }

  /** Credits this run's changes to the agent that the command was given. Call it before `project()`. */
  actAs(agent: string): void {
    this.#namedAgent = agent.trim() || undefined;
  }

  #author(): Author {
    const codex = this.env("CODEX_THREAD_ID") && "codex";
    const claude = (this.env("CLAUDECODE") ?? this.env("CLAUDE_CODE_SESSION_ID")) && "claude";
    const user = this.env("USER") ?? this.env("LOGNAME") ?? this.env("USERNAME");
    const actor = this.#namedAgent ?? this.env("TUSK_ACTOR") ?? codex ?? claude ?? user ?? null;
    return { command: this.#commandLine, actor };
  }

  #snapshotSettings(): SnapshotSettings {
    const retention = this.env("TUSK_BACKUP_RETENTION")?.trim() ?? String(DEFAULT_SNAPSHOTS.retention);
    if (!/^0*[1-9]\d*$/.test(retention)) {
      const given = JSON.stringify(retention);
      throw new TuskError("usage", `TUSK_BACKUP_RETENTION must be a whole number, 1 or more, not ${given}.`, {
        hint: "Set it to how many snapshots to keep. TUSK_NO_BACKUP=1 turns them off.",
      });
    }
    return { enabled: !this.isEnabled("TUSK_NO_BACKUP"), retention: Number(retention) };
  }

  /** The text of a file that the user named, or of standard input for `-`. `limit` counts bytes. */
  async readText(path: string, limit: Limit = LIMITS.file): Promise<string> {
    if (path === "-" || path === "/dev/stdin") {
      const bytes = await this.host.readStdin(limit.most + 1);
      requireWithin(bytes.length, limit, "Standard input");
      return decodeText(bytes, "Standard input");
    }
    const text = readTextIfPresent(resolve(this.host.cwd, path), limit);
    if (text !== null) return text;
    throw noSuchFileError(path);
  }

  /** As `readText`, for input of any size: its lines, some at a time. `limit` counts the characters of one line. */
  async *readLines(path: string, limit: Limit): AsyncGenerator<string[]> {
    if (path === "-" || path === "/dev/stdin") {
      return yield* decodeLines((most) => this.host.readStdin(most), "Standard input", limit);
    }
    const fullPath = resolve(this.host.cwd, path);
    if (!exists(fullPath)) throw noSuchFileError(path);
    if (isDirectory(fullPath)) throw folderError(fullPath);
    using file = Deno.openSync(fullPath);
    yield* decodeLines((most) => readAtMost(most, (buffer) => file.readSync(buffer)), fullPath, limit);
  }

  /** Asks a yes-or-no question. The answer is no unless a person at a terminal says yes. */
  async confirm(question: string): Promise<boolean> {
    if (!this.host.stdinIsTerminal) return false;
    return /^\s*y(es)?\s*$/i.test(await this.host.readLine(`${question} [y/N] `) ?? "");
  }

  /** Closes the database. A later `project()` opens it afresh. */
  close(): void {
    this.#project?.db.close();
    this.#project = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

function noSuchFileError(path: string): TuskError {
  const hint = "Check the path, or pass - to read standard input.";
  return new TuskError("invalid", `No such file: ${path}`, { hint });
}
