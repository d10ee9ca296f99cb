import { type Database, quoteText } from "../../platform/sqlite.ts";
import { hasOwnScale, type Scale, valuesOn } from "../config/scales.ts";
import { appliedConfigText } from "../store/applied-config.ts";
import { taskIs } from "./state.ts";

/** What each place on a scale counts for, and what a value that is not on it does. */
const WEIGHTS = {
  priorities: { column: "priority", values: [100, 80, 60, 40, 20], otherwise: 40 },
  complexity: { column: "complexity", values: [1, 2, 3, 5, 8], otherwise: 3 },
};

const BONUS = `
  CASE WHEN is_deferred = 1 THEN 0 ELSE 10 END
  + min(15, 5 * (SELECT count(*) FROM task_dependencies WHERE depends_on_id = tasks.id))
  - (SELECT CASE WHEN min(relationship_type IS 'contingent') THEN 10 ELSE 0 END
     FROM task_dependencies WHERE task_id = tasks.id)`;

/**
 * Sets the score (value for size) of these tasks, or of all. Tasks that are Done keep theirs.
 * It goes by the config that the database's triggers hold its rows to.
 */
export function rescore(db: Database, ids?: readonly number[]): void {
  const config = JSON.parse(appliedConfigText(db) ?? "{}");
  const weight = (scale: Scale): string => {
    const { column, values, otherwise } = WEIGHTS[scale];
    const cases = [...valuesOn(config, scale, values)].map(([name, value]) => `WHEN ${quoteText(name)} THEN ${value}`);
    return `CASE ${column} ${cases.join(" ")} ELSE ${otherwise} END`;
  };
  const score = `CAST(round((${weight("priorities")} + ${BONUS}) * 1.0 / ${weight("complexity")}) AS INTEGER)`;
  // Rows whose score stands are left alone, so that scoring a large backlog writes next to nothing.
  const sql = `UPDATE tasks SET priority_score = ${score} WHERE ${
    taskIs.open("tasks")
  } AND priority_score IS NOT ${score}`;
  if (ids === undefined) db.run(sql);
  else for (const id of ids) db.run(`${sql} AND id = ?`, id);
}

/** Call it when a config has been applied in place of `earlierText`. Scores stand unless a project's own scale is involved. */
export function rescoreForConfig(db: Database, earlierText: string | undefined): void {
  const configs = [earlierText, appliedConfigText(db)].map((text) => JSON.parse(text ?? "{}"));
  if (configs.some((config) => hasOwnScale(config, "priorities") || hasOwnScale(config, "complexity"))) rescore(db);
}
