import { adviceOn } from "../../core/backlog/advice.ts";
import { createTask } from "../../core/backlog/create.ts";
import { MAX_EXPIRY_DAYS, type NewTask } from "../../core/backlog/insert.ts";
import type { NewCriterion } from "../../core/tasks/criteria/add.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";
import { FIELD_FLAGS, fieldsOf } from "../tasks/field-flags.ts";

export default defineCommand({
  name: "task-insert",
  summary: "Create a task with its acceptance criteria",
  details: "Prints {task_id, summary, criteria_ids}. It needs at least one criterion. Unless told otherwise, the " +
    "task is a Medium feature of size M. When an open task looks the same, nothing is stored: it exits 1 and prints " +
    "{duplicate, matched_task_id, matched_summary, similarity}.",
  args: {
    summary: { type: "text", help: "What is to be done, in a line" },
    description: { type: "text", help: "Why it matters" },
  },
  flags: {
    criteria: {
      type: "string",
      multiple: true,
      placeholder: "TEXT",
      help: "A criterion that a person or agent checks",
    },
    typedCriteria: {
      type: "string",
      multiple: true,
      placeholder: "JSON",
      help: 'A criterion that tusk runs: {"text", "type": "test", "code" or "file", "spec"}. ' +
        'With "untrusted": true it runs in the sandbox',
    },
    ...FIELD_FLAGS,
    deferred: { type: "boolean", help: "Mark it [Deferred], to expire in 60 days" },
    expiresIn: {
      type: "integer",
      placeholder: "DAYS",
      min: -MAX_EXPIRY_DAYS,
      max: MAX_EXPIRY_DAYS,
      help: "Days until it expires",
    },
    fixesTaskId: { type: "id", help: "The earlier task that this one mends or follows up" },
    skipDupe: { type: "boolean", help: "Store it even if it looks like a duplicate" },
  },
  example: 'tusk task-insert "Add a changelog" "Users ask what changed" --criteria "Lists the last release"',
  writes: true,
  output: "json",
  async run(input, context) {
    const draft: NewTask = {
      ...fieldsOf(input),
      summary: input.summary,
      description: input.description,
      criteria: [...input.criteria.map((text) => ({ text })), ...await parseTypedCriteria(input.typedCriteria)],
      deferred: input.deferred,
      expires_in: input.expiresIn,
      fixes_task_id: input.fixesTaskId,
    };
    const outcome = createTask(await context.project(), draft, { skipDupe: input.skipDupe });
    if ("duplicate" in outcome) {
      context.report.note(
        phrase`Not stored: it looks like task ${outcome.matched_task_id}. If it is not, pass ${flag("skip-dupe")}.`,
      );
      return { json: outcome, exitCode: 1 };
    }
    for (const { message } of adviceOn(draft)) context.report.warn(message);
    return { json: outcome };
  },
});

async function parseTypedCriteria(texts: readonly string[]): Promise<NewCriterion[]> {
  if (texts.length === 0) return [];
  const { parseTypedCriterion } = await import("../../core/tasks/criteria/typed-criterion.ts");
  return await Promise.all(texts.map((text) => parseTypedCriterion(text, "--typed-criteria")));
}
