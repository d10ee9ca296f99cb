import { removeScopeRow, SCOPE_SOURCES, scopeOf, type ScopeRow } from "../../core/tasks/scope.ts";
import { requireTask } from "../../core/tasks/task.ts";
import { widenScope } from "../../core/work/widen-scope.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";
import { table, type TableColumns, tableOr } from "../table.ts";

const TASK = { type: "id", help: "The task" } as const;

const COLUMNS: TableColumns<ScopeRow> = {
  ID: (row) => row.id,
  Pattern: (row) => row.pattern,
  Source: (row) => row.source,
  Reason: (row) => row.reason,
};

const list = defineCommand({
  name: "scope list",
  summary: "List the paths that a task means to change",
  details:
    "Prints [{id, task_id, pattern, source, reason, locked_at, locked_by, created_at}], by id. When a task has " +
    "any, commit warns of files outside them. Exits 1 for an unknown task.",
  args: { task: TASK },
  example: "tusk scope list 42",
  writes: false,
  output: "auto",
  exitCodes: { not_found: 1 },
  async run({ task }, context) {
    const { db } = await context.project();
    const rows = scopeOf(db, requireTask(db, task).id);
    return { json: rows, text: () => tableOr(`Task #${task} has no scope.`, rows, COLUMNS) };
  },
});

const add = defineCommand({
  name: "scope add",
  summary: "Add a path or a glob to a task's scope",
  details:
    "Prints the row; a repeat prints the first. The source is expanded_mid_task once the task has a checkpoint " +
    "or a criterion with a commit, and operator_declared before. An unbounded task stores nothing, and prints " +
    "{task_id, pattern, source, unbounded, note}. Exits 1 for an unknown task, and 2 for a path that is outside the " +
    "project, or that does not exist and whose source is not creates.",
  args: { task: TASK, pattern: { type: "string", help: "A file, folder or glob, from the top of the repository" } },
  flags: {
    reason: { type: "text", help: "Why the task needs it" },
    source: { type: "string", choices: SCOPE_SOURCES, help: "How it came in" },
  },
  example: "tusk scope add 42 'docs/**' --reason \"The manual names the flag\"",
  writes: true,
  output: "auto",
  exitCodes: { not_found: 1 },
  async run({ task, ...widening }, context) {
    const row = await widenScope(await context.project(), task, widening);
    return { json: row, text: () => "note" in row ? row.note : table([row], COLUMNS) };
  },
});

const remove = defineCommand({
  name: "scope remove",
  aliases: ["scope rm"],
  summary: "Take a row out of a task's scope",
  details: "Prints {removed, id, task_id, pattern, source}. Exits 1 for an unknown row.",
  args: { row: { type: "id", help: "The row's own id" } },
  example: "tusk scope remove 3",
  writes: true,
  output: "auto",
  exitCodes: { not_found: 1 },
  async run({ row }, context) {
    const { id, task_id, pattern, source } = removeScopeRow((await context.project()).db, row);
    return {
      json: { removed: true, id, task_id, pattern, source },
      text: () => oneLine(`Removed ${pattern} from the scope of task #${task_id}`),
    };
  },
});

export default [list, add, remove];
