import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { hintLines, type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Project } from "../../store/project.ts";
import { whileReopening } from "../../store/validation-triggers.ts";
import {
  cycleClosedBy,
  cycleClosedByParent,
  describeCycle,
  type LinkIds,
  linksOnCycles,
  parentsOnCycles,
  storedParents,
} from "../links/cycles.ts";
import { rescore } from "../score.ts";
import { endSessions, openSessionOf } from "../sessions.ts";
import { isImportedStep } from "./imported-steps.ts";
import { Reverter } from "./reverter.ts";
import {
  type Change,
  changesOf,
  fieldsOf,
  findStep,
  lastCommand,
  type ShownStep,
  showStep,
  type Step,
} from "./steps.ts";

export interface Undoing {
  dry_run: boolean;
  /** The step that is taken back, with the changes as it made them. */
  step: ShownStep;
  /** What else happened, and what could not be taken back. */
  notes: Message[];
}

const NOT_TOUCHED = "Git is not touched: commits, branches and files stay as they are.";

/** Takes back one step, whole or not at all: the last command, unless `stepId` names another. */
export function undo(project: Project, { stepId, dryRun }: { stepId?: number; dryRun: boolean }): Undoing {
  const { db } = project;
  return whileReopening(db, () => {
    const step = chooseStep(db, stepId);
    const shown = showStep(db, step);
    // A dry run does the real work and rolls it back, so that it refuses exactly when the real one would.
    db.exec("SAVEPOINT undoing");
    const notes = revertOrExplain(db, step);
    if (stepId === undefined) notes.push(...describeLaterOutsideStep(db, step));
    project.recorder.noteUndoing(step.id);
    db.exec(dryRun ? "ROLLBACK TO undoing; RELEASE undoing" : "RELEASE undoing");
    return { dry_run: dryRun, step: { ...shown, is_undone: dryRun ? 0 : 1 }, notes: [...notes, NOT_TOUCHED] };
  });
}

function chooseStep(db: Database, id: number | undefined): Step {
  const hint = phrase`See the steps with: ${tusk("history")}`;
  const step = id === undefined ? lastCommand(db) : findStep(db, id);
  if (!step) {
    const message = id === undefined ? "There is no command to undo." : `Step ${id} is not in the history.`;
    throw new TuskError("not_found", message, { hint });
  }
  if (step.is_undone) throw new TuskError("refused", `Step ${step.id} is already undone.`, { hint });
  if (isImportedStep(db, step.id)) {
    throw new TuskError("refused", `Step ${step.id} came from an imported file, so it cannot be undone.`, {
      hint: phrase`To go back to before the import, pick its snapshot from: ${tusk("backup list")}`,
    });
  }
  if (step.undoes === null) return step;
  throw new TuskError("refused", `Step ${step.id} is itself an undo.`, {
    hint: "Run the first command again instead.",
  });
}

function revertOrExplain(db: Database, step: Step): Message[] {
  try {
    return revertStep(db, step);
  } catch (cause) {
    if (!(cause instanceof TuskError) || cause.kind === "storage") throw cause;
    throw new TuskError("refused", `Cannot undo step ${step.id}: ${cause.message}`, {
      details: [
        `Step ${step.id} is: ${step.command ?? "a change made outside tusk"}`,
        `Nothing changed. ${NOT_TOUCHED}`,
      ],
      hint: hintLines(
        phrase`Read ${tusk("history")}, then pick a step with ${tusk("undo", "--step", "N")}`,
        `Or go back to ${snapshotOf(step)}`,
      ),
      cause,
    });
  }
}

