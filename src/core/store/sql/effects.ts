import type { Statement, Step } from "./script.ts";

const ROW_WRITES = ["INSERT", "UPDATE", "DELETE", "REPLACE"];
const SCHEMA_WRITES = ["CREATE", "DROP", "ALTER", "ANALYZE", "REINDEX", "VACUUM"];
/** The pragmas that store a value in the file. The others hold for one connection. */
const STORED_PRAGMAS = ["USER_VERSION", "APPLICATION_ID", "SCHEMA_VERSION", "JOURNAL_MODE"];

/** Whether it inserts, updates or deletes, and so sets `changes()`. */
export function writesRows(statement: Statement): boolean {
  return ROW_WRITES.includes(verbOf(statement).verb);
}

export function mayWrite(step: Step): boolean {
  if (step.kind === "dot") return false;
  const { verb } = verbOf(step);
  if (verb !== "PRAGMA") return ROW_WRITES.includes(verb) || SCHEMA_WRITES.includes(verb);
  const name = step.tokens.findIndex((token) => STORED_PRAGMAS.includes(token));
  return name !== -1 && name < step.tokens.length - 1;
}

/** Whether it deletes, drops or alters. Replacing a row deletes it, and all that refers to it. */
export function mayDestroy(statement: Statement): boolean {
  const { verb, index } = verbOf(statement);
  if (["DELETE", "DROP", "ALTER", "REPLACE"].includes(verb)) return true;
  return ROW_WRITES.includes(verb) && statement.tokens[index + 1] === "OR" && statement.tokens[index + 2] === "REPLACE";
}

/** The word that says what a statement does: its first, or the first after its WITH clause. */
function verbOf({ tokens }: Statement): { verb: string; index: number } {
  if (tokens[0] !== "WITH") return { verb: tokens[0] ?? "", index: 0 };
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (depth === 0 && tokens[index - 1] === ")" && token !== "," && token !== "AS") return { verb: token, index };
    if (token === "(") depth++;
    if (token === ")") depth--;
  }
  return { verb: "WITH", index: 0 };
}
