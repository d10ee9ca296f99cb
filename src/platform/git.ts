import { TuskError } from "./errors.ts";
import { splitLines } from "./fs/text-file.ts";
import { type ProcessOptions, type ProcessResult, runProcess } from "./process.ts";

export type GitOptions = Omit<ProcessOptions, "cwd">;

/** The environment in which git asks for no password, and words its errors in English. */
export const NO_PROMPTS: Readonly<Record<string, string>> = {
  GIT_TERMINAL_PROMPT: "0",
  GCM_INTERACTIVE: "never",
  GIT_ASKPASS: "",
  SSH_ASKPASS: "",
  SSH_ASKPASS_REQUIRE: "never",
  LC_ALL: "C",
};

/** git, acting on one checkout. */
export class Git {
  readonly cwd: string;

  constructor(cwd: string) {
    this.cwd = cwd;
  }

  /** Runs git and leaves its exit status to the caller. */
  attempt(args: readonly string[], options: GitOptions = {}): Promise<ProcessResult> {
    const settings = ["-c", "core.quotePath=false", "-c", "log.showSignature=false"];
    return runProcess("git", [...settings, ...args], { ...options, cwd: this.cwd });
  }

  /** git's output, less the final newline. A failure is a `failed` error that carries git's own words. */
  async output(args: readonly string[], options: GitOptions = {}): Promise<string> {
    const result = await this.attempt(args, options);
    if (result.code === 0) return withoutFinalNewline(result.stdout);
    const details = splitLines(result.stderr || result.stdout).filter((line) => line.trim() !== "");
    throw new TuskError("failed", `git ${args[0]} failed.`, { details });
  }

  /** The records of a command that was given `-z`. */
  async records(args: readonly string[], options: GitOptions = {}): Promise<string[]> {
    return splitRecords(await this.output(args, options));
  }

  /** The answer to a question that may have none: null when git exits with any other status than 0. */
  async query(args: readonly string[], options: GitOptions = {}): Promise<string | null> {
    const result = await this.attempt(args, options);
    return result.code === 0 ? withoutFinalNewline(result.stdout) : null;
  }
}

/** The records of git's `-z` output, each of which ends in a NUL. An empty one counts. Null, for no answer, has none. */
export function splitRecords(output: string | null): string[] {
  return output ? output.replace(/\0$/, "").split("\0") : [];
}

/** Records as git reads them with `-z`. */
export function joinRecords(records: readonly string[]): string {
  return records.map((record) => `${record}\0`).join("");
}

function withoutFinalNewline(text: string): string {
  return text.endsWith("\n") ? text.slice(0, -1) : text;
}

/** Records that come two at a time, such as a status and its path. */
export function inPairs(records: readonly string[]): [string, string][] {
  return records.flatMap((record, index) => index % 2 === 0 ? [[record, records[index + 1] ?? ""]] : []);
}
