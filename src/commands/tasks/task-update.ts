import { type TaskChanges, updateTasks } from "../../core/tasks/update.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";
import { FIELD_FLAGS, fieldsOf } from "./field-flags.ts";

export default defineCommand({
  name: "task-update",
  summary: "Change fields of one task or several",
  details: "Only the fields named change. Prints the task, or an array for several ids. Several tasks change " +
    "all or none, and cannot share a --summary or --description. Exits 1 when a task does not exist. " +
    "A task's status moves with task-start, task-done and task-reopen.",
  args: { id: { type: "id", multiple: true, help: "The tasks" } },
  flags: {
    summary: { type: "text", help: "A new summary" },
    description: { type: "text", help: "A new description" },
    ...FIELD_FLAGS,
    deferred: { type: "boolean", help: "Mark it [Deferred]; it expires in 60 days unless it has an expiry" },
    noDeferred: { type: "boolean", help: "Take away that mark, and the expiry" },
  },
  example: "tusk task-update 42 --priority High --complexity S",
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run(input, context) {
    const { id: ids, summary, description } = input;
    if (ids.length === 0) throw new TuskError("usage", "No task id given.", { hint: "Write ids as 4 7 or 4,7." });
    refuseSharedText(ids, { summary, description });
    const changes: TaskChanges = { ...fieldsOf(input), summary, description, deferred: deferralOf(input) };
    if (Object.values(changes).every((value) => value === undefined)) {
      const hint = phrase`Name at least one field, as in: ${tusk("task-update", ids.join(" "), "--priority")} High`;
      throw new TuskError("usage", "Nothing to update.", { hint });
    }
    const tasks = updateTasks(await context.project(), ids, changes);
    return { json: ids.length === 1 ? tasks[0] : tasks };
  },
});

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
