import type { Database } from "../../../platform/sqlite.ts";
import type { Identity } from "../../store/tables/define-table.ts";
import { derivedColumns, TABLES } from "../../store/tables/tables.ts";
import { cycleClosedBy, cycleClosedByParent } from "../../tasks/links/cycles.ts";
import { rescore } from "../../tasks/score.ts";
import { endSessions, openSessionOf } from "../../tasks/sessions.ts";
import { type Cell, fingerprint, type Row } from "../../store/cell.ts";
import type { ImportCounts } from "./import-counts.ts";
import { linksOf } from "./links.ts";
import { markUntrusted } from "./mark-untrusted.ts";
import { type ExportFile, type FileTable, writeForLine } from "./read-jsonl.ts";
import { SideHistory, timeOf } from "./side-history.ts";
import { TablePairing } from "./table-pairing.ts";
import { readRows } from "./table-rows.ts";
import { insertRow, updateRow } from "../../store/cell-rows.ts";
import { withFieldsOf } from "../../sync/document.ts";
import { mergeRow } from "../../sync/merge/merge-row.ts";
import { fieldName } from "../../sync/news.ts";
import { inferBase } from "./infer-base.ts";
import { idColumn, keyColumns, readTableShape, type TableShape } from "./table-shape.ts";

/** Merges a file's rows into tables that have rows of their own. Give it each table after those that it links to. */
export class RowImporter {
  readonly #db: Database;
  readonly #file: ExportFile;
  readonly #counts: ImportCounts;
  /** For each merged table that numbers its rows: from the id in the file to the id here. */
  readonly #ids = new Map<string, Map<Cell, Cell>>();
  readonly #historyHere: SideHistory;
  readonly #historyInFile: SideHistory;
  readonly #addedTasks = new Set<Cell | undefined>();
  readonly #closedTasks: number[] = [];
  /** For each task that the file has given a parent, the one that it had before. */
  readonly #earlierParents = new Map<number, number | null>();
  #hasWritten = false;

