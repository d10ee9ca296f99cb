import { TuskError } from "../../../platform/errors.ts";
import { deleteRow, insertRow, updateRow } from "../../store/cell-rows.ts";
import { type Cell, mayBeGitOption, type Row } from "../../store/cell.ts";
import { withoutHistory } from "../../store/recorder.ts";
import { TABLES } from "../../store/tables/tables.ts";
import { withoutRuleTriggers, withoutTriggers } from "../../store/validation-triggers.ts";
import { rescore } from "../../tasks/score.ts";
import { type Content, sameCell, tableOf, TASK_ROW, taskIdOf } from "../document.ts";
import type { DocumentReader } from "./document-reader.ts";
import type { SharedColumn, SharedTable } from "./shared-tables.ts";

/** These have nothing to do here, and yet would be most of the cost of each new row. */
const IDLE_TRIGGERS = /^tusk_(watch_|(record|sync)_\w+_insert$)/;
const MANY_DOCUMENTS = 100;

export interface Written {
  changed: Set<string>;
  /** By document: the first reason that a part of it was left out. The rest of it is stored. */
  problems: Map<string, string>;
}

/** Makes the database hold these documents. Rows keep their ids, and columns that are not shared keep their values. */
export function writeDocuments(reader: DocumentReader, documents: ReadonlyMap<string, Content>): Written {
  const writer = new DocumentWriter(reader);
  if (documents.size === 0) return writer;
  const { db } = reader;
  // Tables' documents go first, since tasks refer to objectives.
  const all = [...documents].sort(([one], [other]) =>
    (taskIdOf(one) ?? -Infinity) - (taskIdOf(other) ?? -Infinity) || 0
  );
  const isDeleted = ([name, { rows }]: [string, Content]): boolean => taskIdOf(name) !== null && !(TASK_ROW in rows);
  const writeAll = (): void => {
    for (const entry of all) if (!isDeleted(entry)) writer.write(...entry);
    // By now the tasks that they link to are there.
    for (const entry of all) if (writer.problems.delete(entry[0])) writer.write(...entry);
    writer.remove(all.filter(isDeleted).map(([name]) => name));
    rescore(db, [...writer.scored]);
  };
  const isIdle = (trigger: string): boolean => all.length > MANY_DOCUMENTS && IDLE_TRIGGERS.test(trigger);
  withoutHistory(db, () => withoutRuleTriggers(db, () => withoutTriggers(db, isIdle, writeAll)));
  return writer;
}

class DocumentWriter {
  readonly changed = new Set<string>();
  readonly problems = new Map<string, string>();
  /** The tasks whose scores may have changed. */
  readonly scored = new Set<number>();
  readonly #reader: DocumentReader;

  constructor(reader: DocumentReader) {
    this.#reader = reader;
  }

  write(name: string, { key, rows }: Content): void {
    const { db } = this.#reader;
    const here = this.#reader.read(name);
    const places = new Map(here.places);
    for (const [rowName, place] of [...places].reverse().filter(([rowName]) => !(rowName in rows))) {
      this.#attempt(name, place, () => deleteRow(db, tableOf(rowName), place));
    }
    const byTable = Map.groupBy(Object.entries(rows), ([rowName]) => tableOf(rowName));
    for (const table of this.#reader.tablesOf(name).filter((table) => byTable.has(table.name))) {
      const wanted = byTable.get(table.name) ?? [];
      // Updates go first, so that one session has ended before another begins.
      for (const [rowName, row] of wanted) {
        const [old, place] = [here.rows[rowName], places.get(rowName)];
        if (old && place) this.#update(name, table, place, this.#valuesOf(name, table, row, places, old));
      }
      for (const [rowName, row] of wanted.filter(([rowName]) => !places.has(rowName))) {
        const id = this.#insert(name, table, this.#valuesOf(name, table, row, places));
        if (id === null && rowName === TASK_ROW) return;
        if (id === null || !table.isNumbered) continue;
        places.set(rowName, { id });
        this.#reader.saveKey(table.name, id, rowName === TASK_ROW ? key : rowName.slice(table.name.length + 1), true);
      }
    }
  }

