import { isUnbounded, scopeOf } from "../../core/tasks/scope.ts";
import { requireTask } from "../../core/tasks/task.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "scope-paths",
  isForPython: true,
  summary: "Print a task's scope, one pattern a line",
  details: "An unbounded task prints nothing. Exits 1 for an unknown task, and 3 when the task has no scope and its " +
    "scope_enforced is set.",
  args: { task: { type: "id", help: "The task" } },
  example: "tusk scope-paths 42",
  writes: false,
  output: "text",
  exitCodes: { not_found: 1 },
  async run({ task }, context) {
    const { db } = await context.project();
    const { scope_enforced } = requireTask(db, task);
    const rows = scopeOf(db, task);
    if (rows.length === 0 && scope_enforced) {
      const hint = phrase`Name what it means to change with: ${tusk("scope add", task, "PATH")}`;
      throw new TuskError("gate", `Task ${task} has no scope.`, { hint });
    }
    const patterns = isUnbounded(rows) ? [] : [...new Set(rows.map(({ pattern }) => String(pattern)))];
    return { json: patterns, text: () => patterns.map(oneLine).join("\n") || null };
  },
});
