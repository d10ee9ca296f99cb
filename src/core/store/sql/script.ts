import { TuskError } from "../../../platform/errors.ts";

export interface Statement {
  kind: "statement";
  /** From its first word to its semicolon, if it has one. */
  text: string;
  /** Where `text` starts in the script. */
  offset: number;
  /** Its words in upper case, quoted texts and punctuation, without comments. */
  tokens: string[];
  /** False for a last statement that no semicolon ends. */
  isEnded: boolean;
}

/** A line such as `.schema tasks`. */
export interface DotCommand {
  kind: "dot";
  text: string;
  offset: number;
}

export type Step = Statement | DotCommand;

const SPACE_OR_COMMENT = /[ \t\n\f\r\ufeff]+|--[^\n]*|\/\*[^]*?(?:\*\/|$)/y;
/** A doubled quote reads as two quoted tokens in a row, which splits the same way. */
const TOKEN = /'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|[\w$\u0080-\uffff]+|[^]/y;
const REST_OF_LINE = /[^\r\n]*/y;
const TRIGGER_START = /^(EXPLAIN (QUERY PLAN )?)?CREATE (TEMP |TEMPORARY )?TRIGGER /;
const LONGEST_TRIGGER_START = 7;

/**
 * Splits SQL into statements and dot commands, by the rules of SQLite's `sqlite3_complete`.
 * SQLite cannot be asked instead: what the SQL may do must be known before the database is opened.
 */
export function splitScript(script: string): Step[] {
  if (script.includes("\0")) {
    // SQLite would stop reading there, and could run a DELETE without its WHERE.
    throw new TuskError("invalid", "The SQL holds a NUL character.", { hint: "Remove it, or write it as char(0)." });
  }
  const steps: Step[] = [];
  for (let offset = skipSpace(script, 0); offset < script.length;) {
    const step = script[offset] === "." ? dotCommandAt(script, offset) : statementAt(script, offset);
    if (step.text !== ";") steps.push(step);
    offset = skipSpace(script, offset + step.text.length);
  }
  return steps;
}

/** Whether a prompt should run what was typed, rather than wait for another line. */
export function isComplete(script: string): boolean {
  const last = splitScript(script).at(-1);
  if (last?.kind === "statement" && !last.isEnded) return false;
  // Inside an unclosed comment, one more word would go unseen.
  return splitScript(`${script}\n.end`).at(-1)?.offset === script.length + 1;
}

function dotCommandAt(script: string, offset: number): DotCommand {
  return { kind: "dot", text: matchAt(REST_OF_LINE, script, offset), offset };
}

function statementAt(script: string, offset: number): Statement {
  const tokens: string[] = [];
  let end = offset;
  let isEnded = false;
  for (let next = offset; next < script.length && !isEnded; next = skipSpace(script, end)) {
    const token = matchAt(TOKEN, script, next);
    end = next + token.length;
    isEnded = token === ";" && !isInsideTrigger(tokens);
    if (!isEnded) tokens.push(/^\w/.test(token) ? token.toUpperCase() : token);
  }
  return { kind: "statement", text: script.slice(offset, end), offset, tokens, isEnded };
}

function isInsideTrigger(tokens: readonly string[]): boolean {
  if (!TRIGGER_START.test(tokens.slice(0, LONGEST_TRIGGER_START).join(" "))) return false;
  return !(tokens.at(-2) === ";" && tokens.at(-1) === "END");
}

function skipSpace(script: string, from: number): number {
  let offset = from;
  while (true) {
    const { length } = matchAt(SPACE_OR_COMMENT, script, offset);
    if (length === 0) return offset;
    offset += length;
  }
}

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}
