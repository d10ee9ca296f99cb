import type { Database } from "../../../platform/sqlite.ts";

// Each `pattern` here is one for LIKE.

/** The names of tables and views, less SQLite's own. */
export function relationNames(db: Database, pattern = "%"): string[] {
  return db.column<string>(
    `SELECT name FROM (SELECT name, type FROM sqlite_schema UNION ALL SELECT name, type FROM sqlite_temp_schema)
     WHERE type IN ('table', 'view') AND name NOT LIKE 'sqlite_%' AND name LIKE ? ORDER BY name`,
    pattern,
  );
}

/** The names of the indexes on the matching tables. */
export function indexNames(db: Database, pattern = "%"): string[] {
  return db.column<string>(
    "SELECT name FROM sqlite_schema WHERE type = 'index' AND tbl_name LIKE ? ORDER BY 1",
    pattern,
  );
}

/** Empty for a view that no longer works. */
export function columnNames(db: Database, relation: string): string[] {
  try {
    return db.column<string>("SELECT name FROM pragma_table_info(?)", relation);
  } catch {
    return [];
  }
}

/** The SQL that made the matching tables and views, with their indexes and triggers. */
export function definitions(db: Database, pattern = "%"): string[] {
  const rows = db.all<{ type: string; name: string; sql: string }>(
    "SELECT type, name, sql FROM sqlite_schema WHERE sql IS NOT NULL AND tbl_name LIKE ? ORDER BY rowid",
    pattern,
  );
  return rows.map(({ type, name, sql }) => {
    return type === "view" ? `${sql}\n/* ${name}(${columnNames(db, name).join(",")}) */;` : `${sql};`;
  });
}
