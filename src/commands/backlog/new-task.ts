import { createTask, type DuplicateFound } from "../../core/backlog/create.ts";
import { type InsertedTask, MAX_EXPIRY_DAYS, type NewTask } from "../../core/backlog/insert.ts";
import { findJustClosed } from "../../core/search/duplicates/check.ts";
import { asOneWinner } from "../../core/sync/automatic.ts";
import type { NewCriterion } from "../../core/tasks/criteria/add.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import type { Input } from "../command.ts";
import type { Context } from "../context.ts";
import { FIELD_FLAGS, fieldsOf } from "../tasks/field-flags.ts";
import { adviceOn } from "../../core/backlog/advice.ts";
import { OBJECTIVE_ID } from "../tasks/objective-id.ts";

/** The flags that `add` and `task-insert` share. */
export const NEW_TASK_FLAGS = {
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
  label: { type: "string", multiple: true, aliases: ["l"], placeholder: "NAME", help: "A label" },
  parent: { type: "id", help: "The larger task that it is a part of" },
  after: { type: "id", multiple: true, help: "A task that it waits for" },
  objective: { ...OBJECTIVE_ID, multiple: true, help: "An objective that it counts towards" },
  scope: { type: "string", multiple: true, placeholder: "PATH", help: "A path or glob that it means to change" },
  creates: { type: "string", multiple: true, placeholder: "PATH", help: "A path that it will add" },
  unbounded: { type: "boolean", isForPython: true, help: "Its scope is every path" },
  deferred: { type: "boolean", help: "Mark it [Deferred], to expire in 60 days" },
  expiresIn: {
    type: "integer",
    placeholder: "DAYS",
    min: -MAX_EXPIRY_DAYS,
    max: MAX_EXPIRY_DAYS,
    help: "Days until it expires",
  },
  fixesTaskId: { type: "id", help: "The earlier task that this one mends or follows up" },
  skipDupe: { type: "boolean", pythonAliases: ["force"], help: "Store it even if it looks like a duplicate" },
} as const;

type NewTaskInput = Input<Record<never, never>, typeof NEW_TASK_FLAGS>;

export async function draftOf(input: NewTaskInput, summary: string, description: string): Promise<NewTask> {
  return {
    ...fieldsOf(input),
    summary,
    description,
    criteria: [...input.criteria.map((text) => ({ text })), ...await parseTypedCriteria(input.typedCriteria)],
    deferred: input.deferred,
    expires_in: input.expiresIn,
    fixes_task_id: input.fixesTaskId,
    parent_id: input.parent,
    labels: input.label,
    after: input.after,
    objectives: input.objective.map((id) => ({ id })),
    scope: input.scope,
    creates: input.creates,
    unbounded: input.unbounded,
  };
}

/** Stores the draft and gives advice on it, or says which task it duplicates. */
export async function storeDraft(
  context: Context,
  draft: NewTask,
  options: { skipDupe: boolean },
): Promise<InsertedTask | DuplicateFound> {
  const project = await context.project();
  const outcome = await asOneWinner(project, (each) => createTask(each, draft, options));
  if ("duplicate" in outcome) {
    context.report.note(
      phrase`Not stored: it looks like task ${outcome.matched_task_id}. If it is not, pass ${flag("skip-dupe")}.`,
    );
    return outcome;
  }
  for (const { message } of adviceOn(draft)) context.report.warn(message);
  const [closed] = options.skipDupe ? [] : findJustClosed(project, draft.summary, draft.domain);
  if (closed) {
    context.report.warn(phrase`It looks like task ${closed.id}, closed lately. See: ${tusk("show", closed.id)}`);
  }
  return outcome;
}

async function parseTypedCriteria(texts: readonly string[]): Promise<NewCriterion[]> {
  if (texts.length === 0) return [];
  const { parseTypedCriterion } = await import("../../core/tasks/criteria/typed-criterion.ts");
  return await Promise.all(texts.map((text) => parseTypedCriterion(text, "--typed-criteria")));
}
