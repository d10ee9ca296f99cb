import { undo } from "../../../core/tasks/history/undo.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { renderStep } from "./render.ts";

export default defineCommand({
  name: "undo",
  summary: "Take back the last command's changes to tasks",
  details: "Covers tasks with their criteria, dependencies, labels and comments. " +
    "Each run goes one command further back, whoever ran it. Git is not touched. Prints {dry_run, step, " +
    "notes}, with step as in tusk history. Exits 2, changing nothing, when there is nothing to undo, the rows have " +
    "changed since, other rows would be lost, or a cycle would result.",
  flags: {
    dryRun: { type: "boolean", help: "Show what would be undone, and change nothing" },
    step: { type: "integer", min: 1, placeholder: "N", help: "Undo this step of tusk history instead" },
  },
  example: "tusk undo --dry-run",
  writes: true,
  syncs: "around",
  output: "auto",
  async run({ dryRun, step }, context) {
    const undoing = undo(await context.project(), { stepId: step, dryRun });
    const heading = dryRun ? "Would undo:" : "Undid:";
    return {
      json: undoing,
      text: () => [heading, renderStep(undoing.step), ...undoing.notes.map(String).map(oneLine)].join("\n"),
    };
  },
});
