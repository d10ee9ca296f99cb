import { addFinding } from "../../../core/agents/retro/findings.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "retro-finding add",
  summary: "Record what a retro found, and what was done about it",
  details: "Prints {id, skill_run_id, task_id, category, summary, action_taken, created_at}. " +
    "Exits 1 for an unknown run or task, or a blank category or summary.",
  flags: {
    skillRunId: { type: "id", required: true, help: "The retro's skill run" },
    category: { type: "string", required: true, help: "What retro-themes groups it under" },
    summary: { type: "text", required: true, help: "What was found" },
    taskId: { type: "id", help: "The task that the retro was about" },
    actionTaken: { type: "string", placeholder: "ACTION", help: "Such as task:TASK-9, lint:3 or documented" },
  },
  example:
    'tusk retro-finding add --skill-run-id 4 --category D --summary "Debug prints shipped" --action-taken lint:3',
  writes: true,
  output: "json",
  exitCodes: { not_found: 1, invalid: 1 },
  async run(input, context) {
    return { json: addFinding((await context.project()).db, input) };
  },
});
