import { parseId } from "../../core/tasks/ids.ts";
import { labelsOf } from "../../core/tasks/labels.ts";
import type { Task } from "../../core/tasks/task.ts";
import type { TaskChanges } from "../../core/tasks/update.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { Input, Result } from "../command.ts";
import { FIELD_FLAGS, fieldsOf } from "./field-flags.ts";

/** The flags that `edit` and `task-update` share. */
export const CHANGE_FLAGS = {
  summary: { type: "text", aliases: ["title", "t"], help: "A new summary" },
  description: { type: "text", aliases: ["d", "body"], help: "A new description" },
  ...FIELD_FLAGS,
  addLabel: { type: "string", multiple: true, placeholder: "NAME", help: "A label to add" },
  removeLabel: { type: "string", multiple: true, placeholder: "NAME", help: "A label to take off" },
  parent: { type: "string", placeholder: "ID", help: "The larger task that it is a part of; empty for none" },
  deferred: { type: "boolean", help: "Mark it [Deferred]; it expires in 60 days unless it has an expiry" },
  noDeferred: { type: "boolean", help: "Take away that mark, and the expiry" },
} as const;

export const CHANGE_FLAG_HINTS = {
  status: phrase`A task's status moves with ${tusk("start")}, ${tusk("done")}, ${tusk("close")} and ${tusk("reopen")}.`,
};

/** What the flags ask for. Null when none was given. */
export function changesFrom(
  input: Input<Record<never, never>, typeof CHANGE_FLAGS>,
  ids: readonly number[],
): TaskChanges | null {
  const { summary, description, parent, addLabel, removeLabel } = input;
  refuseSharedText(ids, { summary, description });
  const changes: TaskChanges = {
    ...fieldsOf(input),
    summary,
    description,
    deferred: deferralOf(input),
    parent_id: parent === undefined ? undefined : parseParent(parent, "--parent"),
    addLabels: addLabel.length > 0 ? addLabel : undefined,
    removeLabels: removeLabel.length > 0 ? removeLabel : undefined,
  };
  return Object.values(changes).every((value) => value === undefined) ? null : changes;
}

/** Null for no parent. No task has the id 0, so a caller that must send a number can send that. */
export function parseParent(text: string, label: string): number | null {
  return /^\s*(none|0)?\s*$/i.test(text) ? null : parseId(text, label);
}

/** The changed task with its labels, or an array when several ids were given. */
export function changedTasks(db: Database, tasks: readonly Task[], idCount: number): Result {
  // A user's own column of that name comes out as it always has.
  const rows = tasks.map((task) => Object.hasOwn(task, "labels") ? task : { ...task, labels: labelsOf(db, task.id) });
  return {
    json: idCount === 1 ? rows[0] : rows,
    async view(width) {
      const { changedTaskLines } = await import("./render-task.ts");
      return tasks.flatMap((task) => changedTaskLines("Updated", task, labelsOf(db, task.id), width));
    },
  };
}

/** One text for several tasks is a slip, most often missing quotes: `4 --summary Phase 2` would overwrite task 2. */
function refuseSharedText(ids: readonly number[], texts: Record<string, string | undefined>): void {
  const flag = Object.keys(texts).find((name) => texts[name] !== undefined);
  if (flag === undefined || ids.length === 1) return;
  throw new TuskError("usage", `--${flag} is for one task, but ${ids.length} ids were given: ${ids.join(", ")}.`, {
    hint: "Text with spaces needs quotes. To reword several tasks, update them one at a time.",
  });
}

function deferralOf({ deferred, noDeferred }: { deferred: boolean; noDeferred: boolean }): boolean | undefined {
  if (deferred && noDeferred) {
    throw new TuskError("usage", "--deferred and --no-deferred contradict each other.", {
      hint: "Give only one.",
    });
  }
  return deferred || noDeferred ? deferred : undefined;
}
