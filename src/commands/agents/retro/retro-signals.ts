import { retroSignals } from "../../../core/agents/retro/signals.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "retro-signals",
  summary: "Show the signs of friction in a task's records",
  details: "Prints {task_id, complexity, reopen_count, rework_chain, review_themes, deferred_review_comments, " +
    "skipped_criteria, tool_call_outliers, tool_errors, unconsumed_next_steps}. Exits 1 for an unknown task.",
  args: { id: { type: "id", help: "The task" } },
  example: "tusk retro-signals 42",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ id }, context) {
    return { json: await retroSignals(await context.project(), id) };
  },
});
