import type { ClosedTask } from "../../core/tasks/close.ts";
import { openChildrenOf } from "../../core/tasks/parents.ts";
import { withoutEmpty } from "../../platform/text/json.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { plural } from "../../platform/text/text.ts";
import { defineCommand, type Result } from "../command.ts";
import type { Context } from "../context.ts";
import { OPTIONAL_TASK, taskIdOrCurrent } from "../current-task.ts";
import { TIMEOUT } from "../tasks/criteria/parameters.ts";
import taskDone from "./task-done.ts";

const FLAGS = {
  force: { type: "boolean", aliases: ["f"], help: "Complete it whatever its criteria and children say" },
  timeout: TIMEOUT,
} as const;

const OUTCOMES = "Prints {task, sessions_closed, unblocked_tasks}, less what is empty. Exits 2 for a task that is " +
  "unknown or already Done, and 3 when criteria or open children keep it open.";

const done = defineCommand({
  name: "done",
  summary: "Close a task as completed, once its criteria are met",
  details: `As tusk task-done with the reason completed. It merges nothing. ${OUTCOMES}`,
  args: { id: OPTIONAL_TASK },
  flags: FLAGS,
  example: "tusk done 42",
  writes: true,
  syncs: "around",
  output: "auto",
  run: (input, context) => closeAs({ ...input, reason: "completed" }, context),
});

const close = defineCommand({
  name: "close",
  summary: "Close a task for another reason, such as wont_do",
  details: `As tusk task-done. Only the reason completed looks at criteria and children. ${OUTCOMES}`,
  args: { id: OPTIONAL_TASK },
  flags: {
    reason: {
      type: "string",
      required: true,
      aliases: ["r"],
      help: "wont_do, duplicate, expired, completed, or one from the config",
    },
    ...FLAGS,
  },
  example: "tusk close 42 --reason wont_do",
  writes: true,
  syncs: "around",
  output: "auto",
  run: closeAs,
});

async function closeAs(input: { id: number | undefined; reason: string }, context: Context): Promise<Result> {
  const id = await taskIdOrCurrent(context, input.id);
  const closed = (await taskDone.run({ ...input, id }, context)).json as ClosedTask;
  const left = openChildrenOf((await context.project()).db, id).length;
  if (left > 0) {
    const children = plural(left, "open child", "open children");
    context.report.warn(phrase`Task ${id} still has ${children}: ${tusk("list", "--parent", id)}`);
  }
  return {
    json: withoutEmpty(closed),
    view: async (width) => (await import("../tasks/render-task.ts")).closedTaskLines(closed, width),
  };
}

export default [done, close];
