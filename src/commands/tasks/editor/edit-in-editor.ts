import { withoutDeferredPrefix } from "../../../core/tasks/deferral.ts";
import { labelsOf } from "../../../core/tasks/labels.ts";
import { requireTask } from "../../../core/tasks/task.ts";
import { type TaskChanges, updateTask } from "../../../core/tasks/update.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Context } from "../../context.ts";
import { type FrontMatter, readTaskText, type TaskText, writeTaskText } from "./document.ts";
import { Draft } from "./draft.ts";
import { frontMatterOf, listIn, remarksOn, singleValuesOf } from "./fields.ts";

/** Lets a person edit a task, and stores just the fields that they changed. Returns whether there were any. */
export async function editInEditor(context: Context, id: number): Promise<boolean> {
  const opened = await context.project();
  const remarks = remarksOn(opened.config);
  const start = textOfTask(opened.db, id);
  // Both sides of every comparison have been written and read back, so white space alone is never a change.
  const read = (text: string): FrontMatter => flatten(readTaskText(text, start.fields));
  const draft = new Draft(context, `task-${id}`, tusk("edit", id));

  const isChanged = await draft.edit(writeTaskText(start, remarks), async (editedText, originalText) => {
    const [edited, original] = [read(editedText), read(originalText)];
    const differing = (one: FrontMatter, other: FrontMatter): string[] => {
      return Object.keys(one).filter((name) => JSON.stringify(one[name]) !== JSON.stringify(other[name]));
    };
    const mine = pick(edited, differing(edited, original));
    if (Object.keys(mine).length === 0) return false;

    const project = await context.project();
    project.db.write(() => {
      const present = read(writeTaskText(textOfTask(project.db, id), remarks));
      // Labels are added and removed one by one, so two people's changes to them never collide.
      const theirs = differing(present, original).filter((name) => name !== "labels");
      const clashes = differing(mine, present).filter((name) => theirs.includes(name));
      if (clashes.length > 0) {
        draft.setOriginal(writeTaskText(unflatten({ ...original, ...pick(present, clashes) }), remarks));
        throw new TuskError("refused", `Someone changed the ${clashes.join(" and ")} of task ${id} while you edited.`, {
          hint: phrase`Read theirs with ${tusk("show", id)}. Saving again replaces it with yours.`,
        });
      }
      updateTask(project, id, changesOfText(mine, listIn(original, "labels")));
    });
    return true;
  });
  draft.discard();
  return isChanged ?? false;
}

function textOfTask(db: Database, id: number): TaskText {
  const task = requireTask(db, id);
  return {
    title: withoutDeferredPrefix(String(task.summary)).trim() || "Untitled",
    description: String(task.description ?? ""),
    fields: frontMatterOf({ ...task, labels: labelsOf(db, id), deferred: task.is_deferred === 1 }),
  };
}

function changesOfText(mine: FrontMatter, labelsBefore: readonly string[]): TaskChanges {
  const labels = "labels" in mine ? listIn(mine, "labels") : labelsBefore;
  return {
    ...singleValuesOf(mine),
    summary: mine.title?.toString(),
    description: mine.description?.toString(),
    addLabels: labels.filter((label) => !labelsBefore.includes(label)),
    removeLabels: labelsBefore.filter((label) => !labels.includes(label)),
  };
}

function flatten({ title, description, fields }: TaskText): FrontMatter {
  return { title, description, ...fields };
}

function unflatten({ title, description, ...fields }: FrontMatter): TaskText {
  return { title: String(title), description: String(description), fields };
}

function pick(values: FrontMatter, names: readonly string[]): FrontMatter {
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));
}