  /** Deletes tasks. One that a user's own table still needs stays whole. */
  remove(names: readonly string[]): void {
    const { db } = this.#reader;
    for (const name of names) {
      const places = [...this.#reader.read(name).places].reverse().filter(([rowName]) => {
        const table = TABLES.get(tableOf(rowName));
        // A skill run outlives its task, as it does in the clone that deleted it.
        return table?.columns.task_id?.onDelete !== "SET NULL";
      });
      if (places.length === 0) continue;
      for (const [, place] of places) this.#noteScored(place);
      this.#attempt(
        name,
        {},
        () => db.write(() => places.forEach(([row, place]) => deleteRow(db, tableOf(row), place))),
      );
    }
  }

  /** The row's columns as this database spells them. Only those that differ from `old`, or else from their defaults. */
  #valuesOf(document: string, table: SharedTable, row: Row, places: ReadonlyMap<string, Row>, old?: Row): Row {
    const values: Row = {};
    for (const column of table.columns) {
      const cell = cellIn(row, column);
      if (old ? sameCell(cell, cellIn(old, column)) : cell === column.fallback && !column.hasOtherDefault) continue;
      const value = cell === null ? null : this.#valueOf(column, cell, places);
      if (value === undefined) this.#note(document, `${table.name}.${column.name} cannot be ${JSON.stringify(cell)}`);
      values[column.name] = value ?? null;
    }
    return values;
  }

  /** Undefined for a link to a row that is not here, and for a value that git would take for an option. */
  #valueOf({ references, passedToGit }: SharedColumn, cell: Cell, places: ReadonlyMap<string, Row>): Cell | undefined {
    if (!references) return passedToGit && mayBeGitOption(cell) ? undefined : cell;
    if (references === "tasks") {
      return typeof cell === "number"
        ? this.#reader.db.value<number>("SELECT id FROM tasks WHERE id = ?", cell)
        : undefined;
    }
    const rowName = `${references}/${cell}`;
    return (places.get(rowName) ?? this.#reader.read(references).places.get(rowName))?.id;
  }

  #update(document: string, table: SharedTable, place: Row, changes: Row): void {
    if (Object.keys(changes).length === 0) return;
    // The output of a check that ran here says nothing of another check, or of another outcome.
    const isStale = table.untrusted && (table.untrusted.spec in changes || "is_completed" in changes);
    const update = (values: Row): boolean =>
      this.#attempt(document, place, () => updateRow(this.#reader.db, table.name, place, values));
    if (update(isStale ? { ...changes, verification_result: null } : changes)) return;
    // A spec never goes in without its mark.
    if (table.untrusted) return;
    for (const [column, cell] of Object.entries(changes)) update({ [column]: cell });
  }

  /** Returns the new row's id, or null if it was refused. */
  #insert(document: string, { name, owner, parent }: SharedTable, values: Row): number | null {
    const { db } = this.#reader;
    const row = owner === null || parent ? values : { ...values, [owner]: taskIdOf(document) };
    let id: number | null = null;
    this.#attempt(document, row, () => id = insertRow(db, name, row));
    return id;
  }

  /** A write that a constraint refuses costs only its own row. */
  #attempt(document: string, row: Row, write: () => void): boolean {
    try {
      write();
    } catch (error) {
      if (!(error instanceof TuskError && error.kind === "invalid" && this.#reader.db.handle.isTransaction)) {
        throw error;
      }
      this.#note(document, error.message);
      return false;
    }
    this.changed.add(document);
    const taskId = taskIdOf(document);
    if (taskId !== null) this.scored.add(taskId);
    this.#noteScored(row);
    return true;
  }

  #noteScored({ depends_on_id }: Row): void {
    if (typeof depends_on_id === "number") this.scored.add(depends_on_id);
  }

  #note(document: string, problem: string): void {
    if (!this.problems.has(document)) this.problems.set(document, problem);
  }
}

function cellIn(row: Row, { name, fallback }: SharedColumn): Cell {
  return row[name] === undefined ? fallback : row[name];
}
