import { addJot } from "../../../core/agents/retro/jots.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "jot",
  summary: "Note something for the retrospective, as it happens",
  details: "The note goes to the newest open skill run and its task. Prints {id, skill_run_id, task_id, category, " +
    "note, file_hint, skill_hint, created_at}. Exits 1 when no run is open.",
  args: {
    category: { type: "string", help: "A word to group it by, such as process or tooling" },
    note: { type: "text", help: "What you noticed" },
  },
  flags: {
    file: { type: "string", placeholder: "PATH", help: "The file that it concerns" },
    skill: { type: "string", placeholder: "NAME", help: "The skill that it concerns" },
    taskId: { type: "id", help: "Use this task's newest open run, when several agents work at once" },
  },
  example: 'tusk jot tooling "The fixtures take 40 s to load" --file tests/fixtures.ts',
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run(jot, context) {
    return { json: addJot((await context.project()).db, jot) };
  },
});
