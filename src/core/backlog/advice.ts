import { shorten } from "../../platform/text/text.ts";
import type { NewCriterion } from "../tasks/criteria/add.ts";
import { tryParseId } from "../tasks/ids.ts";

/** Something that makes a task poor or risky, though it can be stored. */
export interface Advice {
  code: "too_long" | "destructive" | "invalid";
  field: "summary" | "description" | "criteria";
  message: string;
}

/** In characters. Lists and briefs repeat these texts to an agent many times over. */
export const LENGTH_CAPS = { summary: 150, description: 1200 } as const;

/** Text up to the end of one shell command, bounded so that no input makes a search slow. */
const SAME_COMMAND = String.raw`[^\n;&|]{0,200}`;
const RECURSIVE = String.raw`(?=${SAME_COMMAND}\s(?:-[a-z]{0,8}r|--recursive))`;
const FORCED = String.raw`(?=${SAME_COMMAND}\s(?:-[a-z]{0,8}f|--force))`;

const DESTRUCTIVE_COMMANDS: Readonly<Record<string, string>> = {
  "tusk init --force": String.raw`\btusk\s+init\b${SAME_COMMAND}--force\b`,
  "git reset --hard": String.raw`\bgit\b${SAME_COMMAND}\sreset\b${SAME_COMMAND}--hard\b`,
  "git push --force": String.raw`\bgit\b${SAME_COMMAND}\spush\b${FORCED}`,
  "rm -rf": String.raw`\brm\b${RECURSIVE}${FORCED}`,
  "DROP TABLE": String.raw`\bdrop\s+table\b`,
  "DROP DATABASE": String.raw`\bdrop\s+database\b`,
};

export function adviceOn(draft: { summary: string; description: string; criteria: readonly NewCriterion[] }): Advice[] {
  return [
    ...lengthAdvice("summary", draft.summary),
    ...lengthAdvice("description", draft.description),
    ...draft.criteria.flatMap(destructionAdvice),
    ...draft.criteria.flatMap(bareIdAdvice),
  ];
}

/** The destructive commands that a text holds, each by its usual spelling. */
export function destructiveCommandsIn(text: string): string[] {
  const found = Object.entries(DESTRUCTIVE_COMMANDS).filter(([, pattern]) => new RegExp(pattern, "i").test(text));
  return found.map(([name]) => name);
}

function lengthAdvice(field: keyof typeof LENGTH_CAPS, text: string): Advice[] {
  const cap = LENGTH_CAPS[field];
  const length = Array.from(text).length;
  if (length <= cap) return [];
  const message = `The ${field} has ${length} characters, ${length - cap} over the cap of ${cap}.`;
  return [{ code: "too_long", field, message }];
}

function destructionAdvice({ text, spec, untrusted }: NewCriterion): Advice[] {
  // An untrusted spec runs only in the sandbox, on a copy. The text counts all the same: an agent may act on it.
  return destructiveCommandsIn(untrusted ? text : `${text}\n${spec ?? ""}`).map((command) => ({
    code: "destructive",
    field: "criteria",
    message: `The criterion ${JSON.stringify(shorten(text, 60))} holds a destructive command (${command}).`,
  }));
}

function bareIdAdvice({ text }: NewCriterion): Advice[] {
  if (tryParseId(text) === null) return [];
  const message = `The criterion ${JSON.stringify(text)} is only an id. Say what must be true, in words.`;
  return [{ code: "invalid", field: "criteria", message }];
}
