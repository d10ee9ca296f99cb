import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { cycleClosedBy } from "../../tasks/links/cycles.ts";
import { rescore } from "../../tasks/score.ts";
import { endSessions, openSessionOf } from "../../tasks/sessions.ts";
import { type Cell, fingerprint, type Row } from "./cell.ts";
import { IDENTITIES, type Identity, pairRows, pastOf } from "./identity.ts";
import { distrusted } from "./mark-untrusted.ts";
import { badLine, type ExportFile, type FileRow, type FileTable } from "./read-jsonl.ts";
import { describeTable, idColumn, insertRow, keyColumns, readRows, type Table, updateRow } from "./tables.ts";
import type { Tally } from "./tally.ts";

/** A difference in these alone is nobody's edit. */
const NOT_COMPARED = ["priority_score", "is_untrusted", "updated_at"];

/** Runs a write for one line of the file, and blames that line if the database refuses it. */
export function storing(file: ExportFile, line: number, write: () => void): void {
  try {
    write();
  } catch (error) {
    if (!(error instanceof TuskError) || error.kind === "storage") throw error;
    throw badLine(file.source, line, error.message);
  }
}

/** The links of a table, with the one that the schema does not declare. */
export function linksOf({ table, columns }: Table): Table["columns"] {
  const isFinding = (name: string) => table === "lint_rules" && name === "source_finding_id";
  return columns
    .map((column) => isFinding(column.name) ? { ...column, references: "retro_findings" } : column)
    .filter(({ references }) => references !== undefined);
}

/** Folds a file's rows into tables that have rows of their own. Give it each table after those that it links to. */
export class Merge {
  readonly #db: Database;
  readonly #file: ExportFile;
  readonly #tally: Tally;
  /** For each merged table that numbers its rows: from the id in the file to the id here. */
  readonly #ids = new Map<string, Map<Cell, Cell>>();
  readonly #changes: Row[];
  readonly #values: Row[];
  /** When each criterion and dependency was last removed here. */
  readonly #removals = new Map<string, string>();
  readonly #addedTasks = new Set<Cell | undefined>();
  readonly #closedTasks: number[] = [];
  #hasWritten = false;

  constructor(db: Database, file: ExportFile, tally: Tally) {
    this.#db = db;
    this.#file = file;
    this.#tally = tally;
    this.#changes = readRows(db, describeTable(db, "tusk_changes"));
    this.#values = readRows(db, describeTable(db, "tusk_change_values"));
    this.#noteRemovals();
  }

  hasMerged(table: string): boolean {
    return this.#ids.has(table);
  }