  /** Without `hasTasks`, no row here has a history to compare. */
  constructor(db: Database, file: ExportFile, counts: ImportCounts, hasTasks: boolean) {
    this.#db = db;
    this.#file = file;
    this.#counts = counts;
    this.#historyHere = new SideHistory((table) => readRows(db, readTableShape(db, table)));
    this.#historyInFile = new SideHistory((table) =>
      hasTasks && file.tables.get(table)?.rows().map(({ row }) => row) || []
    );
  }

  hasMerged(table: string): boolean {
    return this.#ids.has(table);
  }

  addTable(source: FileTable): void {
    const table = readTableShape(this.#db, source.table);
    const name = table.table;
    const id = idColumn(table);
    const identity = TABLES.get(name)?.identity ?? identityOf(table, source);
    // The file's rows are read twice, to pair them and then to store them, so that they are never all in memory.
    const linkedRows = source.rows().map(({ row }) => this.#relink(table, row)).filter((row) => row !== null);
    const pairing = new TablePairing(
      this.#db,
      identity,
      id,
      { rows: linkedRows, history: this.#historyInFile.titlesIn(name) },
      { rows: readRows(this.#db, table), history: this.#historyHere.titlesIn(name) },
    );
    const ids = id === undefined ? undefined : assignIds(pairing, [table, source]);
    if (ids) this.#ids.set(name, ids);
    const ownLinks = linksOf(table).filter(({ references }) => references === name).map(({ column }) => column);
    let place = 0;
    for (const { line, row: inFile } of source.rows()) {
      const row = this.#relink(table, inFile);
      if (!row) {
        this.#counts.skip(name, "it belongs to a row that is missing or was skipped");
        continue;
      }
      const placed = { ...row };
      for (const column of ids && id ? [id, ...ownLinks] : []) {
        if (column in row) placed[column] = ids?.get(row[column] ?? null) ?? null;
      }
      if (name === "tasks" && placed.id !== row.id) {
        this.#counts.renumbered.push({ from: Number(row.id), to: Number(placed.id), summary: String(row.summary) });
      }
      const match = pairing.partnerOf(place++);
      const reason = match ? undefined : this.#reasonToSkip(name, placed);
      if (reason) {
        this.#counts.skip(name, reason);
        ids?.delete(row[id ?? ""] ?? null);
        continue;
      }
      writeForLine(
        this.#file,
        line,
        () => match ? this.#update(table, identity, { row: placed, inFile }, match) : this.#add(name, placed),
      );
    }
  }

  /** Restores the rules that span tables. Call it last, so that a session can take its true end from the file. */
  finish(): void {
    for (const [id, earlier] of [...this.#earlierParents].reverse()) this.#dropParentOnCycle(id, earlier);
    for (const id of this.#closedTasks) this.#counts.endedSessions += endSessions(this.#db, id);
    if (this.#hasWritten && this.hasMerged("tasks")) rescore(this.#db);
  }

  /** Two sides that each put one task under the other make a cycle only once both are in. */
  #dropParentOnCycle(id: number, earlier: number | null): void {
    const db = this.#db;
    const parent = db.value<number | null>("SELECT parent_id FROM tasks WHERE id = ?", id) ?? null;
    if (parent === null || !cycleClosedByParent(db, id, parent)) return;
    const kept = earlier === null || cycleClosedByParent(db, id, earlier) ? null : earlier;
    db.update("tasks", id, { parent_id: kept });
    this.#counts.conflicts.push({ task_id: id, field: "parent_id", kept, replaced: parent });
  }

  /** The row with its links to other tables in the ids used here. Null when it cannot stand without a lost one. */
  #relink(table: TableShape, row: Row): Row | null {
    const linked = { ...row };
    for (const { column: name, references, isOptional } of linksOf(table)) {
      const ids = this.#ids.get(references);
      const target = row[name] ?? null;
      if (!ids || target === null || references === table.table) continue;
      linked[name] = ids.get(target) ?? null;
      if (linked[name] === null && !isOptional) return null;
    }
    return linked;
  }

  #reasonToSkip(table: string, row: Row): string | undefined {
    const notMergedBecause = TABLES.get(table)?.notMergedBecause;
    if (notMergedBecause) return notMergedBecause;
    if (!this.#addedTasks.has(row.task_id) && this.#historyHere.hasRemoved(table, row)) return "it was removed here";
    if (table === "task_dependencies" && cycleClosedBy(this.#db, Number(row.task_id), Number(row.depends_on_id))) {
      return "it would close a dependency cycle";
    }
  }

  #add(table: string, row: Row): void {
    if (table === "task_sessions" && (row.ended_at ?? null) === null && !this.#mayOpenSession(Number(row.task_id))) {
      // Ended when it began, so that a later file's true end counts as newer.
      row = { ...row, ended_at: row.started_at ?? null, duration_seconds: 0 };
      this.#counts.endedSessions++;
    }
    insertRow(this.#db, table, markUntrusted(table, row, this.#counts));
    if (table === "tasks") this.#addedTasks.add(row.id);
    if (table === "tasks" && row.parent_id) this.#earlierParents.set(Number(row.id), null);
    this.#counts.count(table, "added");
    this.#hasWritten = true;
  }

  #mayOpenSession(taskId: number): boolean {
    const status = this.#db.value("SELECT status FROM tasks WHERE id = ?", taskId);
    return status !== "Done" && openSessionOf(this.#db, taskId) === undefined;
  }

  /** `row` has the ids that are used here, and `inFile` those of the file's own history. */
  #update(table: TableShape, { changed }: Identity, { row, inFile }: { row: Row; inFile: Row }, match: Row): void {
    const name = table.table;
    const ignored = ignoredColumns(name);
    const compared = Object.keys(row).filter((column) => !ignored.includes(column));
    const isAsHere = (other: Row): boolean => fingerprint(other, compared) === fingerprint(match, compared);
    if (isAsHere(row)) return this.#counts.count(name, "unchanged");

    const [theirs, ours] = changed === undefined ? ["", ""] : [timeOf(row[changed]), timeOf(match[changed])];
    const file = { row, editsOf: (field: string) => this.#historyInFile.editsOf(name, inFile, field) };
    const here = {
      row: withFieldsOf({}, match, Object.keys(row)),
      editsOf: (field: string) => this.#historyHere.editsOf(name, match, field),
    };
    const [newer, older] = theirs > ours ? [file, here] : [here, file];
    const merged = mergeRow(name, inferBase(newer, older), newer.row, older.row);
    for (const { field, kept = null, replaced = null } of merged.conflicts) {
      const task_id = Number(name === "tasks" ? match.id : match.task_id) || null;
      if (compared.includes(field)) {
        this.#counts.conflicts.push({ task_id, field: fieldName(name, field), kept, replaced });
      }
    }
    if (isAsHere(merged.row)) {
      const reason = theirs < ours
        ? "the row here is newer"
        : "it differs from the row here, and is not known to be newer";
      return this.#counts.skip(name, reason);
    }

    const key = withFieldsOf({}, match, keyColumns(table));
    updateRow(this.#db, name, key, markUntrusted(name, merged.row, this.#counts, match));
    if (name === "tasks" && merged.row.parent_id && merged.row.parent_id !== match.parent_id) {
      this.#earlierParents.set(Number(match.id), Number(match.parent_id) || null);
    }
    if (name === "tasks" && merged.row.status === "Done") this.#closedTasks.push(Number(match.id));
    this.#counts.count(name, "updated");
    this.#hasWritten = true;
  }
}

/** For a table with no rule of its own: a key that is more than a serial number, or else the whole row. */
function identityOf(table: TableShape, source: TableShape): Identity {
  const id = idColumn(table);
  const keys = keyColumns(table);
  const names = source.columns.filter(({ references }) => references !== table.table).map(({ name }) => name);
  if (id !== undefined || keys.length === 0) return { fixed: names.filter((name) => name !== id) };
  return { fixed: keys, changed: names.includes("updated_at") ? "updated_at" : undefined };
}

/** A row keeps its id if that is free. Otherwise it gets one that neither side has ever used. */
function assignIds(pairing: TablePairing, sides: TableShape[]): Map<Cell, Cell> {
  const used = new Set(pairing.idsHere);
  const highest = (most: number, id: Cell | undefined): number => typeof id === "number" ? Math.max(most, id) : most;
  const known = [pairing.idsHere, pairing.incomingIds, sides.map(({ last_id }) => last_id)];
  let last = Math.max(...known.map((ids) => ids.reduce(highest, 0)));
  const ids = new Map<Cell, Cell>();
  pairing.incomingIds.forEach((own, place) =>
    ids.set(own, pairing.partnerIdOf(place) ?? (used.has(own) ? ++last : own))
  );
  return ids;
}

/** A difference in these alone is nobody's edit. */
function ignoredColumns(table: string): string[] {
  const description = TABLES.get(table);
  if (!description) return ["updated_at"];
  return [...derivedColumns(table), ...description.untrusted ? [description.untrusted.flag] : []];
}
