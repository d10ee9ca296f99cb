import { asTuskError, messageOf, TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { closestWord } from "../../../platform/text/choices.ts";
import { columnNames, relationNames } from "./schema.ts";
import type { Statement } from "./script.ts";

const HINTS: readonly [RegExp, string][] = [
  [
    /^unrecognized token: "'/,
    `A quote is not closed. Double a ' inside text, or quote text with: tusk sql-quote "TEXT"`,
  ],
  [/syntax error$|^unrecognized token/, `Check the SQL there. To put any text in SQL, use: tusk sql-quote "TEXT"`],
  [/^incomplete input/, "The statement stops early. Check its brackets, and quote the SQL as one argument."],
  [/^FOREIGN KEY constraint/, "A row refers to one that does not exist, or others still refer to the one deleted."],
  [/^(NOT NULL|UNIQUE|CHECK) constraint/, `See the table's rules with: tusk ".schema TABLE"`],
];

/** Adds to a statement's error what its author needs to mend it. */
export function explainStatementError(thrown: unknown, statement: Statement, db: Database): TuskError {
  const error = asTuskError(thrown);
  if (error.kind !== "invalid" || error.hint) return error;
  const reason = messageOf(error.cause);
  const explained = (hint: string | undefined, details: string[] = []): TuskError => {
    return new TuskError("invalid", error.message, { hint, details, cause: error.cause });
  };

  if (/^too many attached databases|^not authorized|^authorization denied/.test(reason)) {
    const [verb] = statement.tokens;
    if (verb === "ATTACH" || verb === "VACUUM") return secondFileError(verb, db.path);
  }

  const column = /(?:^no such column: |has no column named )(?:.*\.)?"?([^"]*)/.exec(reason)?.[1];
  if (column !== undefined) {
    const tables = relationsNamedIn(statement, db).map((name) => ({ name, columns: columnNames(db, name) }));
    const meant = closestWord(column, tables.flatMap(({ columns }) => columns));
    const details = tables.map(({ name, columns }) => `${name} has: ${columns.join(", ")}`);
    return explained(meant ? `Did you mean ${meant}?` : "Check the name. Text goes in 'single quotes'.", details);
  }

  const table = /^no such table: (?:main\.)?(.*)/.exec(reason)?.[1];
  if (table !== undefined) {
    const meant = closestWord(table, relationNames(db));
    return explained(`${meant ? `Did you mean ${meant}? ` : ""}List the tables with: tusk .tables`);
  }
  return explained(HINTS.find(([pattern]) => pattern.test(reason))?.[1]);
}

function secondFileError(verb: string, path: string): TuskError {
  return new TuskError("refused", `${verb} opens a second database file, which tusk's SQLite may not do.`, {
    hint: verb === "ATTACH"
      ? "To query another database, name it in TUSK_DB. To join two, use the sqlite3 program."
      : `SQLite reuses free space by itself. To shrink the file, run VACUUM on ${path} with the sqlite3 program.`,
  });
}

function relationsNamedIn({ tokens }: Statement, db: Database): string[] {
  const words = new Set(tokens.map((token) => token.replace(/^["`[]|["`\]]$/g, "").toUpperCase()));
  return relationNames(db).filter((name) => words.has(name.toUpperCase()));
}
