import {
  addContextItem,
  closeContextItem,
  type ContextItem,
  contextItemsOf,
  ITEM_SOURCES,
  ITEM_STATUSES,
  ITEM_TYPES,
} from "../../core/tasks/context-items.ts";
import { type Command, defineCommand } from "../command.ts";
import { LIST_FORMAT } from "../reports/task/formats.ts";
import { type TableColumns, tableOr } from "../table.ts";
import { OBJECTIVE_ID } from "./objective-id.ts";

const TASK = { type: "id", help: "The task" } as const;
const ITEM_KEYS =
  "{id, task_id, objective_id, item_type, content, status, source, created_at, updated_at, resolved_at}";

const COLUMNS: TableColumns<ContextItem> = {
  ID: (item) => item.id,
  Type: (item) => item.item_type,
  Status: (item) => item.status,
  Content: (item) => item.content,
};

const add = defineCommand({
  name: "context add",
  summary: "Keep a decision, risk or other fact with a task",
  details: `It shows in task-brief until it is resolved or superseded. Prints ${ITEM_KEYS}. ` +
    "Exits 1 for an unknown task.",
  args: { task: TASK },
  flags: {
    type: { type: "string", choices: ITEM_TYPES, required: true, help: "What kind of fact it is" },
    content: { type: "text", required: true, help: "The fact" },
    source: { type: "string", choices: ITEM_SOURCES, default: "manual", help: "Where it came from" },
    objectiveId: { ...OBJECTIVE_ID, help: "An objective whose brief shows it too" },
  },
  example: 'tusk context add 42 --type decision --content "Sessions live in a cookie"',
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ task, type, content, source, objectiveId }, context) {
    const { db } = await context.project();
    return { json: addContextItem(db, { task_id: task, objective_id: objectiveId, item_type: type, content, source }) };
  },
});

const list = defineCommand({
  name: "context list",
  summary: "List a task's context items",
  details: `Prints [${ITEM_KEYS}], oldest first. Exits 1 for an unknown task.`,
  args: { task: TASK },
  flags: {
    type: { type: "string", choices: ITEM_TYPES, help: "Only items of this kind" },
    status: { type: "string", choices: [...ITEM_STATUSES, "all"], default: "active", help: "Which items" },
    format: LIST_FORMAT,
  },
  example: "tusk context list 42 --type question",
  writes: false,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ task, type, status, format }, context) {
    const { db } = await context.project();
    const items = contextItemsOf(db, task, { type, status: status === "all" ? undefined : status });
    return { json: items, text: () => tableOr("No context items found.", items, COLUMNS), format };
  },
});

function retiring(verb: "resolve" | "supersede", summary: string): Command {
  return defineCommand({
    name: `context ${verb}`,
    summary,
    details: "The item leaves the brief and keeps its text. Prints the item. Exits 1 for an unknown one.",
    args: { item: { type: "id", help: "The item's own id" } },
    example: `tusk context ${verb} 3`,
    writes: true,
    output: "json",
    exitCodes: { not_found: 1 },
    async run({ item }, context) {
      const { db } = await context.project();
      return { json: closeContextItem(db, item, `${verb}d`) };
    },
  });
}

export default [
  add,
  list,
  retiring("resolve", "Mark a context item as answered or dealt with"),
  retiring("supersede", "Mark a context item as no longer true"),
];
