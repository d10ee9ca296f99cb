import { TuskError } from "../../../platform/errors.ts";
import { LIMITS } from "../../../platform/limits.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../../platform/text/json.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import type { ForeignBacklog, ForeignCriterion, ForeignNote, ForeignTask } from "./foreign-task.ts";
import { reportedComplexity, sizeOf } from "./task-master-sizes.ts";
import { ownStatusFields, priorityFields, type Standing, statusFields } from "./tracker-words.ts";
import { keywordOf, listOf, otherFields, readSourceFile, textOf, textsOf } from "./json-source.ts";

const PLACES = [".taskmaster/tasks/tasks.json", "tasks/tasks.json", "tasks.json"];

const STATUSES = new Map<string, Standing>([
  ["", "open"],
  ["pending", "open"],
  ["in_progress", "in_progress"],
  ["review", "in_progress"],
  ["deferred", "deferred"],
  ["blocked", "blocked"],
  ["done", "completed"],
  ["completed", "completed"],
  ["cancelled", "wont_do"],
  ["canceled", "wont_do"],
]);

/** One list of tasks. Ids and dependencies hold only inside it. */
interface Tag {
  name: string;
  /** Its tasks and subtasks, by `3` and `3.1`. */
  records: ReadonlyMap<string, JsonObject>;
  complexity: ReadonlyMap<string | undefined, string | undefined>;
}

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
  const warnings = new Set<string>();
  let hasTaskList = false;
  for (const [tag, content] of tags) {
    if (!isJsonObject(content) || !Array.isArray(content.tasks)) {
      backlog.skipped.push({ record: `tag ${tag}`, reason: "it has no list of tasks" });
      continue;
    }
    hasTaskList = true;
    const complexity = await reportedComplexity(origin, tag, warnings);
    const list: Tag = { name: tag, records: recordsById(content.tasks), complexity };
    for (const [index, record] of content.tasks.entries()) {
      const id = isJsonObject(record) ? textOf(record.id) : undefined;
      if (id !== undefined) backlog.tasks.push(taskFrom(list, id, record, warnings));
      else backlog.skipped.push({ record: `entry ${index + 1} of tag ${tag}`, reason: "it has no id" });
    }
  }
  if (hasTaskList) return { ...backlog, warnings: [...warnings] };
  throw new TuskError("invalid", `${origin} is not a Task Master file: it holds no list of tasks.`, {
    hint: phrase`Check ${flag("from")}, and name the project's ${PLACES[0] as string}.`,
  });
}

function recordsById(tasks: readonly unknown[]): Map<string, JsonObject> {
  return new Map(
    tasks.filter(isJsonObject).flatMap((task) => {
      const id = textOf(task.id) ?? "";
      const subtasks = listOf(task.subtasks).filter(isJsonObject);
      return [[id, task], ...subtasks.map((subtask) => [subtaskId(id, textOf(subtask.id) ?? ""), subtask] as const)];
    }),
  );
}

/** A bare number names a subtask of the same task. */
function subtaskId(taskId: string, id: string): string {
  return id.includes(".") ? id : `${taskId}.${id}`;
}

function taskFrom(tag: Tag, id: string, record: JsonObject, warnings: Set<string>): ForeignTask {
  const keyword = keywordOf(record.status);
  const standing = standingOf(record);
  const state = standing ? statusFields(standing) : ownStatusFields(textOf(record.status) ?? "", warnings);
  const extras = otherFields(record, TASK_FIELDS);
  if (!STATUSES.has(keyword) || INEXACT_STATUSES.includes(keyword)) extras.Status = textOf(record.status) ?? "";
  const dependencies = textsOf(record.dependencies);
  const onSubtasks = dependencies.filter((target) => target.includes("."));
  if (onSubtasks.length > 0) extras["Depends on subtasks"] = onSubtasks.join(", ");
  const outside = dependencies.filter((target) => !target.startsWith(`${id}.`));
  // Only finishing a task ends the wait for it there, while here closing it does.
  const cancelled = outside.filter((target) => standingOf(tag.records.get(target)) === "wont_do");
  // A subtask is no task here, so the wait for an unfinished one is for the task that holds it.
  const upstream = outside.flatMap((target) => {
    const subtask = target.includes(".") ? tag.records.get(target) : undefined;
    if (subtask === undefined) return [target];
    return isDone(subtask) || cancelled.includes(target) ? [] : target.split(".", 1);
  });

  const checks = [...textsOf(record.testStrategy), ...textsOf(record.acceptanceCriteria)];
  const subtasks = listOf(record.subtasks).map((subtask, index) => subtaskFrom(id, subtask, index));
  return {
    sourceId: `${tag.name}/${id}`,
    summary: textOf(record.title) ?? "",
    description: [textOf(record.description), textOf(record.details)].filter(Boolean).join("\n\n"),
    ...state,
    holds: [
      ...state.holds ?? [],
      ...cancelled.map((target) => `it waits for ${tag.name}/${target}, which was cancelled`),
    ],
    ...priorityFields(textOf(record.priority)),
    complexity: sizeOf(textOf(record.complexity ?? record.complexityScore) ?? tag.complexity.get(id)),
    assignee: textOf(record.assignee),
    labels: textsOf(record.tags),
    createdAt: textOf(record.createdAt),
    updatedAt: textOf(record.updatedAt),
    criteria: [
      ...subtasks.map(({ criterion }) => criterion),
      ...checks.map((text) => ({ text, isDone: isDone(record) })),
    ],
    notes: subtasks.map(({ note }) => note),
    dependsOn: upstream.map((target) => `${tag.name}/${target}`),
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
  const fullId = (id: string): string => subtaskId(taskId, id);
  const skip = standingOf(record) === "wont_do" && { skipReason: "It was cancelled in Task Master" };
  const name = `Subtask ${fullId(textOf(record.id) ?? String(index + 1))}`;
  const title = textOf(record.title) ?? "(no title)";
  const facts = {
    status: textOf(record.status),
    "depends on": textsOf(record.dependencies).map(fullId).join(", "),
    ...otherFields(record, SUBTASK_FIELDS),
  };
  const lines = Object.entries(facts).filter(([, fact]) => fact).map(([label, fact]) => `- ${label}: ${fact}`);
  return {
    criterion: { text: `${name}: ${title}`, isDone: isDone(record), ...skip },
    note: { title: name, text: [title, textOf(record.description), ...lines].filter(Boolean).join("\n") },
  };
}

function standingOf(record: JsonObject | undefined): Standing | undefined {
  return STATUSES.get(keywordOf(record?.status));
}

function isDone(record: JsonObject): boolean {
  return standingOf(record) === "completed";
}
