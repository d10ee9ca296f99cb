import { TuskError } from "../../../platform/errors.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { foldCase } from "../../../platform/text/fold.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { allowedValues } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { requireTask } from "../../tasks/task.ts";
import { commentsOnTask, type Resolution, RESOLUTIONS, resolveComment } from "./comments.ts";
import { deferComment, type Deferral } from "./defer.ts";

export interface Settlement extends Record<Resolution, readonly number[]> {
  /** Why the dismissed ones were. */
  note?: string;
}

/** Resolves several of a task's findings, all or none. Each deferred one becomes a task; returns what became of those. */
export function settleFindings(
  project: Project,
  taskId: number,
  settlement: Settlement,
): (Deferral & { id: number })[] {
  const { db, config } = project;
  const ids = RESOLUTIONS.flatMap((resolution) => [...new Set(settlement[resolution])]);
  const twice = ids.find((id, index) => ids.indexOf(id) !== index);
  if (twice !== undefined) {
    throw new TuskError("usage", `Finding ${twice} is given two resolutions.`, { hint: "Name each finding once." });
  }
  return db.write(() => {
    const { domain } = requireTask(db, taskId);
    const own = commentsOnTask(db, taskId).map(({ id }) => id);
    const stray = ids.find((id) => !own.includes(id));
    if (stray !== undefined) {
      const hint = phrase`Nothing was changed. See its findings with: ${tusk("review list", taskId)}`;
      throw new TuskError("not_found", `Task ${taskId} has no finding ${stray}.`, { hint });
    }
    for (const id of settlement.fixed) resolveComment(db, id, "fixed");
    for (const id of settlement.dismissed) resolveComment(db, id, "dismissed", { note: settlement.note });
    const fields = { domain: domain ?? undefined, taskType: typeOfDeferredWork(config) };
    return [...new Set(settlement.deferred)].map((id) => ({ id, ...deferComment(project, id, fields) }));
  });
}

/** A finding that can wait is upkeep, not a bug. */
function typeOfDeferredWork(config: ConfigFile): string {
  const types = allowedValues(config, "task_types");
  const upkeep = ["refactor", "chore"].map((type) => findChoice(type, types)).find(Boolean);
  return upkeep ?? types.find((type) => foldCase(type) !== "bug") ?? types[0] ?? "refactor";
}