function revertStep(db: Database, step: Step): Message[] {
  if (!step.is_complete) throw new TuskError("refused", "it changed more than the history keeps of one step.");
  const changes = changesOf(db, step.id);
  const reverter = new Reverter(db);
  const scored = new Set<number>();
  const links: [number, number][] = [];
  const reparented = new Set<number>();
  const moved = new Map<number, Change>();

  for (const change of changes.toReversed()) {
    reverter.revert(change);
    const fields = fieldsOf(db, change);
    if (change.table_name === "tasks") {
      scored.add(change.task_id);
      if (fields.parent_id?.old) reparented.add(change.task_id);
      if (change.action === "update" && fields.status) moved.set(change.task_id, change);
    } else if (change.table_name === "task_dependencies") {
      const from = Number(fields.task_id?.old ?? change.task_id);
      const to = Number(fields.depends_on_id?.old ?? change.row_id);
      for (const id of [change.task_id, change.row_id, from, to]) scored.add(id);
      if (change.action === "delete" || from !== change.task_id || to !== change.row_id) links.push([from, to]);
    }
  }
  requireNoCycle(db, links, reparented);
  rescore(db, [...scored]);
  const sessionNotes = [...moved.values()].flatMap((change) => settleSession(db, reverter, step, change));
  return [...reverter.notes, ...sessionNotes, ...describeLosses(reverter, step, changes)];
}

/** Only a cycle through a link or a parent that the undo has brought back counts. */
function requireNoCycle(db: Database, restored: readonly [number, number][], reparented: ReadonlySet<number>): void {
  if (restored.length === 0 && reparented.size === 0) return;
  const keys = new Set(restored.map(String));
  const links = db.all<LinkIds>("SELECT task_id, depends_on_id FROM task_dependencies");
  const parents = storedParents(db);
  const link = linksOnCycles(links, parents).find((link) => keys.has(`${link.task_id},${link.depends_on_id}`));
  const child = parentsOnCycles(parents, links).find(({ id }) => reparented.has(id));
  const cycle = link
    ? cycleClosedBy(db, link.task_id, link.depends_on_id)
    : child && cycleClosedByParent(db, child.id, child.parent_id);
  if (!cycle) return;
  throw new TuskError("refused", `it would make a ${link ? "dependency" : "parent"} cycle: ${describeCycle(cycle)}.`);
}

/** Only a task in progress may have an open session. `change` is the one that moved its status. */
function settleSession(db: Database, reverter: Reverter, step: Step, change: Change): Message[] {
  const id = change.task_id;
  const session = openSessionOf(db, id);
  if (db.value<string>("SELECT status FROM tasks WHERE id = ?", id) === "In Progress") {
    return session
      ? []
      : [phrase`Task ${id} is In Progress with no open session. To take it up: ${tusk("task-start", id)}`];
  }
  if (!session) return [];
  // The session that a start opened goes with it, unless something has been booked to it.
  const isRemoved = reverter.rowsPointingTo("task_sessions", session.id).length === 0 && db.run(
        `DELETE FROM task_sessions
         WHERE id = ? AND started_at BETWEEN datetime(?, '-1 second') AND datetime(?, '+1 second')
           AND coalesce(cost_dollars, tokens_in, tokens_out, lines_added, lines_removed) IS NULL`,
        session.id,
        step.at,
        change.changed_at,
      ) > 0;
  if (!isRemoved) endSessions(db, id);
  return [`Session ${session.id} of task ${id} is ${isRemoved ? "removed" : "ended"}, so nobody holds the task.`];
}

function describeLosses(reverter: Reverter, step: Step, changes: readonly Change[]): Message[] {
  const tables = new Set(changes.filter(({ action }) => action === "delete").map(({ table_name }) => table_name));
  const losses = [...tables].flatMap((table) => reverter.ownColumns(table).map(({ name }) => `${table}.${name}`));
  if (tables.has("acceptance_criteria")) losses.unshift("the tool-call costs of deleted criteria");
  if (tables.has("tasks")) {
    losses.unshift("the blockers, notes, reviews, status log and other rows that went with deleted tasks");
  }
  if (losses.length === 0) return [];
  return [`Not brought back, if there were any: ${losses.join("; ")}. Look in ${snapshotOf(step)}`];
}

function describeLaterOutsideStep(db: Database, step: Step): Message[] {
  const sql = "SELECT max(id) FROM tusk_steps WHERE id > ? AND command IS NULL AND is_undone = 0";
  const id = db.value<number | null>(sql, step.id);
  return id ? [phrase`A later change made outside tusk stays. To undo that too: ${tusk("undo", "--step", id)}`] : [];
}

function snapshotOf(step: Step): string {
  return step.snapshot === null ? `a snapshot from before ${step.at} UTC` : `the snapshot ${step.snapshot}`;
}
