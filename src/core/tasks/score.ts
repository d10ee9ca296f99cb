import { type Database, quoteText } from "../../platform/sqlite.ts";
import { hasOwnScale, type Scale, valuesOn } from "../config/scales.ts";
import { appliedConfigText } from "../store/applied-config.ts";
import { taskIs } from "./state.ts";

/** What each place on a scale counts for, and what a value that is not on it does. */
const WEIGHTS = {
  priorities: { column: "priority", values: [100, 80, 60, 40, 20], otherwise: 40 },
  complexity: { column: "complexity", values: [1, 2, 3, 5, 8], otherwise: 3 },
};

const ACTIVE_BONUS = "CASE WHEN is_deferred = 1 THEN 0 ELSE 10 END";

const LINK_BONUS = `
  min(15, 5 * (SELECT count(*) FROM task_dependencies WHERE depends_on_id = tasks.id))
  - (SELECT CASE WHEN min(relationship_type IS 'contingent') THEN 10 ELSE 0 END
     FROM task_dependencies WHERE task_id = tasks.id)`;

/** The tasks whose `LINK_BONUS` may be other than 0. */
const LINKED_TASKS = `
  SELECT depends_on_id FROM task_dependencies
  UNION ALL SELECT task_id FROM task_dependencies WHERE relationship_type = 'contingent'`;

const SCORE_INDEX = "tusk_unusual_scores";
const MOST_TASKS_WITHOUT_INDEX = 500;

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
  const scoreWith = (bonus: string): string =>
    `CAST(round((${weight("priorities")} + ${ACTIVE_BONUS} + ${bonus}) * 1.0 / ${weight("complexity")}) AS INTEGER)`;
  const differsFrom = (sql: string): string => `${taskIs.open("tasks")} AND priority_score IS NOT ${sql}`;

  // Rows whose score stands are left alone, so that scoring a large backlog writes next to nothing.
  const score = scoreWith(LINK_BONUS);
  const update = `UPDATE tasks SET priority_score = ${score} WHERE ${differsFrom(score)}`;
  if (ids !== undefined) return ids.forEach((id) => db.run(`${update} AND id = ?`, id));
  const isUnusual = differsFrom(scoreWith("0"));
  keepIndexOf(db, isUnusual);
  db.run(`${update} AND id IN (SELECT id FROM tasks WHERE ${isUnusual} UNION ALL ${LINKED_TASKS})`);
}

/**
 * Every new task rescores all the others, since raw SQL may have changed any. In a large backlog a partial index lists
 * the few whose score is not that of a task without links. It follows from the config, so no migration can make it.
 */
function keepIndexOf(db: Database, condition: string): void {
  const sql = `CREATE INDEX ${SCORE_INDEX} ON tasks (id) WHERE ${condition}`;
  if (db.value("SELECT sql FROM sqlite_schema WHERE name = ?", SCORE_INDEX) === sql) return;
  db.exec(`DROP INDEX IF EXISTS ${SCORE_INDEX}`);
  if (Number(db.value("SELECT count(*) FROM tasks")) > MOST_TASKS_WITHOUT_INDEX) db.exec(sql);
}

/** Call it when a config has been applied in place of `earlierText`. Scores stand unless a project's own scale is involved. */
export function rescoreForConfig(db: Database, earlierText: string | undefined): void {
  const configs = [earlierText, appliedConfigText(db)].map((text) => JSON.parse(text ?? "{}"));
  if (configs.some((config) => hasOwnScale(config, "priorities") || hasOwnScale(config, "complexity"))) rescore(db);
}
