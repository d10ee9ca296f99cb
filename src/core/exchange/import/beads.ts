import { parseTime } from "../../../platform/clock.ts";
import { TuskError } from "../../../platform/errors.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../../platform/text/json.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { BeadsIssues, linksOf, parentOf } from "./beads-readiness.ts";
import type {
  ForeignBacklog,
  ForeignClosedReason,
  ForeignComment,
  ForeignCriterion,
  ForeignTask,
} from "./foreign-task.ts";
import { ownStatusFields, priorityFields, type Standing, statusFields } from "./tracker-words.ts";
import { keywordOf, listOf, otherFields, readSourceFile, textOf, textsOf } from "./json-source.ts";

const PLACES = [".beads/issues.jsonl", "issues.jsonl", ".beads/beads.jsonl", "beads.jsonl"];
const EXPORT_HINT = "Mend or remove that line, or write the file again with: bd export -o issues.jsonl";

const STATUSES = new Map<string, Standing>([
  ["", "open"],
  ["open", "open"],
  ["in_progress", "in_progress"],
  ["hooked", "in_progress"],
  ["deferred", "deferred"],
  ["blocked", "blocked"],
  ["pinned", "open"],
  ["closed", "completed"],
]);

/** Read below, or bookkeeping that means nothing outside Beads. */
const KNOWN_FIELDS = new Set(
  `_type id title description status priority issue_type assignee labels created_at updated_at started_at closed_at
   defer_until acceptance_criteria design notes comments dependencies parent
   content_hash source_repo dependency_count dependent_count comment_count`.split(/\s+/),
);

const LIST_ITEM = /^\s*(?:[-*+]|\d+[.)])\s+(?:\[([ x])\]\s+)?(\S.*)$/i;

/** Reads a Beads export: one JSON record on each line. */
export async function readBeads(path: string): Promise<ForeignBacklog> {
  const { origin, text } = readSourceFile(path, PLACES);
  const backlog: ForeignBacklog = { origin, tasks: [], skipped: [], warnings: [] };
  if (text.trim() === "") backlog.warnings.push("The file is empty. Write it again with: bd export -o issues.jsonl");
  const records = new Map<string, JsonObject>();
  let hasBeadsRecord = false;
  for (const [index, line] of splitLines(text).entries()) {
    if (line.trim() === "") continue;
    const record = await parseLine(line, `Line ${index + 1} of ${origin}`);
    const id = textOf(record.id);
    const kind = keywordOf(record._type) || "issue";
    const place = `line ${index + 1}`;
    hasBeadsRecord ||= id !== undefined || kind !== "issue";
    if (kind !== "issue") backlog.skipped.push({ record: place, reason: `it is a ${kind} record, not an issue` });
    else if (id === undefined) backlog.skipped.push({ record: place, reason: "it has no id" });
    else {
      // A git merge can leave two versions of one issue.
      const other = records.get(id);
      if (other) backlog.skipped.push({ record: id, reason: `${place} repeats it; the later version was read` });
      if (!other || updateTime(record) >= updateTime(other)) records.set(id, record);
    }
  }
  if (!hasBeadsRecord && backlog.skipped.length > 0) {
    const hint = phrase`Check ${flag("from")}, or write the file with: bd export -o issues.jsonl`;
    throw new TuskError("invalid", `${origin} is not a Beads export: no record in it has an id.`, { hint });
  }
  const issues = new BeadsIssues(records);
  const warnings = new Set(backlog.warnings);
  for (const [id, record] of records) {
    if (keywordOf(record.status) === "tombstone") {
      backlog.skipped.push({ record: id, reason: "it was deleted in Beads" });
    } else backlog.tasks.push(taskFrom(id, record, issues, warnings));
  }
  return { ...backlog, warnings: [...warnings] };
}

async function parseLine(line: string, place: string): Promise<JsonObject> {
  if (/^(<{7}|={7}|>{7})/.test(line)) {
    throw new TuskError("invalid", `${place} is a git conflict marker.`, { hint: "Finish the merge, then try again." });
  }
  let record: unknown;
  try {
    record = await parseJson(line, place);
  } catch (cause) {
    if (!(cause instanceof TuskError)) throw cause;
    // The parser was given one line, so its own line number is always 1.
    throw new TuskError("invalid", cause.message.replace(/,? on line 1\b/, ""), { hint: EXPORT_HINT, cause });
  }
  if (isJsonObject(record)) return record;
  throw new TuskError("invalid", `${place} is not a JSON object.`, { hint: EXPORT_HINT });
}

