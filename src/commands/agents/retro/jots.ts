import { findJots, type Jot } from "../../../core/agents/retro/jots.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";
import { LIST_FORMAT } from "../../reports/task/formats.ts";
import { type TableColumns, tableOr } from "../../table.ts";

const COLUMNS: TableColumns<Jot> = {
  ID: (jot) => jot.id,
  Task: (jot) => jot.task_id && `TASK-${jot.task_id}`,
  Run: (jot) => jot.skill_run_id,
  Category: (jot) => jot.category,
  File: (jot) => jot.file_hint,
  Note: (jot) => jot.note,
};

export default defineCommand({
  name: "jots",
  summary: "List jots, newest first",
  details: "Prints an array of what jot prints. When the limit cuts it short, stderr gives the true total.",
  flags: {
    taskId: { type: "id", help: "Only this task's" },
    skillRunId: { type: "id", help: "Only this skill run's" },
    limit: { type: "integer", min: 1, default: 100, help: "The most to show" },
    format: LIST_FORMAT,
  },
  example: "tusk jots --task-id 42",
  writes: false,
  output: "json",
  async run({ limit, format, ...filter }, context) {
    const { jots, total } = findJots((await context.project()).db, filter, limit);
    if (total > limit) {
      context.report.note(phrase`Showing ${limit} of ${total} jots. For all of them: ${flag("limit")} ${total}`);
    }
    return { json: jots, text: () => tableOr("No jots found.", jots, COLUMNS), format };
  },
});
