import { TuskError } from "../../../platform/errors.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { basename, join } from "../../../platform/path.ts";
import { foldCase } from "../../../platform/text/fold.ts";
import { readBody } from "./backlog-md-body.ts";
import { parseTaskDocument } from "./backlog-md-document.ts";
import { findBacklogFolder, listTaskFiles, type TaskFile, type TaskFolder } from "./backlog-md-files.ts";
import type { ForeignBacklog, ForeignTask } from "./foreign-task.ts";
import { statusReaderOf } from "./backlog-md-config.ts";
import { isClosed, priorityFields, type Standing, statusFields, unknownStatusWarnings } from "./tracker-words.ts";

/** `task-12 - Add-a-login-page.md` */
const FILE_NAME = /^([a-z][\w-]*-\d+(?:\.\d+)*)(?: - (.+))?\.md$/i;
const ID = /^(?:(.*)-)?(\d+(?:\.\d+)*)$/;

interface Statuses {
  standingOf(status: string): Standing | undefined;
  /** Gathers those of live tasks that have no known meaning. */
  unknown: Set<string>;
}

/** Reads a Backlog.md project, given its folder, its backlog folder or its tasks folder. */
export function readBacklogMd(path: string): ForeignBacklog {
  const backlog: ForeignBacklog = { origin: findBacklogFolder(path), tasks: [], skipped: [], warnings: [] };
  const statuses: Statuses = { standingOf: statusReaderOf(backlog.origin), unknown: new Set() };
  const archived = new Set<string>();
  const ids = new Map<string, string>();
  for (const file of listTaskFiles(backlog.origin)) {
    const task = readTask(backlog.origin, file, statuses);
    if (typeof task === "string") {
      backlog.skipped.push({ record: file.name, reason: task });
      continue;
    }
    const id = task.sourceId;
    if (ids.has(foldCase(id))) {
      task.sourceId = file.name;
      backlog.warnings.push(`${file.name} repeats the id ${id}. It was read as a task of its own.`);
    }
    for (const key of [foldCase(id), numberKey(id)]) if (!ids.has(key)) ids.set(key, task.sourceId);
    if (file.taskFolder === "archive" && task.closedReason !== "completed") archived.add(task.sourceId);
    backlog.tasks.push(task);
  }

  const resolve = (id: string): string => ids.get(foldCase(id)) ?? ids.get(numberKey(id)) ?? id;
  for (const task of backlog.tasks) {
    task.dependsOn = [...new Set(task.dependsOn?.map(resolve))];
    task.parent &&= resolve(task.parent);
    // Backlog.md does not look in its archive for a dependency, and so goes on waiting.
    const unmet = task.dependsOn.filter((id) => archived.has(id));
    task.holds = [...task.holds ?? [], ...unmet.map((id) => `it waits for ${id}, which was archived unfinished`)];
  }
  backlog.warnings.push(...unknownStatusWarnings(statuses.unknown));
  return backlog;
}

/** The same for `task-03` and `BACK-3`: links outlive a renamed prefix. Drafts are numbered apart from tasks. */
function numberKey(id: string): string {
  const [, prefix, number] = ID.exec(foldCase(id)) ?? [];
  if (number === undefined) return foldCase(id);
  return `${prefix === "draft" ? "draft" : "task"} ${number.replace(/\b0+(?=\d)/g, "")}`;
}

/** The task, or the reason why the file is not one. */
function readTask(folder: string, file: TaskFile, statuses: Statuses): ForeignTask | string {
  let text: string | null;
  try {
    text = readTextIfPresent(join(folder, file.name));
  } catch (error) {
    if (!(error instanceof TuskError)) throw error;
    return `${error.message} ${error.hint ?? ""}`.trim();
  }
  const document = parseTaskDocument(text ?? "");
  if (document === null) return "it has no front matter between two --- lines";

  const unread = new Map(document.fields);
  const list = (key: string): string[] => {
    unread.delete(key);
    return [...document.fields.get(key) ?? []];
  };
  const one = (key: string): string | undefined => list(key).join(", ") || undefined;
  const [, idInName, titleInName] = FILE_NAME.exec(basename(file.name)) ?? [];
  const summary = one("title") ?? titleInName?.replaceAll("-", " ");
  if (summary === undefined) return "it has no title";

  const status = document.fields.get("status")?.[0] ?? "To Do";
  const standing = statuses.standingOf(status);
  if (standing !== undefined) unread.delete("status");
  else if (file.taskFolder === "tasks") statuses.unknown.add(status);
  // It only orders the cards of a board.
  unread.delete("ordinal");
  const [assignee, ...otherAssignees] = list("assignee");
  unread.set("other_assignees", otherAssignees);

  const task: ForeignTask = {
    sourceId: one("id") ?? idInName ?? file.name,
    summary,
    ...statusFields(standingIn(file.taskFolder, standing)),
    ...readBody(document.sections),
    ...priorityFields(one("priority")),
    type: one("type"),
    assignee: assignee?.replace(/^@/, ""),
    labels: list("labels"),
    createdAt: one("created_date"),
    updatedAt: one("updated_date"),
    closedAt: one("completed_date"),
    dependsOn: list("dependencies").flatMap((ids) => ids.split(/\s*,\s*/)),
    parent: one("parent_task_id"),
  };
  const extras = [...unread].filter(([, values]) => values.length > 0);
  return { ...task, extras: Object.fromEntries(extras.map(([key, values]) => [nameOf(key), values.join(", ")])) };
}

/** Archiving or completing a task moves its file and may leave its status as it was. */
function standingIn(taskFolder: TaskFolder, standing: Standing | undefined): Standing {
  if (isClosed(standing) || taskFolder === "tasks") return standing ?? "open";
  return ({ completed: "completed", drafts: "deferred", archive: "wont_do" } as const)[taskFolder];
}

function nameOf(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");
}
