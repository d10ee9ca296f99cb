import { parseTime, sqlTime } from "../../../platform/clock.ts";
import { isTooLong, LIMITS } from "../../../platform/limits.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { shorten } from "../../../platform/text/text.ts";
import { nearestOn, type Scale } from "../../config/scales.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { allowedValues, type ListKey } from "../../config/settings.ts";
import { hasDeferredPrefix, withDeferredPrefix } from "../../tasks/deferral.ts";
import { criteriaInDescription } from "./criteria-text.ts";
import type { ForeignComment, ForeignCriterion, ForeignNote, ForeignTask } from "./foreign-task.ts";
import { usualSize, usualType, wordKey } from "./tracker-words.ts";

export type TaskValues = Record<string, string | number | null>;

export interface MappedCriterion {
  criterion: string;
  is_completed: number;
  criterion_type: string | null;
  verification_spec: string | null;
  /** Present only for one that is not owed. */
  deferred_reason?: string | null;
}

export interface MappedNote {
  note: string;
  created_at: string | null;
}

export interface MappedComment {
  author: string | null;
  body: string;
  created_at: string | null;
}

/** A source record in this project's terms. */
export interface MappedRecord {
  task: MappedTask;
  formerId?: string;
  isClosed: boolean;
  parent: string | null;
  labels: string[];
  comments: MappedComment[];
  holds: string[];
}

/** The part of a record that is taken or kept as a whole. It is stored as JSON, so later releases must still read this shape. */
export interface MappedTask {
  sourceId: string;
  /** The source's own description, without the facts that are added to it. */
  body: string;
  /** Columns of `tasks`. */
  values: TaskValues;
  createdAt: string | null;
  updatedAt: string | null;
  criteria: MappedCriterion[];
  notes: MappedNote[];
  dependsOn: string[];
}

/** A value that the config does not allow, and what was stored in its place. */
export interface Mapping {
  field: string;
  from: string;
  to: string | null;
}

const STATUSES = { open: "To Do", deferred: "To Do", in_progress: "In Progress", closed: "Done" } as const;

/**
 * Maps a record to the config's values. What has no column, or is not allowed in its column, ends the description.
 * `sourceIds` are those of its backlog.
 */
export function mapTask(
  config: ConfigFile,
  title: string,
  task: ForeignTask,
  sourceIds: ReadonlySet<string>,
): [MappedRecord, Mapping[]] {
  const allLabels = (task.labels ?? []).map((label) => storable(label).trim()).filter(Boolean);
  const isLabel = (label: string): boolean => !isTooLong(label, LIMITS.label);
  const facts: [string, string | undefined][] = [
    ["Parent", sourceIds.has(task.parent ?? "") ? undefined : task.parent],
    ["Labels", allLabels.filter((label) => !isLabel(label)).join(", ")],
  ];
  const mappings: Mapping[] = [];

  const listed = (field: string, key: ListKey, value?: string, ...fallbacks: (string | undefined)[]): string | null => {
    const given = storable(value ?? "").trim();
    const exact = allowedSpelling(config, key, given);
    if (exact !== null) return exact;
    const to = fallbacks.map((fallback) => allowedSpelling(config, key, fallback)).find(Boolean) ?? null;
    if (given !== "") mappings.push({ field, from: given, to });
    facts.push([field, given]);
    return to;
  };
  const nearest = (scale: Scale, ...usual: (string | undefined)[]): (string | undefined)[] => {
    return usual.map((name) => nearestOn(config, scale, name ?? ""));
  };
  const time = (field: string, text: string | undefined): string | null => {
    const stored = storedTime(text);
    if (stored === null) facts.push([field, text]);
    return stored;
  };

  const isClosed = task.status === "closed";
  const line = storable(task.summary).replace(/\s*\n\s*/g, " ").trim();
  const summary = shorten(task.status === "deferred" ? withDeferredPrefix(line) : line, LIMITS.summary.most);
  if (!summary.endsWith(line)) facts.push(["Full title", line]);
  const nearestStatus = allowedValues(config, "statuses").at(isClosed ? -1 : 0);
  const priority = findChoice(task.priorityName ?? "", allowedValues(config, "priorities")) ?? task.priority;
  const values: TaskValues = {
    summary,
    is_deferred: Number(hasDeferredPrefix(summary)),
    status: listed("Status", "statuses", STATUSES[task.status], nearestStatus),
    closed_reason: isClosed ? listed("Closed reason", "closed_reasons", task.closedReason ?? "completed") : null,
    priority: listed("Priority", "priorities", priority, ...nearest("priorities", priority, "Medium")),
    task_type: listed("Type", "task_types", task.type, usualType(task.type), "feature"),
    assignee: listed("Assignee", "agents", task.assignee),
    domain: listed("Domain", "domains", task.domain),
    complexity: listed(
      "Complexity",
      "complexity",
      task.complexity,
      ...nearest("complexity", usualSize(task.complexity), "M"),
    ),
    started_at: time("Started", task.startedAt),
    closed_at: isClosed ? time("Closed", task.closedAt) ?? storedTime(task.updatedAt) : null,
    not_before: time("Not before", task.notBefore),
  };
  const createdAt = time("Created", task.createdAt);
  const updatedAt = time("Updated", task.updatedAt);
  const criteria = criteriaOf(task).map((criterion) => mapCriterion(config, criterion));

  const body = storable(task.description ?? "").trim();
  const shown = [...facts, ...Object.entries(task.extras ?? {})].filter(([, value]) => value?.trim());
  const footer = [`Imported from ${title}: ${task.sourceId}`, ...shown.map(([name, value]) => `- ${name}: ${value}`)];
  values.description = `${body}\n\n${storable(footer.join("\n"))}`.trim();

  const notes = (task.notes ?? []).filter(hasText).map(mapNote);
  const dependsOn = [...new Set(task.dependsOn)];
  return [{
    task: { sourceId: task.sourceId, body, values, createdAt, updatedAt, criteria, notes, dependsOn },
    formerId: task.formerId,
    isClosed,
    parent: task.parent ?? null,
    labels: allLabels.filter(isLabel),
    comments: (task.comments ?? []).filter(hasText).map(mapComment),
    holds: task.holds ?? [],
  }, mappings];
}

