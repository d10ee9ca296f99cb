import type { Database } from "../../../platform/sqlite.ts";
import { shorten } from "../../../platform/text/text.ts";
import { RECORDED_TABLES } from "../../store/tables/recorded-tables.ts";
import { describeRowWithinTask } from "../../tasks/history/describe-row.ts";
import { type Change, editedFields, fieldsOf, LINKS_TASKS, type ShownValue } from "../../tasks/history/steps.ts";
import type { HistoryEvent, TaskDetails } from "./data.ts";

export const EVENTS_PER_TASK = 20;
const PHRASES_PER_EVENT = 8;
const VALUE_LENGTH = 60;

interface TaskChange extends Change {
  /** The task in whose history it stands. A dependency is in that of both its tasks. */
  owner: number;
  step_id: number;
  actor: string | null;
  command: string | null;
}

interface Transition {
  from_status: string | null;
  to_status: string;
  at: string;
}

const CHANGES = `
  SELECT change.*, step.actor, step.command
  FROM (
    SELECT task_id AS owner, * FROM tusk_changes
    UNION ALL SELECT row_id, * FROM tusk_changes WHERE ${LINKS_TASKS}) change
  JOIN tusk_steps step ON step.id = change.step_id
  WHERE ?1 IS NULL OR owner = ?1
  ORDER BY change.id`;

const TRANSITIONS = `
  SELECT from_status, to_status, coalesce(datetime(changed_at), changed_at) AS at
  FROM task_status_transitions WHERE task_id = ? ORDER BY id DESC`;

/**
 * Looks up the latest events of any task, or of just one. The log of statuses supplies those from before the recorded
 * history begins. That history is bounded, so it is read once.
 */
export function taskHistories(
  db: Database,
  onlyId?: number,
): (taskId: number) => Pick<TaskDetails, "history" | "history_omitted"> {
  const changesByTask = Map.groupBy(db.all<TaskChange>(CHANGES, onlyId ?? null), (change) => change.owner);
  return (taskId) => {
    const changes = changesByTask.get(taskId) ?? [];
    const steps = [...Map.groupBy(changes, (change) => change.step_id).values()].reverse();
    const recordedSince = changes[0]?.changed_at;
    const earlier = db.all<Transition>(TRANSITIONS, taskId).filter(({ at }) => !recordedSince || at < recordedSince);
    const recorded = steps.slice(0, EVENTS_PER_TASK).map((step) => stepEvent(db, step));
    const history = [...recorded, ...earlier.map(transitionEvent)].slice(0, EVENTS_PER_TASK);
    return { history, history_omitted: steps.length + earlier.length - history.length };
  };
}

function stepEvent(db: Database, changes: readonly TaskChange[]): HistoryEvent {
  const { changed_at, actor, command } = changes.at(-1) as TaskChange;
  const phrases = changes.flatMap((change) => describe(db, change));
  const more = phrases.splice(PHRASES_PER_EVENT).length;
  return { at: changed_at, actor, command, changes: more > 0 ? [...phrases, `and ${more} more`] : phrases };
}

function transitionEvent({ from_status, to_status, at }: Transition): HistoryEvent {
  return { at, actor: null, command: null, changes: [`status: ${brief(from_status)} → ${brief(to_status)}`] };
}

function describe(db: Database, change: TaskChange): string[] {
  const subject = subjectOf(db, change);
  if (change.action === "insert") return [subject ? `${subject} added` : "created"];
  if (change.action !== "update") {
    return [`${subject || "task"} ${change.action === "delete" ? "removed" : "replaced"}`];
  }

  const fields = fieldsOf(db, change);
  if (fields.is_completed) return [`${subject} ${fields.is_completed.new ? "done" : "reopened"}`];
  // The event has a time of its own, so the times that come with a new status add nothing.
  const hidden = fields.status ? ["started_at", "closed_at"] : [];
  return editedFields(change.table_name, fields)
    .filter(([field]) => !hidden.includes(field))
    .map(([field, values]) => {
      const label = `${subject} ${field.replaceAll("_", " ")}`.trimStart();
      return `${label}: ${brief(values.old)} → ${brief(values.new)}`;
    });
}

/** Empty for the task itself. */
function subjectOf(db: Database, change: TaskChange): string {
  const { table_name, owner, task_id, row_id } = change;
  if (table_name === "tasks") return "";
  if (table_name !== "task_dependencies") {
    const needsFields = RECORDED_TABLES.get(table_name)?.keyInValues.length;
    return describeRowWithinTask(change, needsFields ? fieldsOf(db, change) : {});
  }
  return owner === task_id ? `dependency on #${row_id}` : `dependent #${task_id}`;
}

function brief(value: ShownValue): string {
  return value === null || value === "" ? "none" : shorten(String(value).replace(/\s+/g, " "), VALUE_LENGTH);
}
