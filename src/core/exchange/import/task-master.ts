import { TuskError } from "../../../platform/errors.ts";
import { LIMITS } from "../../../platform/limits.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../../platform/text/json.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import {
  FOREIGN_PRIORITIES,
  type ForeignBacklog,
  type ForeignCriterion,
  type ForeignNote,
  type ForeignStatus,
  type ForeignTask,
} from "./foreign-task.ts";
import { keywordOf, listOf, otherFields, readSourceFile, textOf, textsOf } from "./json-source.ts";

const PLACES = [".taskmaster/tasks/tasks.json", "tasks/tasks.json", "tasks.json"];

const STATUSES = new Map<string, ForeignStatus>([
  ["", "open"],
  ["pending", "open"],
  ["in_progress", "in_progress"],
  ["review", "in_progress"],
  ["deferred", "deferred"],
  ["done", "closed"],
  ["completed", "closed"],
  ["cancelled", "closed"],
]);

/** Statuses that tusk has no word for, which are kept in the description as unknown ones are. */
const INEXACT_STATUSES = ["review"];

const TASK_FIELDS = new Set(
  `id title description status priority dependencies details testStrategy acceptanceCriteria subtasks assignee tags
   createdAt updatedAt`.split(/\s+/),
);
const SUBTASK_FIELDS = new Set(["id", "title", "description", "status", "dependencies", "parentId", "parentTaskId"]);

/** Reads a Task Master `tasks.json`, with tags or from before them. Ids repeat between tags, so each is `tag/id`. */
export async function readTaskMaster(path: string): Promise<ForeignBacklog> {
  const { origin, text } = readSourceFile(path, PLACES);
  const file = await parseJson(text, origin, "invalid", LIMITS.file);
  const backlog: ForeignBacklog = { origin, tasks: [], skipped: [], warnings: [] };
  const tags = isJsonObject(file) ? Object.entries(Array.isArray(file.tasks) ? { master: file } : file) : [];
  let hasTaskList = false;
  for (const [tag, content] of tags) {
    if (!isJsonObject(content) || !Array.isArray(content.tasks)) {
      backlog.skipped.push({ record: `tag ${tag}`, reason: "it has no list of tasks" });
      continue;
    }
    hasTaskList = true;
    for (const [index, record] of content.tasks.entries()) {
      const id = isJsonObject(record) ? textOf(record.id) : undefined;
      if (id !== undefined) backlog.tasks.push(taskFrom(tag, id, record));
      else backlog.skipped.push({ record: `entry ${index + 1} of tag ${tag}`, reason: "it has no id" });
    }
  }
  if (hasTaskList) return backlog;
  throw new TuskError("invalid", `${origin} is not a Task Master file: it holds no list of tasks.`, {
    hint: phrase`Check ${flag("from")}, and name the project's ${PLACES[0] as string}.`,
  });
}

function taskFrom(tag: string, id: string, record: JsonObject): ForeignTask {
  const keyword = keywordOf(record.status);
  const status = STATUSES.get(keyword) ?? "open";
  const extras = otherFields(record, TASK_FIELDS);
  if (!STATUSES.has(keyword) || INEXACT_STATUSES.includes(keyword)) extras.Status = textOf(record.status) ?? "";
  const dependencies = textsOf(record.dependencies);
  const onSubtasks = dependencies.filter((target) => target.includes("."));
  if (onSubtasks.length > 0) extras["Depends on subtasks"] = onSubtasks.join(", ");
  // A subtask is no task here, so the wait is for the task that holds it.
  const upstream = dependencies.filter((target) => !target.startsWith(`${id}.`)).map((target) => target.split(".")[0]);

  const checks = [...textsOf(record.testStrategy), ...textsOf(record.acceptanceCriteria)];
  const subtasks = listOf(record.subtasks).map((subtask, index) => subtaskFrom(id, subtask, index));
  return {
    sourceId: `${tag}/${id}`,
    summary: textOf(record.title) ?? "",
    description: [textOf(record.description), textOf(record.details)].filter(Boolean).join("\n\n"),
    status,
    closedReason: keyword === "cancelled" ? "wont_do" : undefined,
    priority: priorityOf(textOf(record.priority)),
    assignee: textOf(record.assignee),
    labels: textsOf(record.tags),
    createdAt: textOf(record.createdAt),
    updatedAt: textOf(record.updatedAt),
    criteria: [
      ...subtasks.map(({ criterion }) => criterion),
      ...checks.map((text) => ({ text, isDone: isDone(record) })),
    ],
    notes: subtasks.map(({ note }) => note),
    dependsOn: upstream.map((target) => `${tag}/${target}`),
    extras,
  };
}

/** A subtask becomes a criterion of its task, and a note that holds everything else about it. */
function subtaskFrom(
  taskId: string,
  value: unknown,
  index: number,
): { criterion: ForeignCriterion; note: ForeignNote } {
  const record: JsonObject = isJsonObject(value) ? value : { title: value };
  // A bare number names a sibling.
  const fullId = (id: string): string => id.includes(".") ? id : `${taskId}.${id}`;
  const name = `Subtask ${fullId(textOf(record.id) ?? String(index + 1))}`;
  const title = textOf(record.title) ?? "(no title)";
  const facts = {
    status: textOf(record.status),
    "depends on": textsOf(record.dependencies).map(fullId).join(", "),
    ...otherFields(record, SUBTASK_FIELDS),
  };
  const lines = Object.entries(facts).filter(([, fact]) => fact).map(([label, fact]) => `- ${label}: ${fact}`);
  return {
    criterion: { text: `${name}: ${title}`, isDone: isDone(record) },
    note: { title: name, text: [title, textOf(record.description), ...lines].filter(Boolean).join("\n") },
  };
}

function isDone(record: JsonObject): boolean {
  return ["done", "completed"].includes(keywordOf(record.status));
}

function priorityOf(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  return keywordOf(text) === "critical" ? "Highest" : findChoice(text, FOREIGN_PRIORITIES) ?? text;
}
