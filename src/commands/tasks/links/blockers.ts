import {
  addBlocker,
  allBlockers,
  type Blocker,
  blockersOf,
  type HeldTask,
  heldTasks,
  removeBlocker,
  resolveBlocker,
} from "../../../core/tasks/links/blockers.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { type TableColumns, tableOr } from "../../table.ts";
import { taskColumns } from "../task-columns.ts";

const TASK = { type: "id", help: "The task" } as const;
const ID = { type: "id", help: "The blocker's own id" } as const;
const JSON_ROWS = "With --json: [{id, task_id, task_summary, description, blocker_type, is_resolved, created_at, " +
  "resolved_at, resolution_note}], by id.";

const BLOCKER_COLUMNS: TableColumns<Blocker> = {
  ID: (blocker) => blocker.id,
  Task: (blocker) => `#${blocker.task_id}`,
  State: (blocker) => (blocker.is_resolved ? "resolved" : "open"),
  Type: (blocker) => blocker.blocker_type,
  Description: ({ description, resolution_note: note }) => (note ? `${description} (note: ${note})` : description),
};
const HELD_COLUMNS = taskColumns<HeldTask>({ Blockers: (task) => task.open_blockers });

const add = defineCommand({
  name: "blockers add",
  summary: "Hold a task until something outside the backlog happens",
  details: "The task is not ready, and cannot be started, until the blocker is resolved. " +
    "Exits 2 for an unknown task or type.",
  args: { task: TASK, description: { type: "text", help: "What the task waits for" } },
  flags: { type: { type: "string", help: "One of the config's blocker_types" } },
  example: 'tusk blockers add 7 "Legal review of the terms" --type approval',
  writes: true,
  output: "text",
  async run({ task, description, type }, context) {
    const blocker = addBlocker(await context.project(), task, description, type);
    return { json: blocker, text: () => `Added blocker #${blocker.id} to task #${task}: ${oneLine(description)}` };
  },
});

const resolve = defineCommand({
  name: "blockers resolve",
  summary: "Mark a blocker as resolved",
  details: "Safe to repeat: the first time and note stay. Exits 2 for an unknown blocker.",
  args: { id: ID },
  flags: { note: { type: "text", help: "How it was resolved" } },
  example: 'tusk blockers resolve 2 --note "Approved as written"',
  writes: true,
  output: "text",
  async run({ id, note }, context) {
    const { blocker, wasOpen } = resolveBlocker(await context.project(), id, note);
    const outcome = wasOpen ? `Resolved blocker #${id}` : `Blocker #${id} is already resolved`;
    return { json: blocker, text: () => `${outcome} on task #${blocker.task_id}: ${oneLine(blocker.description)}` };
  },
});

const remove = defineCommand({
  name: "blockers remove",
  summary: "Delete a blocker",
  details: "Prints the text that it deleted. Exits 2 for an unknown blocker.",
  args: { id: ID },
  example: "tusk blockers remove 2",
  writes: true,
  output: "text",
  async run({ id }, context) {
    const { db } = await context.project();
    const blocker = removeBlocker(db, id);
    return {
      json: blocker,
      text: () => `Removed blocker #${id} from task #${blocker.task_id}: ${oneLine(blocker.description)}`,
    };
  },
});

const list = defineCommand({
  name: "blockers list",
  summary: "List a task's blockers, open and resolved",
  details: `${JSON_ROWS} Exits 2 for an unknown task.`,
  args: { task: TASK },
  example: "tusk blockers list 7",
  writes: false,
  output: "text",
  async run({ task }, context) {
    const { db } = await context.project();
    const blockers = blockersOf(db, task);
    return { json: blockers, text: () => tableOr(`No blockers for task #${task}.`, blockers, BLOCKER_COLUMNS) };
  },
});

const blocked = defineCommand({
  name: "blockers blocked",
  summary: "List open tasks that have an open blocker",
  details: "With --json: [{id, summary, status, priority, open_blockers}], by id.",
  example: "tusk blockers blocked",
  writes: false,
  output: "text",
  async run(_input, context) {
    const { db } = await context.project();
    const tasks = heldTasks(db);
    return { json: tasks, text: () => tableOr("No task has an open blocker.", tasks, HELD_COLUMNS) };
  },
});

const all = defineCommand({
  name: "blockers all",
  summary: "List every blocker, open and resolved",
  details: JSON_ROWS,
  example: "tusk blockers all",
  writes: false,
  output: "text",
  async run(_input, context) {
    const { db } = await context.project();
    const blockers = allBlockers(db);
    return { json: blockers, text: () => tableOr("No blockers.", blockers, BLOCKER_COLUMNS) };
  },
});

export default [add, resolve, remove, list, blocked, all];
