import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { requireChoice } from "../../../platform/text/choices.ts";
import { isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural, requireText } from "../../../platform/text/text.ts";
import { LIMITED_COLUMNS, type LimitedColumn } from "../../store/validation-triggers.ts";
import { rescore } from "../../tasks/score.ts";
import { taskIs } from "../../tasks/state.ts";
import { changeTask } from "../../tasks/task.ts";

/** A row of an open task that holds a value which the new config does not list. */
export interface Use extends LimitedColumn {
  rowId: number;
  taskId: number;
  summary: string;
  value: string;
  /** False when the value was never listed: the list was empty, and allowed anything. */
  wasListed: boolean;
}

const RELIED_ON = { statuses: ["To Do", "In Progress", "Done"], closed_reasons: ["completed"] };

const COLUMNS: readonly LimitedColumn[] = [...LIMITED_COLUMNS, { table: "tasks", column: "assignee", key: "agents" }];

const TASK_OF_ROW: Record<string, string> = {
  tasks: "item.id",
  review_comments: "(SELECT task_id FROM code_reviews WHERE id = item.review_id)",
};

/** The values under a key, of a config that may be invalid. */
function listed(config: JsonObject, key: string): string[] {
  const value = config[key];
  if (key === "agents" && isJsonObject(value)) return Object.keys(value);
  return Array.isArray(value) ? value.filter((item) => typeof item === "string") : [];
}

/** The rule that a criterion of these types has something to run holds for a moved one too. */
function requireSpecs(db: Database, uses: readonly Use[], target: string): void {
  if (!["code", "test", "file"].includes(target)) return;
  const sql = "SELECT coalesce(verification_spec, '') FROM acceptance_criteria WHERE id = ?";
  const bare = uses.find((use) => use.key === "criterion_types" && db.value(sql, use.rowId) === "");
  if (!bare) return;
  throw new TuskError("refused", `Criterion ${bare.rowId} has no spec, so its type cannot become ${target}.`, {
    hint: "Reassign to manual instead.",
  });
}

export function requireReliedOnValues(before: JsonObject, after: JsonObject): void {
  for (const [key, values] of Object.entries(RELIED_ON)) {
    const lost = values.filter((value) => listed(before, key).includes(value) && !listed(after, key).includes(value));
    if (lost.length === 0) continue;
    throw new TuskError("refused", `${quoted(lost)} cannot be removed from ${key}: tusk's commands rely on it.`, {
      hint: `Keep ${quoted(values)} in the list. You can add values of your own.`,
    });
  }
}

/** What open tasks hold that the change from `before` to `after` takes away. */
export function findUses(db: Database, before: JsonObject, after: JsonObject): Use[] {
  return COLUMNS.flatMap((limited) => {
    const [old, kept] = [listed(before, limited.key), listed(after, limited.key)];
    const isFirstLimit = old.length === 0 && kept.length > 0;
    if (!isFirstLimit && old.every((value) => kept.includes(value))) return [];
    const rows = db.all<Pick<Use, "rowId" | "taskId" | "summary" | "value">>(
      `SELECT item.id AS rowId, task.id AS taskId, task.summary, item.${limited.column} AS value
       FROM ${limited.table} item JOIN tasks task ON task.id = ${TASK_OF_ROW[limited.table] ?? "item.task_id"}
       WHERE ${taskIs.open("task")} AND item.${limited.column} <> '' ORDER BY task.id, item.id`,
    );
    return rows
      .filter(({ value }) => !kept.includes(value) && (isFirstLimit || old.includes(value)))
      .map((row) => ({ ...limited, ...row, wasListed: !isFirstLimit }));
  });
}

export function describeUses(uses: readonly Use[]): string {
  const tasks = new Set(uses.map((use) => use.taskId));
  return `${quoted(uses.map((use) => use.value))} is in use by ${plural(tasks.size, "open task")}`;
}

export function inUseError(uses: readonly Use[]): TuskError {
  const lines = uses.map((use) => oneLine(`TASK-${use.taskId} (${use.value}) ${use.summary}`));
  return new TuskError("refused", `${describeUses(uses)}, so nothing was changed:`, {
    details: [...new Set(lines)],
    hint: phrase`Add ${flag("reassign")} NEW to move them to another value in the same step, or close them first.`,
  });
}

/** `target` as the new config spells it. Refuses one that the rows cannot be moved to. */
export function reassignmentTarget(db: Database, after: JsonObject, uses: readonly Use[], target: string): string {
  const key = uses[0]?.key ?? "";
  // Closing a task is for the closing gate alone.
  const remaining = listed(after, key).filter((value) => key !== "statuses" || value !== "Done");
  const choice = remaining.length > 0
    ? requireChoice(target, remaining, "--reassign value")
    : requireText(target, "--reassign value");
  requireSpecs(db, uses, choice);
  if (!uses.some((use) => use.value === choice)) return choice;
  throw new TuskError("invalid", `--reassign names ${quoted([choice])}, which is being removed.`, {
    hint: "Name a value that stays.",
  });
}

/** Call it once the triggers allow `target`. */
export function reassign(db: Database, uses: readonly Use[], target: string): void {
  for (const { table, column, rowId } of uses) {
    if (table === "tasks") changeTask(db, rowId, { [column]: target });
    else db.update(table, rowId, { [column]: target });
  }
  rescore(db, uses.map((use) => use.taskId));
}

function quoted(values: readonly string[]): string {
  return [...new Set(values)].map((value) => oneLine(JSON.stringify(value))).join(", ");
}
