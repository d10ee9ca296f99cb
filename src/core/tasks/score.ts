import type { Database } from "../../platform/sqlite.ts";
import { taskIs } from "./state.ts";

const VALUE = `
  CASE priority WHEN 'Highest' THEN 100 WHEN 'High' THEN 80 WHEN 'Medium' THEN 60 WHEN 'Lowest' THEN 20 ELSE 40 END
  + CASE WHEN is_deferred = 1 THEN 0 ELSE 10 END
  + min(15, 5 * (SELECT count(*) FROM task_dependencies WHERE depends_on_id = tasks.id))
  - (SELECT CASE WHEN min(relationship_type IS 'contingent') THEN 10 ELSE 0 END
     FROM task_dependencies WHERE task_id = tasks.id)`;

const SIZE = "CASE complexity WHEN 'XS' THEN 1 WHEN 'S' THEN 2 WHEN 'L' THEN 5 WHEN 'XL' THEN 8 ELSE 3 END";

const SCORE = `CAST(round((${VALUE}) * 1.0 / ${SIZE}) AS INTEGER)`;

// Rows whose score stands are left alone, so that scoring a large backlog writes next to nothing.
const RESCORE = `UPDATE tasks SET priority_score = ${SCORE} WHERE ${
  taskIs.open("tasks")
} AND priority_score IS NOT ${SCORE}`;

/** Sets the score (value for size) of these tasks, or of all. Tasks that are Done keep theirs. */
export function rescore(db: Database, ids?: readonly number[]): void {
  if (ids === undefined) db.run(RESCORE);
  else for (const id of ids) db.run(`${RESCORE} AND id = ?`, id);
}
