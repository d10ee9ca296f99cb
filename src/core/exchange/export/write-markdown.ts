import { splitLines } from "../../../platform/fs/text-file.ts";
import { Database } from "../../../platform/sqlite.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";
import { checklistLine, commentByline, type ListedTask, readBacklog } from "./read-backlog.ts";

/** A page to read, with a section for each status. Users' text never becomes markup. */
export function* writeMarkdown(db: Database, statuses: readonly string[]): Generator<string> {
  const tasks = db.all<{ id: number; status: string | null }>(
    "SELECT id, CAST(status AS TEXT) AS status FROM tasks ORDER BY id",
  );
  const groups = Map.groupBy(tasks, ({ status }) => status ?? "No status");
  yield tasks.length > 0 ? "# Tasks\n" : "# Tasks\n\nThere are no tasks.\n";
  for (const status of new Set([...statuses, ...groups.keys()])) {
    const ids = groups.get(status)?.map(({ id }) => id) ?? [];
    if (ids.length > 0) yield `\n## ${inline(status)} (${ids.length})\n`;
    for (const task of readBacklog(db, ids)) yield `\n${taskBlocks(task).join("\n\n")}\n`;
  }
}

function taskBlocks(task: ListedTask): string[] {
  const facts = Object.entries({
    Priority: task.priority,
    Type: task.task_type,
    Size: task.complexity,
    Domain: task.domain,
    Assignee: task.assignee,
    "Closed as": task.closed_reason,
    "Part of": task.parent && `TASK-${task.parent}`,
    Labels: task.labels.join(", "),
    "Depends on": task.dependsOn.map((id) => `TASK-${id}`).join(", "),
  });
  return [
    `### TASK-${task.id}: ${inline(task.summary ?? "")}`,
    facts.flatMap(([label, value]) => value ? [`**${label}:** ${inline(value)}`] : []).join(" · "),
    task.description?.trim() ? fenced(task.description) : "",
    task.criteria.map((criterion) => `- ${checklistLine(criterion, inline)}`).join("\n"),
    ...task.comments.flatMap((comment) => [`**Comment:** ${inline(commentByline(comment))}`, fenced(comment.body)]),
  ].filter((block) => block !== "");
}

function inline(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]#|~$]/g, "\\$&").replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** The fence is longer than any run of backticks inside, so the text cannot close it. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return [`${fence}text`, ...splitLines(text.trimEnd()).map(harmless), fence].join("\n");
}
