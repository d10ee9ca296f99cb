import { lowerCaseWords } from "../../../platform/text/words.ts";
import type { ForeignClosedReason, ForeignStatus } from "./foreign-task.ts";

/** What a status means. A closed one is named by its reason. */
export type Standing = Exclude<ForeignStatus, "closed"> | ForeignClosedReason;

const STANDINGS = byWord<Standing>({
  open: "to do, open, new, backlog, triage, ready, not started, unstarted, planned, pending, reopened, blocked, " +
    "selected for development",
  in_progress: "in progress, doing, started, active, wip, in development, review, in review, code review, testing, " +
    "in testing, qa, in qa",
  deferred: "draft, deferred, on hold, paused, postponed, someday, icebox",
  completed: "done, closed, complete, completed, resolved, fixed, finished, shipped, released",
  wont_do: "won't do, won't fix, canceled, cancelled, rejected, declined, abandoned, obsolete, invalid, not planned, " +
    "cannot reproduce",
  duplicate: "duplicate",
  expired: "expired",
});

const PRIORITIES = byWord({
  Highest: "highest, urgent, blocker, critical, p0",
  High: "high, major, p1",
  Medium: "medium, normal, p2",
  Low: "low, minor, p3",
  Lowest: "lowest, trivial, p4",
  "": "no priority, none",
});

/** Undefined for a status that a team made up. */
export function standingOf(status: string): Standing | undefined {
  return STANDINGS.get(wordKey(status));
}

export function isClosed(standing: Standing | undefined): standing is ForeignClosedReason {
  return standing !== undefined && !["open", "in_progress", "deferred"].includes(standing);
}

export function statusFields(standing: Standing): { status: ForeignStatus; closedReason?: ForeignClosedReason } {
  return isClosed(standing) ? { status: "closed", closedReason: standing } : { status: standing };
}

/** One of the five priorities where the word means one, or else the word itself. */
export function priorityOf(word: string): string | undefined {
  return (PRIORITIES.get(wordKey(word)) ?? word) || undefined;
}

/** One warning for each status that `standingOf` does not know. */
export function unknownStatusWarnings(statuses: Iterable<string>): string[] {
  return [...new Set(statuses)].map((status) => `The status "${status}" is not known, so it was read as open.`);
}

function wordKey(word: string): string {
  return lowerCaseWords(word).join("");
}

function byWord<Meaning extends string>(words: Record<Meaning, string>): ReadonlyMap<string, Meaning> {
  const entries = Object.entries(words) as [Meaning, string][];
  return new Map(entries.flatMap(([meaning, list]) => list.split(",").map((word) => [wordKey(word), meaning])));
}
