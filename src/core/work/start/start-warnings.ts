import type { Database } from "../../../platform/sqlite.ts";
import { shorten } from "../../../platform/text/text.ts";
import { lowerCaseWords } from "../../../platform/text/words.ts";
import type { Progress } from "../../tasks/progress.ts";
import { findTask, type Task } from "../../tasks/task.ts";

/** With fewer long words than this, a note is too short to compare with its task. */
const FEWEST_WORDS_TO_COMPARE = 5;

/** Tasks that this one names and that nobody has begun: often a dependency that was never recorded. */
export function unstartedMentionWarnings(db: Database, task: Task): string[] {
  const mentions = [...textOf(task).matchAll(/\bTASK-(\d{1,15})\b/gi)].map(([, digits]) => Number(digits));
  return [...new Set(mentions)].filter((id) => id !== task.id).flatMap((id) => {
    const named = findTask(db, id);
    if (named?.status !== "To Do") return [];
    return [`Task ${task.id} names TASK-${id} (${shorten(named.summary, 60)}), which is still To Do.`];
  });
}

/** Next steps that share no telling word with the task were most likely filed under the wrong id. */
export function strayProgressWarnings(task: Task, progress: readonly Progress[]): string[] {
  const nextSteps = progress.find((checkpoint) => checkpoint.next_steps?.trim())?.next_steps ?? "";
  const stepWords = wordStems(nextSteps);
  if (stepWords.size < FEWEST_WORDS_TO_COMPARE || !stepWords.isDisjointFrom(wordStems(textOf(task)))) return [];
  return [`The latest next steps of task ${task.id} seem unrelated to it. Check them before you follow them.`];
}

function textOf(task: Task): string {
  return `${task.summary}\n${task.description ?? ""}`;
}

function wordStems(text: string): Set<string> {
  const words = lowerCaseWords(text).filter((word) => word.length >= 4);
  return new Set(words.map((word) => word.slice(0, 5)));
}
