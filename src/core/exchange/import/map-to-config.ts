import { parseTime, sqlTime } from "../../../platform/clock.ts";
import { LIMITS } from "../../../platform/limits.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { shorten } from "../../../platform/text/text.ts";
import { nearestOn, type Scale } from "../../config/scales.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { allowedValues, type ListKey } from "../../config/settings.ts";
import { hasDeferredPrefix, withDeferredPrefix } from "../../tasks/deferral.ts";
import { type ForeignCriterion, type ForeignNote, type ForeignTask } from "./foreign-task.ts";

export type TaskValues = Record<string, string | number | null>;

export interface MappedCriterion {
  criterion: string;
  is_completed: number;
  criterion_type: string | null;
  verification_spec: string | null;
}

export interface MappedNote {
  note: string;
  created_at: string | null;
}

/** A source record in this project's terms. It is stored as JSON, so later releases must still read this shape. */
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

const TYPE_SYNONYMS = new Map([
  ["defect", "bug"],
  ["documentation", "docs"],
  ["doc", "docs"],
  ["chore", "infrastructure"],
  ["testing", "test"],
  ["refactoring", "refactor"],
]);

/** Maps a record to the config's values. What has no column, or is not allowed in its column, ends the description. */
export function mapTask(config: ConfigFile, title: string, task: ForeignTask): [MappedTask, Mapping[]] {
  const facts: [string, string | undefined][] = [["Parent", task.parent], ["Labels", task.labels?.join(", ")]];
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
  const typeSynonym = TYPE_SYNONYMS.get(task.type?.trim().toLowerCase() ?? "");
  const values: TaskValues = {
    summary,
    is_deferred: Number(hasDeferredPrefix(summary)),
    status: listed("Status", "statuses", STATUSES[task.status], nearestStatus),
    closed_reason: isClosed ? listed("Closed reason", "closed_reasons", task.closedReason ?? "completed") : null,
    priority: listed("Priority", "priorities", task.priority, ...nearest("priorities", task.priority, "Medium")),
    task_type: listed("Type", "task_types", task.type, typeSynonym, "feature"),
    assignee: listed("Assignee", "agents", task.assignee),
    domain: listed("Domain", "domains", task.domain),
    complexity: listed("Complexity", "complexity", task.complexity, ...nearest("complexity", task.complexity, "M")),
    started_at: time("Started", task.startedAt),
    closed_at: isClosed ? time("Closed", task.closedAt) ?? storedTime(task.updatedAt) : null,
    not_before: time("Not before", task.notBefore),
  };
  const createdAt = time("Created", task.createdAt);
  const updatedAt = time("Updated", task.updatedAt);
  const criteria = (task.criteria ?? []).filter(hasText).map((criterion) => mapCriterion(config, criterion));

  const body = storable(task.description ?? "").trim();
  const shown = [...facts, ...Object.entries(task.extras ?? {})].filter(([, value]) => value?.trim());
  const footer = [`Imported from ${title}: ${task.sourceId}`, ...shown.map(([name, value]) => `- ${name}: ${value}`)];
  values.description = `${body}\n\n${storable(footer.join("\n"))}`.trim();

  const notes = (task.notes ?? []).filter(hasText).map(mapNote);
  const dependsOn = [...new Set(task.dependsOn)];
  return [{ sourceId: task.sourceId, body, values, createdAt, updatedAt, criteria, notes, dependsOn }, mappings];
}

function allowedSpelling(config: ConfigFile, key: ListKey, value: string | undefined): string | null {
  if (!value) return null;
  const allowed = allowedValues(config, key);
  return allowed.length === 0 ? value : findChoice(value, allowed) ?? null;
}

function mapCriterion(config: ConfigFile, { text, isDone, spec }: ForeignCriterion): MappedCriterion {
  const command = storable(spec ?? "").trim() || null;
  const types = command === null ? ["manual"] : ["test", "code", "manual"];
  return {
    criterion: storable(text).trim(),
    is_completed: Number(isDone),
    criterion_type: types.map((type) => allowedSpelling(config, "criterion_types", type)).find(Boolean) ?? null,
    verification_spec: command,
  };
}

function mapNote({ text, title, author, createdAt }: ForeignNote): MappedNote {
  const time = storedTime(createdAt);
  const heading = [title, author && `by ${author}`, time === null && createdAt].filter(Boolean).join(" ");
  return { note: storable(heading ? `${heading}:\n${text.trim()}` : text.trim()), created_at: time };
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
