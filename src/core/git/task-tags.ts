// How a commit's message says which task it is for. Every command reads and writes it here.

export type TagPlace = "prefix" | "suffix" | "trailer";

const TAG = /\[TASK-(\d{1,15})\]/g;
const LEADING_TAGS = /^\s*(\[TASK-\d+\]\s*)+/;
const TRAILER = /^Task:[ \t]*((?:(?:TASK-|#)?\d{1,15}[ \t,]*)+)$/gim;

/** An extended regular expression for `git log --grep -i` that passes every message with a tag or trailer. */
export const ANY_TAG = String.raw`\[TASK-[0-9]+\]|^Task:`;

/** What marks a commit as work on a task. The closing bracket keeps task 1 from matching task 12. */
export function taskTag(taskId: number): string {
  return `[TASK-${taskId}]`;
}

/** A commit belongs to the tags that begin its subject. If none does, to any tag in its message or its `Task:` trailer. */
export function tasksOfMessage(message: string): number[] {
  const leading = LEADING_TAGS.exec(message.split("\n", 1)[0] ?? "")?.[0];
  const tagged = [...(leading ?? message).matchAll(TAG)].map(([, id]) => id);
  const body = leading ? "" : message.replace(/^.*/, "");
  const trailed = [...body.matchAll(TRAILER)].flatMap(([, ids = ""]) => ids.match(/\d+/g) ?? []);
  return [...new Set([...tagged, ...trailed].map(Number))];
}

/** The message as that task's and no other's. Null when it says nothing besides tags. */
export function taggedMessage(taskId: number, message: string, place: TagPlace = "prefix"): string | null {
  const text = message.replace(/^\s*(\[TASK-\d+\]\s*)*/i, "").trimEnd();
  if (text === "") return null;
  if (place === "prefix") return `${taskTag(taskId)} ${text}\n`;
  // With no leading tag, a mention in brackets would give the commit to that task too.
  const plain = text.replace(/[ \t]*\[TASK-(\d+)\]$/m, (tag, id) => Number(id) === taskId ? "" : tag)
    .replace(TAG, "TASK-$1").replace(TRAILER, (line, ids) => line === `Task: TASK-${taskId}` ? "" : `Refs: ${ids}`)
    .trim();
  if (place === "suffix") return `${plain.replace(/[ \t]*$/m, ` ${taskTag(taskId)}`)}\n`;
  const endsInTrailers = /\n\n([\w-]+: .*\n)+$/.test(`${plain}\n`);
  return `${plain}\n${endsInTrailers ? "" : "\n"}Task: TASK-${taskId}\n`;
}
