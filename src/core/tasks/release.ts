import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { Project } from "../store/project.ts";
import { type ClaimedTask, describeClaim, findClaimedTask, idleClaims } from "./claims.ts";
import { addProgress } from "./progress.ts";
import { reopenTask } from "./reopen.ts";
import { requireTask } from "./task.ts";

/** Some tasks by id, or all whose claims are idle. */
export type ClaimChoice = readonly number[] | "idle";

/** What `releaseClaims` would free. Refuses a task that is not in progress. */
export function planRelease(db: Database, choice: ClaimChoice): ClaimedTask[] {
  return db.read(() => choice === "idle" ? idleClaims(db) : [...new Set(choice)].map((id) => requireClaimed(db, id)));
}

/**
 * Moves the tasks back to To Do, all or none, and returns their claims as they stood.
 * It chooses under the write lock, so a task that has just been taken up again is not freed as idle.
 */
export function releaseClaims(project: Project, choice: ClaimChoice): ClaimedTask[] {
  const { db } = project;
  return db.write(() => {
    const tasks = planRelease(db, choice);
    for (const task of tasks) {
      reopenTask(project, task.id);
      addProgress(db, task.id, { note: `Claim released (${describeClaim(task)}). The work so far is kept.` });
    }
    return tasks;
  });
}

function requireClaimed(db: Database, id: number): ClaimedTask {
  const claimed = findClaimedTask(db, id);
  if (claimed) return claimed;
  const task = requireTask(db, id);
  throw new TuskError("refused", `Task ${id} has no claim: it is ${task.bakeoff_shadow ? "a shadow" : task.status}.`, {
    hint: phrase`Nothing was released. List the claims with: ${tusk("claims")}`,
  });
}
