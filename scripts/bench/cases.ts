// The rows of the benchmark. To add one, add an entry to CASES.
import { generateBacklog, type GeneratedTask } from "./backlog.ts";
import type { Trial } from "./measure.ts";

export interface Workload {
  size: number;
  /** A different stored task for each run. */
  task: GeneratedTask;
  /** A task that is not stored yet, different for each run. */
  fresh: GeneratedTask;
  /** Text that no earlier run wrote. */
  stamp: string;
  /** Two words of the stored task's description. */
  query: string[];
  /** Runs the tracker under test, untimed. */
  ask(...args: string[]): Promise<{ code: number; stdout: string }>;
}

export type Tracker = "tusk" | "Taskwarrior" | "Backlog.md";
export type TrialMaker = (workload: Workload) => Trial | Promise<Trial>;

export interface Case extends Partial<Record<Tracker, TrialMaker>> {
  name: string;
  /** The most floors that tusk may take, by the size of the backlog. */
  limits: Record<number, number>;
  tusk: TrialMaker;
}

export const MEMORY_LIMIT_MB = 150;
const CONVENTION = "Name every foreign key";
const QUICK_READ = { 1000: 1.6, 10000: 1.7 };
const NEW_TASK = { 1000: 2.2, 10000: 3.5 };

const prints = (text: string) => (stdout: string): boolean => stdout.includes(text);
const matches = (pattern: RegExp) => (stdout: string): boolean => pattern.test(stdout);
const hasLines = (count: number) => (stdout: string): boolean => stdout.trim().split("\n").length >= count;
const namesTask = (id: number) => matches(new RegExp(`"id": ?${id}\\b`));

/** A write is proved by reading it back in another process. */
function readsBack(ask: Workload["ask"], args: string[], text: string): Trial["worked"] {
  return async () => (await ask(...args)).stdout.includes(text);
}

/** tusk refuses a duplicate, which is less work than storing a task. */
async function unlikeAnyStored({ fresh, ask }: Workload): Promise<GeneratedTask> {
  for (const task of [fresh, ...generateBacklog(50, 100 + fresh.id)]) {
    if ((await ask("dupes", "check", task.summary)).code === 0) return task;
  }
  return fresh;
}

