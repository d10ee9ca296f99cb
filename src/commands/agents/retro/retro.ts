import { recurringThemes } from "../../../core/agents/retro/findings.ts";
import { lastClosedTask } from "../../../core/agents/retro/last-closed.ts";
import { retroSignals } from "../../../core/agents/retro/signals.ts";
import { defineCommand } from "../../command.ts";
import { MIN_RECURRENCE, WINDOW_DAYS } from "./theme-flags.ts";

export default defineCommand({
  name: "retro",
  summary: "Gather what a retro starts from: a task's signals, and the recurring themes",
  details: "Prints {task_id, signals, themes}, with the output of retro-signals and retro-themes. " +
    "Exits 1 for an unknown task, or when none is named and none has been closed.",
  args: { id: { type: "id", optional: true, help: "The task; by default the one closed last" } },
  flags: { windowDays: WINDOW_DAYS, minRecurrence: { ...MIN_RECURRENCE, default: 3 } },
  example: "tusk retro 42",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ id, ...themeOptions }, context) {
    const project = await context.project();
    const taskId = id ?? lastClosedTask(project.db);
    const signals = await retroSignals(project, taskId);
    return { json: { task_id: taskId, signals, themes: recurringThemes(project.db, themeOptions) } };
  },
});
