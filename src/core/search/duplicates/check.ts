import { sqlTimeInDays } from "../../../platform/clock.ts";
import { dupeSettings } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { type Candidate, candidateCriteria, candidateTasks, type CriterionCandidate } from "./candidates.ts";
import { matchOne } from "./match-one.ts";
import { normalizer } from "./measure.ts";

export interface DuplicateMatch extends Candidate {
  similarity: number;
  match_type: "summary" | "criterion";
  criterion_id?: number;
  criterion?: string;
}

export interface CheckOptions {
  domain?: string | null;
  threshold?: number;
  criterionThreshold?: number;
}

/** The open tasks that already cover `text`, by their summary or by a criterion being worked on. Best first. */
export function findDuplicates(project: Project, text: string, options: CheckOptions = {}): DuplicateMatch[] {
  const settings = dupeSettings(project.config);
  const { domain, threshold = settings.check_threshold } = options;
  const { criterionThreshold = settings.criterion_check_threshold } = options;
  const normalize = normalizer(settings.strip_prefixes);
  const tasks = candidateTasks(project, { domain });
  const criteria = candidateCriteria(project, domain);
  return rankMatches([
    ...matchOne(text, tasks, (task) => task.summary, { threshold, normalize }),
    ...matchOne(text, criteria, (row) => row.criterion, { threshold: criterionThreshold, normalize }),
  ]);
}

/** The tasks closed in the last week whose summary matches `text`. Best first. */
export function findJustClosed(project: Project, text: string, domain?: string): DuplicateMatch[] {
  const { strip_prefixes, check_threshold } = dupeSettings(project.config);
  const normalize = normalizer(strip_prefixes);
  const tasks = candidateTasks(project, { domain, status: "Done", closedSince: sqlTimeInDays(-7) });
  return rankMatches(matchOne(text, tasks, (task) => task.summary, { threshold: check_threshold, normalize }));
}

/** One match per task, best first. A task's summary match hides its criterion matches. */
export function rankMatches(
  found: readonly { item: Candidate | CriterionCandidate; similarity: number }[],
): DuplicateMatch[] {
  const byTask = new Map<number, DuplicateMatch>();
  for (const { item, similarity } of found) {
    const match: DuplicateMatch = { ...item, similarity, match_type: "criterion" in item ? "criterion" : "summary" };
    const known = byTask.get(item.id);
    const isBetter = !known || match.match_type === "summary" ||
      (known.match_type === "criterion" && similarity > known.similarity);
    if (isBetter) byTask.set(item.id, match);
  }
  return [...byTask.values()].sort((a, b) => b.similarity - a.similarity || a.id - b.id);
}