  addTable(source: FileTable): void {
    const table = describeTable(this.#db, source.table);
    const name = table.table;
    const id = idColumn(table);
    const identity = IDENTITIES.get(name) ?? identityOf(table, source);
    const incoming = source.rows.flatMap(({ line, row }) => {
      const linked = this.#relink(table, row);
      if (!linked) this.#tally.skip(name, "it belongs to a row that is missing or was skipped");
      return linked ? [{ line, row: linked }] : [];
    });
    const here = readRows(this.#db, table);
    const inFile = (other: string) => this.#file.tables.get(other)?.rows.map(({ row }) => row) ?? [];
    const pairs = pairRows(identity, id, {
      rows: incoming.map(({ row }) => row),
      past: pastOf(name, identity.title, inFile("tusk_changes"), inFile("tusk_change_values")),
    }, { rows: here, past: pastOf(name, identity.title, this.#changes, this.#values) });

    const ids = id === undefined ? undefined : assignIds(id, incoming, pairs, here, [table, source]);
    if (ids) this.#ids.set(name, ids);
    const ownLinks = linksOf(table).filter(({ references }) => references === name).map((column) => column.name);
    for (const { line, row } of incoming) {
      const placed = { ...row };
      for (const column of ids && id ? [id, ...ownLinks] : []) {
        if (column in row) placed[column] = ids?.get(row[column] ?? null) ?? null;
      }
      if (name === "tasks" && placed.id !== row.id) {
        this.#tally.renumbered.push({ from: Number(row.id), to: Number(placed.id), summary: String(row.summary) });
      }
      const twin = pairs.get(row);
      const obstacle = twin ? undefined : this.#obstacleTo(name, placed);
      if (obstacle) {
        this.#tally.skip(name, obstacle);
        ids?.delete(row[id ?? ""] ?? null);
        continue;
      }
      storing(this.#file, line, () => twin ? this.#update(table, identity, placed, twin) : this.#add(name, placed));
    }
  }

  /** Restores the rules that span tables. Call it last, so that a session can take its true end from the file. */
  finish(): void {
    for (const id of this.#closedTasks) this.#tally.endedSessions += endSessions(this.#db, id);
    if (this.#hasWritten && this.hasMerged("tasks")) rescore(this.#db);
  }

  /** The row with its links to other tables in the ids used here. Null when it cannot stand without a lost one. */
  #relink(table: Table, row: Row): Row | null {
    const linked = { ...row };
    for (const { name, references = "", on_delete } of linksOf(table)) {
      const ids = this.#ids.get(references);
      const target = row[name] ?? null;
      if (!ids || target === null) continue;
      linked[name] = ids.get(target) ?? null;
      const isOptional = on_delete === undefined || on_delete === "SET NULL" || name === "deferred_task_id";
      if (linked[name] === null && !isOptional) return null;
    }
    return linked;
  }

  #obstacleTo(table: string, row: Row): string | undefined {
    if (table === "task_workspaces") return "a worktree belongs to the checkout that made it";
    const removedAt = this.#addedTasks.has(row.task_id) ? undefined : this.#removals.get(removalKey(table, row));
    if (removedAt !== undefined && removedAt >= timeOf(row.updated_at ?? row.created_at)) return "it was removed here";
    if (table === "task_dependencies" && cycleClosedBy(this.#db, Number(row.task_id), Number(row.depends_on_id))) {
      return "it would close a dependency cycle";
    }
  }

  #noteRemovals(): void {
    const valuesOf = Map.groupBy(this.#values, (value) => value.change_id);
    for (const { id, action, table_name, changed_at } of this.#changes) {
      if (action !== "delete" || table_name === "tasks") continue;
      const row = Object.fromEntries((valuesOf.get(id) ?? []).map((value) => [value.field, value.old_value]));
      this.#removals.set(removalKey(String(table_name), row), timeOf(changed_at));
    }
  }

  #add(table: string, row: Row): void {
    if (table === "task_sessions" && (row.ended_at ?? null) === null && !this.#mayOpenSession(Number(row.task_id))) {
      // Ended when it began, so that a later file's true end counts as newer.
      row = { ...row, ended_at: row.started_at ?? null, duration_seconds: 0 };
      this.#tally.endedSessions++;
    }
    insertRow(this.#db, table, distrusted(table, row, this.#tally));
    if (table === "tasks") this.#addedTasks.add(row.id);
    this.#tally.count(table, "added");
    this.#hasWritten = true;
  }

  #mayOpenSession(taskId: number): boolean {
    const status = this.#db.value("SELECT status FROM tasks WHERE id = ?", taskId);
    return status !== "Done" && openSessionOf(this.#db, taskId) === undefined;
  }

  #update(table: Table, { changed }: Identity, row: Row, twin: Row): void {
    const name = table.table;
    const compared = Object.keys(row).filter((column) => !NOT_COMPARED.includes(column));
    if (fingerprint(row, compared) === fingerprint(twin, compared)) return this.#tally.count(name, "unchanged");
    const [theirs, ours] = changed === undefined ? ["", ""] : [timeOf(row[changed]), timeOf(twin[changed])];
    if (theirs < ours) return this.#tally.skip(name, "the row here is newer");
    if (theirs === ours) return this.#tally.skip(name, "it differs from the row here, and is not known to be newer");
    updateRow(this.#db, table, twin, distrusted(name, row, this.#tally, twin));
    if (name === "tasks" && row.status === "Done") this.#closedTasks.push(Number(twin.id));
    this.#tally.count(name, "updated");
    this.#hasWritten = true;
  }
}

/** For a table with no rule of its own: a key that is more than a serial number, or else the whole row. */
function identityOf(table: Table, source: Table): Identity {
  const id = idColumn(table);
  const keys = keyColumns(table);
  const names = source.columns.filter(({ references }) => references !== table.table).map(({ name }) => name);
  if (id !== undefined || keys.length === 0) return { fixed: names.filter((name) => name !== id) };
  return { fixed: keys, changed: names.includes("updated_at") ? "updated_at" : undefined };
}

/** A row keeps its id if that is free. Otherwise it gets one that neither side has ever used. */
function assignIds(
  id: string,
  incoming: FileRow[],
  pairs: Map<Row, Row>,
  here: Row[],
  sides: Table[],
): Map<Cell, Cell> {
  const used = new Set(here.map((row) => row[id] ?? null));
  const known = [...used, ...incoming.map(({ row }) => row[id]), ...sides.map(({ last_id }) => last_id)];
  let last = known.reduce<number>((most, other) => typeof other === "number" ? Math.max(most, other) : most, 0);
  return new Map(incoming.map(({ row }) => {
    const own = row[id] ?? null;
    return [own, pairs.get(row)?.[id] ?? (used.has(own) ? ++last : own)];
  }));
}

function removalKey(table: string, row: Row): string {
  return table + fingerprint(row, ["task_id", "depends_on_id", "criterion", "created_at"]);
}

/** A time that sorts as text. A missing one is before all others. */
function timeOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell.replace("T", " ").replace(/Z$/, "") : "";
}
