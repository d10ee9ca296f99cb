// Links that were sound in each clone alone, and are not once both clones' changes are in.
import type { Cell, Row } from "../store/cell.ts";
import { withoutHistory } from "../store/recorder.ts";
import { cycleClosedBy, cycleClosedByParent } from "../tasks/links/cycles.ts";
import { rescore } from "../tasks/score.ts";
import {
  type Content,
  documentName,
  type Rows,
  rowsIn,
  tableOf,
  TASK_ROW,
  taskIdOf,
  withFieldsOf,
} from "./document.ts";
import { readBase } from "./local/bases.ts";
import type { DocumentReader } from "./local/document-reader.ts";
import { pendingNames } from "./local/pending.ts";
import type { Merged, RowConflict } from "./merge/merge-document.ts";
import type { Conflict } from "./news.ts";

/**
 * Takes out the links to rows that have been deleted, and any row that cannot stand without its link.
 * `merged` holds the documents that are about to be stored.
 */
export function withoutDeadLinks(reader: DocumentReader, rows: Rows, merged: ReadonlyMap<string, Content>): Merged {
  const isDeleted = (table: string, target: Cell): boolean => {
    if (table !== "tasks" && reader.table(table)?.owner) return !(`${table}/${target}` in rows);
    const [name, rowName] = table === "tasks"
      ? [documentName(Number(target)), TASK_ROW]
      : [table, `${table}/${target}`];
    const document = merged.get(name);
    if (document) return !(rowName in document.rows);
    // What is absent without having been deleted, such as a malformed record, may yet arrive.
    const base = readBase(reader.db, name);
    return base?.problem === null && !(rowName in base.shared.rows);
  };

  const kept: Record<string, Row> = {};
  const conflicts: RowConflict[] = [];
  for (const [name, row] of Object.entries(rows)) {
    const table = tableOf(name);
    const dead = reader.table(table)?.columns.filter(({ name, references }) => {
      return references && row[name] && isDeleted(references, row[name]);
    }) ?? [];
    const isDropped = dead.some(({ notNull }) => notNull);
    if (!isDropped) kept[name] = dead.length === 0 ? row : withFieldsOf(row, {}, dead.map(({ name }) => name));
    for (const { name: field, references } of dead) {
      conflicts.push({ table, field, kept: null, replaced: references === "tasks" ? row[field] : JSON.stringify(row) });
    }
  }
  return { rows: conflicts.length === 0 ? rows : kept, conflicts };
}

/** Drops each dependency and parent that the remote does not have yet, if it is on a cycle. */
export function dropLinksOnCycles(reader: DocumentReader): Conflict[] {
  const { db } = reader;
  const conflicts: Conflict[] = [];
  withoutHistory(db, () => {
    for (const name of pendingNames(db).reverse()) {
      const id = taskIdOf(name);
      if (id === null) continue;
      const base = readBase(db, name);
      const published = base && !base.isMissing ? base.shared.rows : {};
      const known = rowsIn(published, "task_dependencies").map(([, link]) => link.depends_on_id);
      for (const on of db.column<number>("SELECT depends_on_id FROM task_dependencies WHERE task_id = ?", id)) {
        if (known.includes(on) || !cycleClosedBy(db, id, on)) continue;
        db.run("DELETE FROM task_dependencies WHERE task_id = ? AND depends_on_id = ?", id, on);
        rescore(db, [id, on]);
        conflicts.push({ task_id: id, field: "task_dependencies.depends_on_id", kept: null, replaced: on });
      }

      const parent = db.value<number | null>("SELECT parent_id FROM tasks WHERE id = ?", id) ?? null;
      const earlier = published[TASK_ROW]?.parent_id;
      if (parent === null || parent === earlier || !cycleClosedByParent(db, id, parent)) continue;
      const fallback = db.value<number>("SELECT id FROM tasks WHERE id = ?", Number(earlier ?? NaN));
      const kept = fallback === undefined || cycleClosedByParent(db, id, fallback) ? null : fallback;
      db.update("tasks", id, { parent_id: kept });
      conflicts.push({ task_id: id, field: "parent_id", kept, replaced: parent });
    }
  });
  return conflicts;
}
