// An upgrade from the Python tusk leaves off each CHECK that the old rows break. Such rows can be exported, and then an
// import does the same.
import { Database, quoteName } from "../../../platform/sqlite.ts";
import { MIGRATIONS } from "../migrations.ts";
import { TABLES } from "../tables/tables.ts";
import { describeTable, listObjects, type Table } from "./catalog.ts";
import { rebuildTable } from "./rebuild-table.ts";
import { findCheck, plainTokens } from "./table-definition.ts";

/** The names of tusk's tables that lack a CHECK which they have in a new database. */
export function tablesMissingChecks(db: Database): string[] {
  const present = tablesIn(db);
  return [...newTables().values()].filter((wanted) => {
    const table = present.get(wanted.name);
    return table && !checksOf(wanted).isSubsetOf(checksOf(table));
  }).map(({ name }) => name);
}

/** Takes off one of tusk's tables the CHECKs that its rows break. Needs foreign keys off. Returns warnings. */
export function dropBrokenChecks(db: Database, name: string): string[] {
  if (db.value(`PRAGMA quick_check(${quoteName(name)})`) === "ok") return [];
  const [present, wanted] = [tablesIn(db).get(name), newTables().get(name)];
  if (!present || !wanted) return [];
  const attached = listObjects(db).filter(({ type, table }) => table === name && type !== "table");
  for (const object of attached) db.exec(`DROP ${object.type} ${quoteName(object.name)}`);
  db.exec("PRAGMA legacy_alter_table = ON");
  try {
    const warnings = rebuildTable(db, present, wanted);
    for (const { sql } of attached) db.exec(sql);
    return warnings;
  } finally {
    db.exec("PRAGMA legacy_alter_table = OFF");
  }
}

function newTables(): Map<string, Table> {
  using db = new Database(":memory:");
  for (const { sql } of MIGRATIONS) db.exec(sql);
  return tablesIn(db);
}

function tablesIn(db: Database): Map<string, Table> {
  const own = listObjects(db).filter(({ type, name }) => type === "table" && TABLES.has(name));
  return new Map(own.map((object) => [object.name, describeTable(db, object)]));
}

function checksOf({ columns, constraints }: Table): Set<string> {
  const definitions = [...columns.map(({ definition }) => definition), ...constraints];
  return new Set(
    definitions.flatMap((text) => findCheck(text) ?? []).map(({ clause }) => plainTokens(clause).join(" ")),
  );
}
