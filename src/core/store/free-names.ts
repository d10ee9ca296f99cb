import { messageOf } from "../../platform/errors.ts";
import { Database, quoteName } from "../../platform/sqlite.ts";
import { dropHistoryTriggers } from "./history-triggers.ts";
import { listObjects, type SchemaObject, unusedName } from "./legacy/catalog.ts";
import { withNameAfter } from "./legacy/table-definition.ts";
import type { Migration } from "./migrations.ts";

/** Ends the name of a user's own table, view, index or column that tusk has since taken the name of. */
export const RENAMED_SUFFIX = "_before_upgrade";

export interface SchemaNames {
  /** Tables, views and indexes, which share one namespace. In lower case, as are the columns. */
  objects: string[];
  columns: { table: string; column: string }[];
}

/** The names that the migrations later than version `after` bring: objects, and columns of earlier tables. */
export function namesAddedAfter(migrations: readonly Migration[], after: number): SchemaNames {
  using scratch = new Database(":memory:");
  const namesAt = (steps: readonly Migration[]): SchemaNames => {
    for (const { sql } of steps) {
      scratch.exec(sql);
      dropHistoryTriggers(scratch);
    }
    const objects = listObjects(scratch).filter(({ type }) => type !== "trigger");
    const tables = objects.filter(({ type }) => type === "table");
    return {
      objects: objects.map(({ name }) => name),
      columns: tables.flatMap(({ name }) => columnsOf(scratch, name).map((column) => ({ table: name, column }))),
    };
  };
  const earlier = namesAt(migrations.filter(({ version }) => version <= after));
  const later = namesAt(migrations.filter(({ version }) => version > after));
  const hadColumn = new Set(earlier.columns.map(({ table, column }) => `${table}.${column}`));
  return {
    objects: later.objects.filter((name) => !earlier.objects.includes(name)),
    columns: later.columns.filter(({ table, column }) => {
      return earlier.objects.includes(table) && !hadColumn.has(`${table}.${column}`);
    }),
  };
}

/**
 * Renames what a user made under a name that tusk is about to take. Their views, triggers and foreign keys follow it.
 * Call it in a transaction. Returns a warning for each.
 */
export function freeNames(db: Database, wanted: SchemaNames): string[] {
  const warnings: string[] = [];
  const tell = (thing: string, name: string): void => {
    warnings.push(`tusk now uses the name of your ${thing}, so yours is now called ${name}. Nothing in it changed.`);
  };
  for (const taken of wanted.objects) {
    const object = listObjects(db).find(({ type, name }) => type !== "trigger" && name === taken);
    if (!object) continue;
    const name = unusedName(db, taken + RENAMED_SUFFIX);
    renameObject(db, object, name);
    tell(`${object.type} ${taken}`, name);
  }
  for (const { table, column } of wanted.columns) {
    const present = columnsOf(db, table);
    if (!present.includes(column)) continue;
    let name = column + RENAMED_SUFFIX;
    for (let attempt = 2; present.includes(name); attempt++) name = `${column}${RENAMED_SUFFIX}_${attempt}`;
    alter(db, `ALTER TABLE ${table} RENAME COLUMN ${column} TO ${name}`);
    tell(`column ${table}.${column}`, name);
  }
  return warnings;
}

/** The views that cannot be read, each with SQLite's reason. A new column can make a name in one ambiguous. */
export function brokenViews(db: Database): Map<string, string> {
  const broken = new Map<string, string>();
  for (const { name } of listObjects(db).filter(({ type }) => type === "view")) {
    try {
      db.handle.prepare(`SELECT * FROM ${quoteName(name)}`);
    } catch (error) {
      broken.set(name, messageOf(error));
    }
  }
  return broken;
}

function renameObject(db: Database, { type, name: old, sql }: SchemaObject, name: string): void {
  if (type === "table") return alter(db, `ALTER TABLE ${old} RENAME TO ${name}`);
  if (type === "index") return db.exec(`DROP INDEX ${old}; ${withNameAfter(sql, "index", name)}`);

  // Only a table can be renamed, so one stands in for the view while what refers to it is rewritten.
  const triggers = listObjects(db).filter((object) => object.type === "trigger" && object.table === old);
  const columns = brokenViews(db).has(old) ? ["unknown"] : columnsOf(db, old);
  db.exec(`DROP VIEW ${old}; CREATE TABLE ${old} (${columns.map(quoteName).join(", ")})`);
  alter(db, `ALTER TABLE ${old} RENAME TO ${name}`);
  db.exec(`DROP TABLE ${name}; ${withNameAfter(sql, "view", name)}`);
  for (const trigger of triggers) db.exec(withNameAfter(trigger.sql, "on", name));
}

/** SQLite refuses a rename while any view or trigger is broken, so such a one is taken out and put back as it was. */
function alter(db: Database, statement: string): void {
  try {
    db.handle.exec(statement);
  } catch (error) {
    const objects = listObjects(db);
    const message = messageOf(error).toLowerCase();
    const broken = objects.find(({ type, name }) => message.startsWith(`error in ${type} ${name}:`));
    if (!broken) throw error;
    const attached = objects.filter(({ type, table }) => {
      return broken.type === "view" && type === "trigger" && table === broken.name;
    });
    db.exec(`DROP ${broken.type} ${quoteName(broken.name)}`);
    alter(db, statement);
    for (const { sql } of [broken, ...attached]) db.exec(sql);
  }
}

function columnsOf(db: Database, table: string): string[] {
  return db.column<string>("SELECT lower(name) FROM pragma_table_xinfo(?)", table);
}
