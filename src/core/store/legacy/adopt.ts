import { Database, quoteName } from "../../../platform/sqlite.ts";
import { RENAMED_SUFFIX } from "../free-names.ts";
import { validationTriggerNames } from "../validation-triggers.ts";
import {
  describeTable,
  hasColumn,
  listObjects,
  needsValue,
  type SchemaObject,
  type Table,
  unusedName,
} from "./catalog.ts";
import { closeSurplusSessions } from "./old-values.ts";
import { rebuildTable, rows } from "./rebuild-table.ts";
import { plainTokens } from "./table-definition.ts";

/**
 * Rebuilds a database of the Python tusk into the schema that `baselineSql` creates. It goes by what the file holds,
 * not by its version number, so one path serves every age. Call it in a transaction, with foreign keys off.
 * Returns warnings about whatever did not fit as it was.
 */
export function adoptPythonDatabase(db: Database, baselineSql: string): string[] {
  using baseline = new Database(":memory:");
  baseline.exec(baselineSql);
  const ours = listObjects(baseline);
  const ourTables = ours.filter(isTable).map((object) => ({ ...describeTable(baseline, object), sql: object.sql }));

  const warnings = ourTables.flatMap((table) => renameClashingTable(db, table));
  const found = listObjects(db);
  const ourNames = new Set(ours.map(({ name }) => name));
  // Indexes and triggers vanish with the table or view they are on, so the users' own are made again at the end.
  const attached = found.filter(({ type, table }) => (type === "index" || type === "trigger") && ourNames.has(table));
  const usersOwn = attached.filter((object) => !isSuperseded(object, ours));
  for (const { type, name } of attached) db.exec(`DROP ${type} ${quoteName(name)}`);
  for (const { type, name } of ours) if (type === "view") db.exec(`DROP VIEW IF EXISTS ${name}`);

  db.exec("PRAGMA legacy_alter_table = ON");
  try {
    for (const table of ourTables) {
      const old = found.find((object) => isTable(object) && object.name === table.name);
      if (old) warnings.push(...rebuildTable(db, describeTable(db, old), table));
      else db.exec(table.sql);
    }
  } finally {
    db.exec("PRAGMA legacy_alter_table = OFF");
  }

  warnings.push(...closeSurplusSessions(db));
  for (const { sql } of [...ours.filter((object) => !isTable(object)), ...usersOwn]) db.exec(sql);
  return [...warnings, ...ourTables.flatMap((table) => describeOrphans(db, table))];
}

function isTable(object: SchemaObject): boolean {
  return object.type === "table";
}

/** Renames a user's own table whose name tusk has since taken, such as `plans`. Their views and triggers follow it. */
function renameClashingTable(db: Database, wanted: Table): string[] {
  const object = listObjects(db).find((object) => isTable(object) && object.name === wanted.name);
  if (!object) return [];
  const old = describeTable(db, object);
  if (wanted.columns.filter(needsValue).every(({ name }) => hasColumn(old, name))) return [];
  const name = unusedName(db, wanted.name + RENAMED_SUFFIX);
  db.exec(`ALTER TABLE ${wanted.name} RENAME TO ${name}`);
  return [`The table ${wanted.name} lacks columns that tusk's table of that name needs, so it is now called ${name}.`];
}

/** Whether tusk now makes this index or trigger itself, under any name. */
function isSuperseded(object: SchemaObject, ours: readonly SchemaObject[]): boolean {
  if (ours.some(({ type, name }) => type === object.type && name === object.name)) return true;
  if (object.type === "index") return ours.some((own) => own.type === "index" && shapeOf(own) === shapeOf(object));
  const listsConfigValues = object.name.startsWith("validate_") && object.sql.includes(". Must be one of: ");
  return listsConfigValues || validationTriggerNames().includes(object.name);
}

/** An index's statement without its name. */
function shapeOf(index: SchemaObject): string {
  const tokens = plainTokens(index.sql);
  return [tokens[1], ...tokens.slice(tokens.indexOf("on"))].join(" ");
}

function describeOrphans(db: Database, { name }: Table): string[] {
  const count = db.value<number>("SELECT count(DISTINCT rowid) FROM pragma_foreign_key_check(?)", name);
  if (!count) return [];
  return [`${name}: kept ${rows(count)} linked to a deleted row. See: tusk "PRAGMA foreign_key_check(${name})"`];
}
