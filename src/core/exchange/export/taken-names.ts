import { namesAddedAfter, RENAMED_SUFFIX } from "../../store/free-names.ts";
import { BASELINE, MIGRATIONS } from "../../store/migrations.ts";
import { SCHEMA_VERSION } from "../../store/schema-version.ts";
import type { FileTable } from "./read-jsonl.ts";

/**
 * An export of an older schema may hold a user's own table or column under a name that tusk has taken since.
 * It gets the name that an upgrade gives it, so that its rows are neither refused nor read as tusk's own.
 */
export function renameTakenNames(tables: Map<string, FileTable>, schema: number): void {
  if (schema >= SCHEMA_VERSION) return;
  const taken = namesAddedAfter(MIGRATIONS, Math.max(schema, BASELINE.version));
  const renamed = (name: string): string => {
    return taken.objects.includes(name.toLowerCase()) ? name.toLowerCase() + RENAMED_SUFFIX : name;
  };
  for (const table of [...tables.values()]) {
    for (const column of table.columns) {
      column.references &&= renamed(column.references);
      const { name } = column;
      if (!taken.columns.some((each) => each.table === table.table && each.column === name.toLowerCase())) continue;
      column.name = name.toLowerCase() + RENAMED_SUFFIX;
      const { rows } = table;
      table.rows = () =>
        rows().map(({ line, row }) => {
          const { [name]: cell, ...others } = row;
          return { line, row: cell === undefined ? row : { ...others, [column.name]: cell } };
        });
    }
    const name = renamed(table.table);
    if (name === table.table || tables.has(name)) continue;
    tables.delete(table.table);
    tables.set(name, { ...table, table: name });
  }
}
