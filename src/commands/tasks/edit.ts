import { requireTask } from "../../core/tasks/task.ts";
import { updateTasks } from "../../core/tasks/update.ts";
import { TuskError } from "../../platform/errors.ts";
import { withoutEmpty } from "../../platform/text/json.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";
import { OPTIONAL_TASK, taskIdOrCurrent } from "../current-task.ts";
import { CHANGE_FLAG_HINTS, CHANGE_FLAGS, changedTasks, changesFrom } from "./task-changes.ts";

export default defineCommand({
  name: "edit",
  summary: "Change tasks, with flags or in your editor",
  details: "With no flag, a terminal opens $VISUAL or $EDITOR on the task, as Markdown with front matter. Only the " +
    "fields that you change are written. A text that cannot be stored is kept, and the same command opens it again. " +
    "Several tasks change all or none. Prints the task with its labels, or an array for several ids. Exits 2 for an " +
    "unknown task, or a parent that would make a cycle.",
  args: { id: { ...OPTIONAL_TASK, multiple: true } },
  flags: CHANGE_FLAGS,
  flagHints: CHANGE_FLAG_HINTS,
  replacesText: true,
  example: "tusk edit 42 --priority High --add-label urgent",
  writes: true,
  output: "auto",
  async run(input, context) {
    const id = await taskIdOrCurrent(context, input.id[0]);
    const ids = [id, ...input.id.slice(1)];
    const changes = changesFrom(input, ids);
    if (changes) {
      const project = await context.project();
      const result = changedTasks(project.db, updateTasks(project, ids, changes), ids.length);
      return { ...result, json: withoutEmpty(result.json) };
    }

    requireTask((await context.project()).db, id);
    if (ids.length > 1 || !context.host.stdinIsTerminal) {
      const problem = ids.length > 1 ? "The editor takes one task at a time." : "The editor needs a terminal.";
      const hint = phrase`Name what to change, as in: ${tusk("edit", ...ids, "--priority", "High")}`;
      throw new TuskError("usage", `Nothing to change. ${problem}`, { hint });
    }
    const { editInEditor } = await import("./editor/edit-in-editor.ts");
    const isChanged = await editInEditor(context, id);
    const { db } = await context.project();
    const { json, view } = changedTasks(db, [requireTask(db, id)], 1);
    return { json: withoutEmpty(json), view: isChanged ? view : () => [["Nothing was changed."]] };
  },
});
