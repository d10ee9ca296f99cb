import type { Database } from "../../../platform/sqlite.ts";
import { readMeta, writeMeta } from "../../store/meta.ts";

// A history that came from a file can be read, but never undone: undo would write whatever the file says was there.

const KEY = "last_imported_step";

/** Marks every step so far, and every step that a change so far claims to be part of. */
export function markStepsImported(db: Database): void {
  const last = db.value<string>(`
    SELECT CAST(max(id) AS TEXT)
    FROM (SELECT id FROM tusk_steps UNION ALL SELECT step_id FROM tusk_changes WHERE typeof(step_id) = 'integer')`);
  if (last) writeMeta(db, KEY, last);
  // Values with no change would become part of the next one.
  db.run("DELETE FROM tusk_change_values WHERE change_id NOT IN (SELECT id FROM tusk_changes)");
}

export function isImportedStep(db: Database, stepId: number): boolean {
  return stepId <= Number(readMeta(db, KEY) ?? -Infinity);
}
