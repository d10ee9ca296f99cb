// SQLite reports a table's columns, but not their CHECK, COLLATE or generated clauses. Those are only in the text
// of its CREATE TABLE statement, which SQLite has already found valid, so cutting it at commas is all that is needed.

const QUOTED = /'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]/.source;
const COMMENT = /--[^\n]*|\/\*[^]*?\*\//.source;
const TOKEN = new RegExp(`${QUOTED}|${COMMENT}|[\\w$\\u0080-\\uffff]+|[^]`, "g");

export interface TableDefinition {
  /** The text that defines each column, in the table's order. */
  columns: string[];
  /** The constraints that follow the columns. */
  constraints: string[];
}

export function splitTableDefinition(createTable: string): TableDefinition {
  const tokens = tokenize(createTable);
  const parts: string[] = [];
  let start = tokens.indexOf("(") + 1;
  const end = closingParenthesis(tokens, start - 1);
  for (let index = start; index <= end; index++) {
    if (tokens[index] === "(") index = closingParenthesis(tokens, index);
    else if (tokens[index] === "," || index === end) {
      parts.push(tokens.slice(start, index).join("").trim());
      start = index + 1;
    }
  }
  const isConstraint = (part: string): boolean =>
    /^(constraint|primary|unique|check|foreign)$/i.test(tokenize(part)[0] ?? "");
  return { columns: parts.filter((part) => !isConstraint(part)), constraints: parts.filter(isConstraint) };
}

/** The CHECK clause of a definition, with the condition inside it. */
export function findCheck(definition: string): { clause: string; condition: string } | undefined {
  const tokens = tokenize(definition);
  const keyword = tokens.findIndex((token) => token.toUpperCase() === "CHECK");
  if (keyword < 0) return undefined;
  const open = tokens.indexOf("(", keyword);
  const close = closingParenthesis(tokens, open);
  return { clause: tokens.slice(keyword, close + 1).join(""), condition: tokens.slice(open + 1, close).join("") };
}

/** The tokens of some SQL, without spaces, and with names unquoted and in lower case: a form fit for comparing. */
export function plainTokens(sql: string): string[] {
  return tokenize(sql).filter((token) => token.trim() !== "").map((token) => {
    if (token.startsWith("'")) return token;
    return (/^["`[]/.test(token) ? token.slice(1, -1).replaceAll('""', '"') : token).toLowerCase();
  });
}

/** A stored CREATE statement with `name` in place of the one that follows the first `keyword`. */
export function withNameAfter(sql: string, keyword: string, name: string): string {
  const tokens: string[] = sql.match(TOKEN) ?? [];
  const start = tokens.findIndex((token) => token.toLowerCase() === keyword);
  const place = tokenize(sql).findIndex((token, index) => index > start && token.trim() !== "");
  return tokens.with(place, name).join("");
}

function tokenize(sql: string): string[] {
  return (sql.match(TOKEN) ?? []).map((token) => /^(--|\/\*)/.test(token) ? " " : token);
}

function closingParenthesis(tokens: readonly string[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (tokens[index] === "(") depth++;
    else if (tokens[index] === ")" && --depth === 0) return index;
  }
  return tokens.length;
}
