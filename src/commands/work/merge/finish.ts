import { summarizeTask } from "../../../core/reports/task/summary.ts";
import { shipTask } from "../../../core/work/merge/ship.ts";
import { withoutEmpty } from "../../../platform/text/json.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { REPORT_FORMAT } from "../../reports/task/formats.ts";
import { OPTIONAL_TASK, taskIdOrCurrent } from "../../current-task.ts";
import { MERGE_FLAGS, mergeOptions } from "./parameters.ts";
import { renderSummary } from "../../reports/task/render-summary.ts";

export default defineCommand({
  name: "finish",
  summary: "Check a task's work, ship it, and close the task",
  details: "Lints, and merges as merge --rebase does. Then it ends the task's skill runs and removes its worktree, " +
    "unless you are in it. For a pull request it finds the one of the task's branch. Prints merge's keys and summary, " +
    "which is task-summary's JSON; on a terminal, the Markdown summary. Exits 2 for any failure but bad usage. The " +
    "task is then still open, and the same command finishes the job.",
  args: { id: OPTIONAL_TASK },
  flags: { ...MERGE_FLAGS, format: { type: "string", choices: REPORT_FORMAT.choices, help: REPORT_FORMAT.help } },
  example: "tusk finish 42",
  writes: true,
  syncs: "around",
  output: "auto",
  exitCodes: { gate: 2 },
  async run({ id: given, format, ...flags }, context) {
    const id = await taskIdOrCurrent(context, given);
    // With -C, nobody stands in the folder that the command acts in.
    const cwd = context.host.startingCwd ?? context.host.cwd;
    const { project, closed } = await shipTask(await context.project(), id, {
      ...mergeOptions(flags, context),
      cwd,
      lint: !flags.skipLint,
    });
    const summary = await summarizeTask(project, id);
    const unblocked = closed.unblocked_tasks.map((task) => oneLine(`- **Now ready:** TASK-${task.id} ${task.summary}`));
    return {
      json: { ...closed, task: withoutEmpty(closed.task), summary },
      text: () => [renderSummary(summary), ...unblocked].join("\n"),
      format: format === "markdown" ? "text" : format,
    };
  },
});