/** The description of the external blocker for one of a record's `holds`. */
export function describeHold(title: string, reason: string): string {
  return storable(`From ${title}: ${reason}`);
}

/** Those that the record has a field for, then any others that its description lists. */
function criteriaOf({ criteria = [], description = "", status, closedReason }: ForeignTask): ForeignCriterion[] {
  const keyOf = ({ text }: ForeignCriterion): string => wordKey(text);
  const given = new Set(criteria.map(keyOf));
  const isCompleted = status === "closed" && (closedReason ?? "completed") === "completed";
  const listed = criteriaInDescription(description, isCompleted).filter((criterion) => !given.has(keyOf(criterion)));
  return [...criteria, ...listed].filter(hasText);
}

export function allowedSpelling(config: ConfigFile, key: ListKey, value: string | undefined): string | null {
  if (!value) return null;
  const allowed = allowedValues(config, key);
  return allowed.length === 0 ? value : findChoice(value, allowed) ?? null;
}

function mapCriterion(config: ConfigFile, { text, isDone, spec, skipReason }: ForeignCriterion): MappedCriterion {
  const command = storable(spec ?? "").trim() || null;
  const types = command === null ? ["manual"] : ["test", "code", "manual"];
  return {
    criterion: storable(text).trim(),
    is_completed: Number(isDone),
    criterion_type: types.map((type) => allowedSpelling(config, "criterion_types", type)).find(Boolean) ?? null,
    verification_spec: command,
    ...skipReason !== undefined && { deferred_reason: skipReason },
  };
}

function mapNote({ text, title }: ForeignNote): MappedNote {
  return { note: storable(`${title}:\n${text.trim()}`), created_at: null };
}

/** A time that cannot be read is kept at the end of the text. */
function mapComment({ text, author, createdAt }: ForeignComment): MappedComment {
  const time = storedTime(createdAt);
  const body = storable(createdAt && time === null ? `${text.trim()}\n\n(${createdAt})` : text.trim());
  return { author: storable(author ?? "").trim() || null, body, created_at: time };
}

function hasText({ text }: { text: string }): boolean {
  return text.trim() !== "";
}

function storedTime(text: string | undefined): string | null {
  const moment = parseTime(text ?? "");
  // Go programs write a time that was never set as the year 1.
  return moment && moment.getUTCFullYear() > 1 && moment.getUTCFullYear() <= 9999 ? sqlTime(moment) : null;
}

/** With LF line ends, and a visible stand-in for the NUL that the database cannot hold. */
export function storable(text: string): string {
  return text.replace(/\r\n?/g, "\n").replaceAll("\0", "\u2400").toWellFormed();
}
