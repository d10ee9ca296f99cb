import { TuskError } from "../../../platform/errors.ts";
import { type ProcessResult, runProcess } from "../../../platform/process.ts";

// Patterns go to grep itself: no translation gives every one the same meaning, and a process can be stopped.

export const SEARCH_TIMEOUT_SECONDS = 10;

export interface SearchOptions {
  cwd: string;
  timeoutSeconds?: number;
}

export interface MatchedLine {
  /** Counted from 1. */
  line: number;
  text: string;
}

/**
 * The lines of `text` that `grep -E` finds the pattern in.
 * Throws an `invalid` error for a pattern that grep refuses, and a `failed` one when the search does not finish.
 */
export async function searchLines(pattern: string, text: string, options: SearchOptions): Promise<MatchedLine[]> {
  const { cwd, timeoutSeconds = SEARCH_TIMEOUT_SECONDS } = options;
  const result = await runProcess("grep", ["-E", "-a", "-n", "-e", pattern], {
    cwd,
    input: text,
    timeoutSeconds,
    // A rule means the same on every machine, whatever the user's locale and grep settings.
    env: { LC_ALL: "C.UTF-8", GREP_OPTIONS: "" },
  });
  if (result.timedOut || result.code > 1) throw searchError(result, timeoutSeconds);
  return result.stdout.split("\n").slice(0, -1).map((found) => {
    const colon = found.indexOf(":");
    return { line: Number(found.slice(0, colon)), text: found.slice(colon + 1) };
  });
}

/** Refuses a pattern that cannot be a rule's. */
export async function requireValidPattern(pattern: string, cwd: string): Promise<void> {
  if (pattern === "") throw new TuskError("invalid", "The pattern is empty.", { hint: "Give the text to look for." });
  if (/[\r\n\0]/.test(pattern)) {
    const hint = "A rule looks at one line at a time. Join alternatives with |.";
    throw new TuskError("invalid", "The pattern holds a line break or a NUL.", { hint });
  }
  await searchLines(pattern, "", { cwd });
}

/** Advice on Perl syntax, which grep -E accepts and reads as something else. */
export function patternAdvice(pattern: string): string[] {
  const pieces: string[] = pattern.match(/\\.|\(\?|./gs) ?? [];
  return Object.entries(PERL_HABITS).filter(([piece]) => pieces.includes(piece)).map(([, advice]) => advice);
}

const PERL_HABITS: Readonly<Record<string, string>> = {
  "\\d": "To grep -E, \\d is not a digit. Write [0-9].",
  "\\t": "To grep -E, \\t is not a tab. Write [[:blank:]], or the tab itself.",
  "(?": "grep -E has no (?…) groups, such as lookahead or (?i).",
};

function searchError({ timedOut, code, stderr }: ProcessResult, timeoutSeconds: number): TuskError {
  if (timedOut || code > 2) {
    const message = timedOut ? `The search took over ${timeoutSeconds} s.` : `grep ended with status ${code}.`;
    return new TuskError("failed", message, { hint: "Simplify the pattern; back-references are the usual cause." });
  }
  const reason = stderr.trim().replace(/^\S*grep: /gm, "").replaceAll("\n", "; ");
  return new TuskError("invalid", `The pattern is not valid for grep -E: ${reason}.`, {
    hint: "To match one of ( ) [ { . * + ? | ^ $ itself, put a backslash before it.",
  });
}
