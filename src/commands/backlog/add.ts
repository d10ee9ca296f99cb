import { resolve } from "node:path";
import type { DuplicateFound } from "../../core/backlog/create.ts";
import type { InsertedTask, NewTask } from "../../core/backlog/insert.ts";
import { labelsOf } from "../../core/tasks/labels.ts";
import { requireTask } from "../../core/tasks/task.ts";
import { TuskError } from "../../platform/errors.ts";
import { exists } from "../../platform/fs/files.ts";
import { withoutEmpty } from "../../platform/text/json.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { styled } from "../../platform/text/styled.ts";
import { defineCommand } from "../command.ts";
import type { Context } from "../context.ts";
import { draftOf, NEW_TASK_FLAGS, storeDraft } from "./new-task.ts";

export default defineCommand({
  name: "add",
  aliases: ["new", "create"],
  summary: "Add a task; a title is enough",
  details: "With no title, a terminal gets your editor. The size stays unset unless it is given. Prints {task_id, " +
    "summary, criteria_ids}. When an open task looks the same, nothing is stored: it exits 1 and prints {duplicate, " +
    "matched_task_id, matched_summary, similarity}.",
  args: {
    summary: {
      type: "text",
      optional: true,
      aliases: ["title", "t"],
      placeholder: "TITLE",
      help: "What is to be done, in a line",
    },
  },
  flags: { description: { type: "text", aliases: ["d", "body"], help: "Why it matters" }, ...NEW_TASK_FLAGS },
  example: 'tusk add "Paint the shed" --label outdoor --criteria "No bare wood shows"',
  writes: true,
  syncs: "itself",
  output: "auto",
  async run(input, context) {
    const { summary, description = "" } = input;
    if (summary !== undefined) refuseFileName(context, summary);
    const draft = { ...await draftOf(input, summary ?? "", description), isSketch: true };
    const store = (task: NewTask): Promise<InsertedTask | DuplicateFound> => storeDraft(context, task, input);
    const outcome = summary === undefined ? await writeInEditor(context, draft, store) : await store(draft);
    if (!outcome) return { exitCode: 1 };

    const { db } = await context.project();
    return {
      json: withoutEmpty(outcome),
      exitCode: "duplicate" in outcome ? 1 : 0,
      async view(width) {
        if ("duplicate" in outcome) {
          return [[styled("bold", `#${outcome.matched_task_id}`), ` ${outcome.matched_summary}`]];
        }
        const { changedTaskLines } = await import("../tasks/render-task.ts");
        return changedTaskLines("Added", requireTask(db, outcome.task_id), labelsOf(db, outcome.task_id), width);
      },
    };
  },
});

async function writeInEditor(
  context: Context,
  draft: NewTask,
  store: (task: NewTask) => Promise<InsertedTask | DuplicateFound>,
): Promise<InsertedTask | DuplicateFound | null> {
  await context.project();
  if (!context.host.stdinIsTerminal) {
    throw new TuskError("usage", "The task needs a title.", { hint: phrase`As in: ${tusk("add", "Paint the shed")}` });
  }
  const { addInEditor } = await import("../tasks/editor/add-in-editor.ts");
  return await addInEditor(context, draft, store);
}

/** `tusk add .` and `tusk add src/app.ts` are git's habit, and would store a task of that name. */
function refuseFileName({ host }: Context, title: string): void {
  if (!/^[\w./-]{1,200}$/.test(title) || !/[./]/.test(title) || !exists(resolve(host.cwd, title))) return;
  throw new TuskError("usage", `${title} is a file or folder, not the title of a task.`, {
    hint: phrase`For a task, say what is to be done to it. To commit it: ${tusk("commit", "ID", "MESSAGE", title)}`,
  });
}
