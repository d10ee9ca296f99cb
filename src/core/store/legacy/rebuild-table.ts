import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { type Column, hasColumn, needsValue, type Table, unusedName } from "./catalog.ts";
import { valueFromOldRow } from "./old-values.ts";
import { findCheck, plainTokens } from "./table-definition.ts";

const OLD_ROWS = "tusk_old_rows";

/**
 * Gives a table today's definition, followed by the columns that tusk does not know. Its indexes and triggers go.
 * Needs foreign keys off and `legacy_alter_table` on, so that what refers to the table goes on naming it.
 * Returns warnings about rows that did not fit.
 */
export function rebuildTable(db: Database, old: Table, wanted: Table): string[] {
  const { name } = wanted;
  const extras = old.columns.filter((column) => !hasColumn(wanted, column.name));
  const values = new Map(wanted.columns.map((column) => [column.name, valueFromOldRow(old, column)]));
  for (const column of extras) if (!column.isGenerated) values.set(column.name, quoteName(column.name));
  if (!hasColumn(wanted, "id")) values.set("rowid", "rowid");
  const selected = [...values].map(([column, value]) => `${value} AS ${quoteName(column)}`);
  const newRows = `SELECT ${selected.join(", ")} FROM ${OLD_ROWS} ORDER BY ${OLD_ROWS}.rowid`;

  db.exec(`ALTER TABLE ${name} RENAME TO ${OLD_ROWS}`);
  const warnings: string[] = [];
  const withoutBrokenCheck = (definition: string): string => {
    const check = findCheck(definition);
    const breaking = check && db.value<number>(`SELECT count(*) FROM (${newRows}) WHERE NOT (${check.condition})`);
    if (!breaking) return definition;
    const rule = check.condition.replace(/\s+/g, " ");
    warnings.push(
      `${name}: kept ${rows(breaking)} for which "${rule}" is false, so SQLite will not enforce that rule.`,
    );
    return definition.replace(check.clause, "").trim();
  };
  const definitions = [
    ...wanted.columns.map((column) => withoutBrokenCheck(column.definition)),
    ...extras.map(extraDefinition),
    ...wanted.constraints.map(withoutBrokenCheck).filter((constraint) => constraint !== ""),
    ...old.constraints.filter((constraint) => isAboutExtras(constraint, extras)),
  ];
  db.exec(`CREATE TABLE ${name} (\n  ${definitions.join(",\n  ")}\n)`);
  db.exec(`INSERT OR IGNORE INTO ${name} (${[...values.keys()].map(quoteName).join(", ")}) ${newRows}`);

  warnings.push(...setAsideRefusedRows(db, name, values.get("rowid") ?? values.get("id") ?? "rowid"));
  carryOverLastId(db, wanted);
  db.exec(`DROP TABLE ${OLD_ROWS}`);
  return warnings;
}

/** An unknown column keeps its definition, unless that would be a second key or would stop tusk from adding rows. */
function extraDefinition(column: Column): string {
  return column.isKey || needsValue(column) ? `${quoteName(column.name)} ${column.type}`.trim() : column.definition;
}

function isAboutExtras(constraint: string, extras: readonly Column[]): boolean {
  const tokens = plainTokens(constraint);
  const ownPart = tokens.includes("references") ? tokens.slice(0, tokens.indexOf("references")) : tokens;
  return !ownPart.includes("primary") && extras.some((column) => ownPart.includes(column.name));
}

/** Moves the rows that the new table refused to a table of their own. `key` is the SQL that became the new rowid. */
function setAsideRefusedRows(db: Database, table: string, key: string): string[] {
  const count = (name: string): number => db.value<number>(`SELECT count(*) FROM ${name}`) ?? 0;
  const refused = count(OLD_ROWS) - count(table);
  if (refused === 0) return [];
  const aside = unusedName(db, `${table}_set_aside`);
  db.exec(`CREATE TABLE ${aside} AS SELECT * FROM ${OLD_ROWS} WHERE ${key} NOT IN (SELECT rowid FROM ${table})`);
  if (count(aside) !== refused) throw new Error(`the ids in ${table} are not unique`);
  return [`${table}: moved ${rows(refused)} with a repeated key or a missing link to the table ${aside}.`];
}

/** The ids of deleted rows stay used up. */
function carryOverLastId(db: Database, table: Table): void {
  if (!hasColumn(table, "id")) return;
  db.exec(`
    UPDATE sqlite_sequence SET seq = (SELECT max(seq) FROM sqlite_sequence WHERE name IN ('${table.name}', '${OLD_ROWS}'))
    WHERE name = '${table.name}'`);
}

export function rows(count: number): string {
  return count === 1 ? "1 row" : `${count} rows`;
}
