import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { tablesMissingChecks } from "../../store/legacy/missing-checks.ts";
import type { Project } from "../../store/project.ts";
import { SCHEMA_VERSION } from "../../store/schema-version.ts";
import { readRows } from "./table-rows.ts";
import { readTableShape, tableNames } from "./table-shape.ts";

export const FORMAT_NAME = "tusk-export";
export const FORMAT_VERSION = 1;

/**
 * Every table, as docs/import-export.md describes. It holds no time or path of its own: equal data gives equal bytes.
 * Read it inside one transaction.
 */
export function* writeJsonl({ db, report }: Project): Generator<string> {
  for (const name of tableNames(db, "virtual")) {
    report.warn(phrase`The virtual table ${JSON.stringify(name)} is left out. To copy it too, use: ${tusk("backup")}`);
  }
  const line = (record: object): string => `${JSON.stringify(record)}\n`;
  yield line({ format: FORMAT_NAME, version: FORMAT_VERSION, schema: SCHEMA_VERSION });
  const unchecked = tablesMissingChecks(db);
  let rows = 0;
  for (const name of tableNames(db)) {
    const table = readTableShape(db, name);
    yield line(unchecked.includes(name) ? { ...table, unchecked: true } : table);
    for (const row of readRows(db, table)) {
      yield line({ table: name, row });
      rows++;
    }
  }
  yield line({ end: true, rows });
}
