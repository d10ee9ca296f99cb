import type { VNode } from "preact";
import type { Card } from "../../../core/reports/board/data.ts";
import { usePage } from "../context.ts";

/** The branch, the worktree and the checkpoints stay. */
export function ReleaseButton({ task }: { task: Card }): VNode | null {
  const { editor } = usePage();
  const change = {
    command: "claims release",
    input: { ids: task.id },
    said: `Released TASK-${task.id}. Its work is kept`,
  };
  return editor && <button type="button" class="button" onClick={() => editor.make(change)}>Release claim</button>;
}

/** What can be done to a task as a whole, in the state that it is in. */
export function TaskActions({ task }: { task: Card }): VNode | null {
  const { editor } = usePage();
  if (!editor) return null;
  if (task.column === "in_progress") return <ReleaseButton task={task} />;
  const { id } = task;
  const action = (label: string, command: string, input: object, said: string): VNode => (
    <button
      type="button"
      class="button"
      onClick={() => editor.make({ command, input: { id, ...input }, said })}
    >
      {label}
    </button>
  );
  if (task.column === "done") return action("Reopen", "reopen", {}, `Reopened TASK-${id}`);
  return (
    <>
      {task.is_deferred
        ? action("Resume", "edit", { noDeferred: true }, `TASK-${id} is no longer deferred`)
        : action("Defer", "edit", { deferred: true }, `Deferred TASK-${id}`)}
      {action("Drop", "close", { reason: "wont_do" }, `Dropped TASK-${id}`)}
    </>
  );
}