/** Reads come first, so that they see exactly the generated backlog. */
export const CASES: readonly Case[] = [
  {
    name: "task-get",
    limits: QUICK_READ,
    tusk: ({ task }) => ({ args: ["task-get", `${task.id}`], worked: prints(task.description) }),
    Taskwarrior: ({ task }) => ({ args: [`${task.id}`, "export"], worked: prints(task.description) }),
    "Backlog.md": ({ task }) => ({ args: ["task", `${task.id}`, "--plain"], worked: prints(task.description) }),
  },
  {
    name: "show",
    limits: QUICK_READ,
    tusk: ({ task }) => ({ args: ["show", `${task.id}`], worked: prints(task.description) }),
  },
  {
    name: "hook pre-edit",
    limits: QUICK_READ,
    tusk: async ({ ask }) => {
      await ask("conventions", "add", CONVENTION, "--topics", "sql");
      const input = JSON.stringify({ tool_name: "Edit", tool_input: { file_path: "schema/orders.sql" } });
      return { args: ["hook", "pre-edit"], input, worked: prints(CONVENTION) };
    },
  },
  {
    name: "sql count",
    limits: QUICK_READ,
    tusk: ({ size }) => ({ args: ["SELECT count(*) FROM tasks"], worked: (out) => Number(out) === size }),
    Taskwarrior: ({ size }) => ({ args: ["count"], worked: (out) => Number(out) === size }),
  },
  {
    name: "task-select",
    limits: QUICK_READ,
    tusk: () => ({ args: ["task-select"], worked: matches(/"id": ?\d+/) }),
    Taskwarrior: () => ({ args: ["ready", "limit:1"], worked: matches(/^\s*\d+ /m) }),
  },
  {
    name: "task-list",
    limits: { 1000: 2, 10000: 4 },
    tusk: ({ size }) => ({ args: ["task-list"], worked: hasLines(size) }),
    Taskwarrior: ({ size }) => ({ args: ["export"], worked: hasLines(size) }),
  },
  {
    name: "setup",
    limits: { 1000: 2.5, 10000: 5 },
    tusk: ({ size }) => ({ args: ["setup"], worked: (out) => JSON.parse(out).backlog.length === size }),
  },
  {
    name: "dupes check",
    limits: { 1000: 2.5, 10000: 5 },
    tusk: ({ task }) => ({
      args: ["dupes", "check", task.summary, "--json"],
      code: 1,
      worked: namesTask(task.id),
    }),
  },
  {
    name: "dupes scan",
    limits: { 1000: 4, 10000: 20 },
    tusk: () => ({
      args: ["dupes", "scan", "--json"],
      code: 1,
      worked: (out) => JSON.parse(out).duplicate_pairs.length > 0,
    }),
  },
  {
    name: "search",
    limits: { 1000: 2.2, 10000: 3 },
    tusk: ({ query }) => ({ args: ["search", query.join(" "), "--json"], worked: matches(/"id": ?\d+/) }),
    "Backlog.md": ({ query }) => ({ args: ["search", query.join(" "), "--plain"], worked: matches(/TASK-\d+/) }),
  },
  {
    name: "dupes related",
    limits: { 1000: 2.5, 10000: 4 },
    tusk: ({ fresh }) => ({
      args: ["dupes", "related", fresh.summary, "--json"],
      worked: (out) => JSON.parse(out).related.length > 0,
    }),
  },
  {
    name: "task-update",
    limits: { 1000: 1.9, 10000: 1.9 },
    tusk: ({ task, stamp, ask }) => ({
      args: ["task-update", `${task.id}`, "--description", `${task.description} ${stamp}`],
      worked: readsBack(ask, ["task-get", `${task.id}`], stamp),
    }),
    Taskwarrior: ({ task, stamp, ask }) => ({
      args: [`${task.id}`, "modify", `details:${task.description} ${stamp}`],
      worked: readsBack(ask, [`${task.id}`, "export"], stamp),
    }),
    "Backlog.md": ({ task, stamp }) => ({
      args: ["task", "edit", `${task.id}`, "--description", `${task.description} ${stamp}`, "--plain"],
      worked: prints(stamp),
    }),
  },
  {
    name: "task-insert",
    limits: NEW_TASK,
    tusk: async (workload) => {
      const { summary, description, criteria } = await unlikeAnyStored(workload);
      return {
        args: ["task-insert", summary, description, ...criteria.flatMap((text) => ["--criteria", text])],
        worked: (out) => readsBack(workload.ask, ["task-get", `${JSON.parse(out).task_id}`], description)(out),
      };
    },
    Taskwarrior: ({ fresh, stamp, ask }) => ({
      args: ["add", `details:${fresh.description} ${stamp}`, `criteria:${fresh.criteria}`, "--", fresh.summary],
      worked: readsBack(ask, [`details.has:${stamp}`, "export"], stamp),
    }),
    "Backlog.md": ({ fresh }) => ({
      args: ["task", "create", fresh.summary, "-d", fresh.description, ...fresh.criteria.flatMap((c) => ["--ac", c])],
      worked: matches(/Created task/),
    }),
  },
  {
    name: "add",
    limits: NEW_TASK,
    tusk: async (workload) => {
      const { summary } = await unlikeAnyStored(workload);
      return {
        args: ["add", summary],
        worked: (out) => readsBack(workload.ask, ["task-get", `${JSON.parse(out).task_id}`], summary)(out),
      };
    },
  },
];

/** What run number `run` of a case works on. */
export function workload(tasks: readonly GeneratedTask[], run: number, ask: Workload["ask"]): Workload {
  // A prime stride spreads the runs over the whole backlog.
  const task = tasks[((run + 1) * 7919) % tasks.length] as GeneratedTask;
  const fresh = generateBacklog(run + 1, 2)[run] as GeneratedTask;
  const query = task.description.match(/\b[a-z]{5,}\b/g)?.slice(0, 2) ?? [];
  return { size: tasks.length, task, fresh, query, stamp: crypto.randomUUID().replaceAll("-", ""), ask };
}