function updateTime(record: JsonObject): number {
  return parseTime(textOf(record.updated_at) ?? "")?.getTime() ?? 0;
}

function taskFrom(id: string, record: JsonObject, issues: BeadsIssues, warnings: Set<string>): ForeignTask {
  const extras = otherFields(record, KNOWN_FIELDS);
  const standing = STATUSES.get(keywordOf(record.status));
  if (standing === undefined) extras.Status = textOf(record.status) ?? "";
  const state = standing ? statusFields(standing) : ownStatusFields(extras.Status ?? "", warnings);
  const closedReason = state.closedReason === "completed" ? closedReasonOf(record) : state.closedReason;
  const acceptance = textOf(record.acceptance_criteria) ?? "";
  const { criteria, hasProse } = criteriaFrom(acceptance, closedReason === "completed");

  const parent = parentOf(record);
  const links = linksOf(record).map((link) => ({ ...link, blockers: issues.blockersThrough(id, link) }));
  // A link that a parent or a dependency does not say in full is kept as text.
  const others = links.filter(({ type, target, blockers }) => {
    return type === "parent_child" ? target !== parent : type !== "blocks" || blockers.length === 0;
  });
  for (const [type, group] of Map.groupBy(others, (link) => link.type)) {
    extras[`Link (${type.replaceAll("_", "-")})`] = group.map((link) => link.target).join(", ");
  }

  return {
    sourceId: id,
    summary: textOf(record.title) ?? "",
    description: textOf(record.description),
    status: state.status,
    closedReason,
    holds: [...state.holds ?? [], ...textsOf(issues.holdOn(id))],
    ...priorityFields(textOf(record.priority)?.replace(/^[0-4]$/, "P$&")),
    type: textOf(record.issue_type),
    assignee: textOf(record.assignee),
    labels: textsOf(record.labels),
    createdAt: textOf(record.created_at),
    updatedAt: textOf(record.updated_at),
    startedAt: textOf(record.started_at),
    closedAt: textOf(record.closed_at),
    notBefore: textOf(record.defer_until),
    criteria,
    notes: [
      { title: "Design", text: textOf(record.design) ?? "" },
      { title: "Notes", text: textOf(record.notes) ?? "" },
      { title: "Acceptance criteria, as written", text: hasProse ? acceptance : "" },
    ],
    comments: listOf(record.comments).map(commentFrom),
    dependsOn: links.flatMap((link) => link.blockers),
    parent,
    extras,
  };
}

/** The reason is free text, so only its opening counts: "Fixed the duplicate rows" is completed work. */
function closedReasonOf(record: JsonObject): ForeignClosedReason {
  const reason = textOf(record.close_reason) ?? "";
  const hasOriginal = textOf(record.duplicate_of) || linksOf(record).some((link) => link.type === "duplicates");
  if (hasOriginal || /^(duplicate|dupe?)\b/i.test(reason)) return "duplicate";
  if (/^(stale|expired)\b/i.test(reason)) return "expired";
  const isDropped = /^(won['’]?t[ _-]?(fix|do)|not (planned|needed)|obsolete|superseded|cancell?ed)\b/i.test(reason);
  return isDropped ? "wont_do" : "completed";
}

/** One criterion for each list item, or one for a text with no list. An item with no box is as done as its task. */
function criteriaFrom(text: string, isCompleted: boolean): { criteria: ForeignCriterion[]; hasProse: boolean } {
  const lines = splitLines(text).filter((line) => line.trim() !== "");
  const criteria = lines.flatMap((line) => {
    const [, box, item] = LIST_ITEM.exec(line) ?? [];
    return item === undefined ? [] : [{ text: item, isDone: box === undefined ? isCompleted : box !== " " }];
  });
  if (criteria.length > 0) return { criteria, hasProse: criteria.length < lines.length };
  return { criteria: text === "" ? [] : [{ text, isDone: isCompleted }], hasProse: false };
}

function commentFrom(comment: unknown): ForeignComment {
  const { text, author, created_at }: JsonObject = isJsonObject(comment) ? comment : { text: comment };
  return { text: textOf(text) ?? "", author: textOf(author), createdAt: textOf(created_at) };
}
