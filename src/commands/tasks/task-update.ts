import { updateTasks } from "../../core/tasks/update.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";
import { CHANGE_FLAG_HINTS, CHANGE_FLAGS, changedTasks, changesFrom } from "./task-changes.ts";

export default defineCommand({
  name: "task-update",
  summary: "Change fields of one task or several",
  details: "Only the fields named change. Prints the task, or an array for several ids. Several tasks change " +
    "all or none, and cannot share a --summary or --description. Exits 1 when a task does not exist. " +
    "A task's status moves with task-start, task-done and task-reopen.",
  args: { id: { type: "id", multiple: true, help: "The tasks" } },
  flags: CHANGE_FLAGS,
  flagHints: CHANGE_FLAG_HINTS,
  replacesText: true,
  example: "tusk task-update 42 --priority High --complexity S",
  writes: true,
  output: "auto",
  exitCodes: { not_found: 1 },
  async run(input, context) {
    const { id: ids } = input;
    if (ids.length === 0) throw new TuskError("usage", "No task id given.", { hint: "Write ids as 4 7 or 4,7." });
    const changes = changesFrom(input, ids);
    if (!changes) {
      const hint = phrase`Name at least one field, as in: ${tusk("task-update", ids.join(" "), "--priority")} High`;
      throw new TuskError("usage", "Nothing to update.", { hint });
    }
    const project = await context.project();
    return changedTasks(project.db, updateTasks(project, ids, changes), ids.length);
  },
});
