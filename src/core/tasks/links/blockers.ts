import { sqlTime } from "../../../platform/clock.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import { configuredValue } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import type { TableRow } from "../../store/tables/tables.ts";
import { requireTask } from "../task.ts";
import type { TaskHeading } from "./dependency-queries.ts";

/** Something outside the backlog that keeps a task from being ready until it is resolved. */
export interface Blocker extends TableRow<"external_blockers"> {
  task_summary: string | null;
}

export interface HeldTask extends TaskHeading {
  open_blockers: number;
}

const SELECT_BLOCKERS = `
  SELECT blocker.id, blocker.task_id, task.summary AS task_summary, blocker.description, blocker.blocker_type,
    blocker.is_resolved, blocker.created_at, blocker.resolved_at, blocker.resolution_note
  FROM external_blockers blocker
  LEFT JOIN tasks task ON task.id = blocker.task_id`;

export function addBlocker(project: Project, taskId: number, description: string, type?: string): Blocker {
  const { db, config, report } = project;
  const columns = {
    task_id: taskId,
    description: requireText(description, "description"),
    blocker_type: type === undefined ? null : configuredValue(config, "blocker_types", type),
  };
  return db.write(() => {
    if (requireTask(db, taskId).status === "Done") report.warn(`Task #${taskId} is Done, so this holds nothing up.`);
    return requireBlocker(db, db.insert("external_blockers", columns));
  });
}

/** Resolves a blocker. A repeat keeps the first time and the first note. */
export function resolveBlocker(
  { db, report }: Project,
  id: number,
  note?: string,
): { blocker: Blocker; wasOpen: boolean } {
  if (note !== undefined) requireText(note, "note");
  return db.write(() => {
    const before = requireBlocker(db, id);
    const wasOpen = !before.is_resolved;
    if (wasOpen) db.update("external_blockers", id, { is_resolved: 1, resolved_at: sqlTime() });

    if (note !== undefined && note !== before.resolution_note) {
      if (wasOpen || before.resolution_note === null) db.update("external_blockers", id, { resolution_note: note });
      else report.warn(`Blocker #${id} keeps the note it was resolved with. The new one was not stored.`);
    }
    return { blocker: requireBlocker(db, id), wasOpen };
  });
}

/** Returns the blocker as it was. */
export function removeBlocker(db: Database, id: number): Blocker {
  return db.write(() => {
    const blocker = requireBlocker(db, id);
    db.run("DELETE FROM external_blockers WHERE id = ?", id);
    return blocker;
  });
}

/** A task's blockers, open and resolved, by id. */
export function blockersOf(db: Database, taskId: number): Blocker[] {
  requireTask(db, taskId);
  return db.all<Blocker>(`${SELECT_BLOCKERS} WHERE blocker.task_id = ? ORDER BY blocker.id`, taskId);
}

export function allBlockers(db: Database): Blocker[] {
  return db.all<Blocker>(`${SELECT_BLOCKERS} ORDER BY blocker.id`);
}

/** Open tasks that have an open blocker, by id. */
export function heldTasks(db: Database): HeldTask[] {
  return db.all<HeldTask>(
    `SELECT id, summary, status, priority, count(*) AS open_blockers
     FROM v_blocked_tasks
     WHERE block_reason = 'external_blocker'
     GROUP BY id
     ORDER BY id`,
  );
}

function requireBlocker(db: Database, id: number): Blocker {
  const blocker = db.get<Blocker>(`${SELECT_BLOCKERS} WHERE blocker.id = ?`, id);
  if (blocker) return blocker;
  throw new TuskError("not_found", `Blocker #${id} not found.`, {
    hint: phrase`Give the blocker's id, not its task's. List them with: ${tusk("blockers all")}`,
  });
}
