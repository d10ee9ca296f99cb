import { type Database, quoteName } from "../../../platform/sqlite.ts";
import { allowedValues } from "../../config/settings.ts";
import { insertRow } from "../../store/cell-rows.ts";
import { mayBeGitOption } from "../../store/cell.ts";
import { dropBrokenChecks } from "../../store/legacy/missing-checks.ts";
import type { Project } from "../../store/project.ts";
import { withoutHistory } from "../../store/recorder.ts";
import { takeSnapshot } from "../../store/snapshots.ts";
import { columnsWhere, TABLES } from "../../store/tables/tables.ts";
import { LIMITED_COLUMNS, withoutRuleTriggers } from "../../store/validation-triggers.ts";
import { markStepsImported } from "../../tasks/history/imported-steps.ts";
import { ImportCounts } from "./import-counts.ts";
import { linksOf } from "./links.ts";
import { markUntrusted } from "./mark-untrusted.ts";
import { badLine, type ExportFile, type FileTable, writeForLine } from "./read-jsonl.ts";
import { RowImporter } from "./row-importer.ts";
import { createMissing, HISTORY_TABLES, readTableShape, reserveUsedIds, tableNames } from "./table-shape.ts";

export interface ImportOutcome {
  /** `restore`: the project had no tasks. */
  mode: "restore" | "merge";
  counts: ImportCounts;
  /** The tables and columns that were made. */
  created: string[];
  /** The file's values that the config does not list, by the config's key. */
  unlisted: Record<string, string[]>;
  snapshot: string | null;
}

class DryRunEnded extends Error {
  constructor(readonly outcome: ImportOutcome) {
    super("A dry run is rolled back.");
  }
}

/** Stores an export in one transaction, after a snapshot. A dry run does the same work, and rolls it back. */
export async function importJsonl(project: Project, file: ExportFile, dryRun: boolean): Promise<ImportOutcome> {
  const { db } = project;
  requireSafeNames(db, file);
  const snapshot = dryRun ? null : await takeSnapshot(project, "import");
  // A restore keeps rows whose link was broken already, as an upgrade does. A merge checks links itself.
  db.exec("PRAGMA foreign_keys = OFF");
  try {
    return db.write(() => {
      const stored = withoutRuleTriggers(db, () => store(db, file));
      for (const warning of stored.counts.warnings) project.report.warn(warning);
      const outcome = { ...stored, unlisted: unlistedValues(project, file), snapshot };
      if (dryRun) throw new DryRunEnded(outcome);
      return outcome;
    });
  } catch (error) {
    if (error instanceof DryRunEnded) return error.outcome;
    throw error;
  } finally {
    db.exec("PRAGMA foreign_keys = ON; PRAGMA ignore_check_constraints = OFF");
  }
}

function requireSafeNames(db: Database, { source, tables }: ExportFile): void {
  const present = tableNames(db);
  for (const { table, line, rows } of tables.values()) {
    // SQLite ignores the case of a name, so another spelling would reach the table and miss the rules for it.
    const spelling = present.find((name) => name !== table && name.toLowerCase() === table.toLowerCase());
    if (spelling) throw badLine(source, line, `the table ${table} is spelt ${spelling} here.`);
    const gitColumns = columnsWhere(table, ({ passedToGit }) => passedToGit);
    for (const { row, line } of gitColumns.length > 0 ? rows() : []) {
      const column = gitColumns.find((name) => mayBeGitOption(row[name] ?? ""));
      if (column) throw badLine(source, line, `${table}.${column} is not a name that can be given to git.`);
    }
  }
}

function store(db: Database, file: ExportFile): Pick<ImportOutcome, "mode" | "counts" | "created"> {
  const hasRows = (table: string) => db.get(`SELECT 1 FROM ${quoteName(table)}`) !== undefined;
  const mode = hasRows("tasks") ? "merge" : "restore";
  const takesHistory = mode === "restore" && !HISTORY_TABLES.some(hasRows);
  const counts = new ImportCounts();
  const created: string[] = [];
  for (const table of file.tables.values()) {
    writeForLine(file, table.line, () => created.push(...createMissing(db, table)));
  }

  const storeTables = (): void => {
    const importer = new RowImporter(db, file, counts, mode === "merge");
    for (const source of parentsFirst(db, file)) {
      const { table, rowCount } = source;
      const isHistory = HISTORY_TABLES.includes(table);
      if (isHistory && !takesHistory) {
        if (rowCount > 0) counts.skip(table, "this project keeps its own history", rowCount);
        continue;
      }
      const followsMerged = linksOf(readTableShape(db, table)).some(({ references }) => importer.hasMerged(references));
      db.exec(`PRAGMA ignore_check_constraints = ${isUnchecked(source)}`);
      if (mode === "merge" || hasRows(table) || followsMerged) importer.addTable(source);
      else copyTable(db, file, source, counts);
      db.exec("PRAGMA ignore_check_constraints = OFF");
      if (isUnchecked(source)) counts.warnings.push(...dropBrokenChecks(db, table));
      reserveUsedIds(db, source);
    }
    importer.finish();
  };
  if (takesHistory) {
    withoutHistory(db, storeTables);
    markStepsImported(db);
  } else storeTables();
  return { mode, counts, created };
}

function isUnchecked({ table, unchecked }: FileTable): boolean {
  return unchecked === true && TABLES.has(table) && !HISTORY_TABLES.includes(table);
}

function copyTable(db: Database, file: ExportFile, { table, rows }: FileTable, counts: ImportCounts): void {
  for (const { line, row } of rows()) {
    writeForLine(file, line, () => insertRow(db, table, markUntrusted(table, row, counts)));
    counts.count(table, "added");
  }
}

function parentsFirst(db: Database, { tables }: ExportFile): FileTable[] {
  const ordered: FileTable[] = [];
  const seen = new Set<FileTable>();
  const visit = (table: FileTable | undefined): void => {
    if (!table || seen.has(table)) return;
    seen.add(table);
    for (const { references } of linksOf(readTableShape(db, table.table))) visit(tables.get(references));
    ordered.push(table);
  };
  tables.forEach(visit);
  return ordered;
}

function unlistedValues({ config }: Project, { tables }: ExportFile): Record<string, string[]> {
  const unlisted: Record<string, string[]> = {};
  for (const { table, column, key } of LIMITED_COLUMNS) {
    const allowed = allowedValues(config, key);
    const used = new Set(tables.get(table)?.rows().map(({ row }) => row[column]));
    const others = [...used].filter((value) => typeof value === "string").filter((value) => !allowed.includes(value));
    if (allowed.length > 0 && others.length > 0) unlisted[key] = others.sort();
  }
  return unlisted;
}
