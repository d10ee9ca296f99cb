import type { Project } from "../store/project.ts";
import { type BacklogTask, openBacklog } from "../tasks/list.ts";
import { rescore } from "../tasks/score.ts";
import { taskIs } from "../tasks/state.ts";

/** Rescores every open task. Bakeoff shadows are counted in `scored` but left out of the ranking. */
export function rankBacklog(project: Project): { scored: number; ranking: BacklogTask[] } {
  const { db } = project;
  return db.write(() => {
    rescore(db);
    const scored = db.value<number>(`SELECT count(*) FROM tasks WHERE ${taskIs.open("tasks")}`) ?? 0;
    return { scored, ranking: openBacklog(project) };
  });
}
