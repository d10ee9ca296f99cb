import type { DuplicateFound } from "../../../core/backlog/create.ts";
import type { InsertedTask, NewTask } from "../../../core/backlog/insert.ts";
import { LISTED_FIELD_NAMES } from "../../../core/tasks/fields.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Context } from "../../context.ts";
import { readTaskText, writeTaskText } from "./document.ts";
import { Draft } from "./draft.ts";
import { frontMatterOf, listIn, remarksOn, singleValuesOf } from "./fields.ts";

/** Lets a person write a new task, starting from what the flags gave. Null when they wrote none. */
export async function addInEditor(
  context: Context,
  given: NewTask,
  store: (task: NewTask) => Promise<InsertedTask | DuplicateFound>,
): Promise<InsertedTask | DuplicateFound | null> {
  const { config } = await context.project();
  const typed = given.criteria.filter((criterion) => criterion.type ?? criterion.spec);
  const manual = given.criteria.filter((criterion) => !typed.includes(criterion)).map(({ text }) => text);
  const shape = { ...frontMatterOf(given), criteria: manual };
  const remarks = { ...remarksOn(config), criteria: "How to tell that it is done" };
  const fresh = writeTaskText({ title: "", description: given.description, fields: shape }, remarks);
  const draft = new Draft(context, "new-task", tusk("add"));

  const outcome = await draft.edit(fresh, (edited) => {
    const { title, description, fields } = readTaskText(edited, shape);
    const values = singleValuesOf(fields);
    return store({
      ...given,
      // A field that is left empty gets its default.
      ...Object.fromEntries(LISTED_FIELD_NAMES.map((field) => [field, values[field] || undefined])),
      summary: title,
      description,
      criteria: [...listIn(fields, "criteria").map((text) => ({ text })), ...typed],
      labels: listIn(fields, "labels"),
      parent_id: values.parent_id ?? undefined,
      not_before: values.not_before,
      deferred: values.deferred,
    });
  });
  if (outcome === null) context.report.note("Nothing was written, so no task was added.");
  else if ("duplicate" in outcome) context.report.note(phrase`Your text is kept. Open it again with: ${tusk("add")}`);
  else draft.discard();
  return outcome;
}
