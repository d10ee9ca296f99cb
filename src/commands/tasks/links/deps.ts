import { addDependency, DEPENDENCY_TYPES, removeDependency } from "../../../core/tasks/links/dependencies.ts";
import {
  allDependencies,
  dependenciesOf,
  type DependencyLink,
  dependentsOf,
  type LinkedTask,
  type ReadyTask,
  readyTasks,
  type WaitingTask,
  waitingTasks,
} from "../../../core/tasks/links/dependency-queries.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";
import { type TableColumns, tableOr } from "../../table.ts";
import { taskColumns } from "../task-columns.ts";
import graph from "./deps-graph.ts";

const LINK = {
  task: { type: "id", help: "The task that waits" },
  on: { type: "id", help: "The task it waits for" },
} as const;
const TASK = { task: { type: "id", help: "The task" } } as const;
const LINKED_DETAILS = "With --json: [{id, summary, status, priority, relationship_type}], by id. " +
  "Exits 1 for an unknown task.";

const LINKED_COLUMNS = taskColumns<LinkedTask>({ Type: (task) => task.relationship_type });
const WAITING_COLUMNS = taskColumns<WaitingTask>({
  Unfinished: (task) => `${task.blocking_count} of ${task.total_deps}`,
});
const READY_COLUMNS = taskColumns<ReadyTask>({ Dependencies: (task) => task.dep_count });
const LINK_COLUMNS: TableColumns<DependencyLink> = {
  "Task": (link) => link.task_id,
  "Status": (link) => link.task_status,
  "Summary": (link) => link.task_summary,
  "Type": (link) => link.relationship_type,
  "On": (link) => link.depends_on_id,
  "Its status": (link) => link.dep_status,
  "Its summary": (link) => link.dep_summary,
};

const add = defineCommand({
  name: "deps add",
  summary: "Make one task depend on another",
  details: "A blocks link keeps TASK from being ready until ON is Done. A contingent link does not: it lowers TASK's " +
    "score, and autoclose drops TASK if ON is dropped. Both tasks are rescored. An existing link stays as it is. " +
    "Exits 1 for an unknown task, a link to itself, or a cycle through links of either kind.",
  args: LINK,
  flags: { type: { type: "string", choices: DEPENDENCY_TYPES, help: "The kind of link; blocks unless given" } },
  example: "tusk deps add 7 3",
  writes: true,
  output: "text",
  exitCodes: { not_found: 1, refused: 1 },
  async run({ task, on, type: wantedType }, context) {
    const { added, type } = addDependency(await context.project(), task, on, wantedType);
    if (wantedType !== undefined && wantedType !== type) {
      context.report.warn(phrase`The link stays ${type}. To change it, first run: ${tusk("deps remove", task, on)}`);
    }
    return {
      json: { task_id: task, depends_on_id: on, relationship_type: type, added },
      text: () => `Task #${task} ${added ? "now" : "already"} depends on #${on} (${type})`,
    };
  },
});

const remove = defineCommand({
  name: "deps remove",
  summary: "Remove a dependency",
  details: "Rescores both tasks. Exits 0 whether or not they were linked.",
  args: LINK,
  example: "tusk deps remove 7 3",
  writes: true,
  output: "text",
  async run({ task, on }, context) {
    const removed = removeDependency(await context.project(), task, on);
    return {
      json: { task_id: task, depends_on_id: on, removed },
      text: () => `Task #${task} ${removed ? "no longer depends" : "did not depend"} on #${on}`,
    };
  },
});

const list = defineCommand({
  name: "deps list",
  aliases: ["deps show"],
  summary: "List the tasks that a task depends on",
  details: LINKED_DETAILS,
  args: TASK,
  example: "tusk deps list 7",
  writes: false,
  output: "text",
  exitCodes: { not_found: 1 },
  async run({ task }, context) {
    const { db } = await context.project();
    const tasks = dependenciesOf(db, task);
    return {
      json: tasks,
      pythonJson: () => [tasks],
      text: () => tableOr(`Task #${task} has no dependencies.`, tasks, LINKED_COLUMNS),
    };
  },
});

const dependents = defineCommand({
  name: "deps dependents",
  summary: "List the tasks that depend on a task",
  details: LINKED_DETAILS,
  args: TASK,
  example: "tusk deps dependents 3",
  writes: false,
  output: "text",
  exitCodes: { not_found: 1 },
  async run({ task }, context) {
    const { db } = await context.project();
    const tasks = dependentsOf(db, task);
    return {
      json: tasks,
      pythonJson: () => [tasks],
      text: () => tableOr(`No task depends on #${task}.`, tasks, LINKED_COLUMNS),
    };
  },
});

const blocked = defineCommand({
  name: "deps blocked",
  summary: "List open tasks with an unfinished dependency",
  details: "Contingent links count here, though they do not keep a task from being ready. " +
    "With --json: [{id, summary, status, priority, blocking_count, total_deps}], by id.",
  example: "tusk deps blocked",
  writes: false,
  output: "text",
  async run(_input, context) {
    const { db } = await context.project();
    const tasks = waitingTasks(db);
    return {
      json: tasks,
      pythonJson: () => [tasks],
      text: () => tableOr("No task has an unfinished dependency.", tasks, WAITING_COLUMNS),
    };
  },
});

const ready = defineCommand({
  name: "deps ready",
  summary: "List the tasks that can be started, best first",
  details: "With --json: [{id, summary, status, priority, dep_count}].",
  example: "tusk deps ready",
  writes: false,
  output: "text",
  async run(_input, context) {
    const { db } = await context.project();
    const tasks = readyTasks(db);
    return { json: tasks, pythonJson: () => [tasks], text: () => tableOr("No ready tasks.", tasks, READY_COLUMNS) };
  },
});

const all = defineCommand({
  name: "deps all",
  summary: "List every dependency",
  details: "With --json: [{task_id, task_summary, task_status, depends_on_id, dep_summary, dep_status, " +
    "relationship_type}], by the two ids.",
  example: "tusk deps all",
  writes: false,
  output: "text",
  async run(_input, context) {
    const { db } = await context.project();
    const links = allDependencies(db);
    return { json: links, pythonJson: () => [links], text: () => tableOr("No dependencies.", links, LINK_COLUMNS) };
  },
});

export default [add, remove, list, dependents, blocked, ready, all, graph];
