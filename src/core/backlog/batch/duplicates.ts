import { dupeSettings, filterValue } from "../../config/settings.ts";
import { type Candidate, candidateCriteria, candidateTasks } from "../../search/duplicates/candidates.ts";
import { rankMatches } from "../../search/duplicates/check.ts";
import { normalizer } from "../../search/duplicates/measure.ts";
import { SimilarityIndex } from "../../search/duplicates/similarity-index.ts";
import type { Project } from "../../store/project.ts";
import type { Entry } from "./entry.ts";

/** A stored task, by its id, or a task of the batch. */
export type Target = number | Entry;

export interface Duplicate {
  of: Target;
  summary: string;
  similarity: number;
  /** Set when it matched this criterion of a task in progress, not the task's summary. */
  criterion?: string;
}

/** The entries that inserting them one by one would turn away, each with its best match. */
export function findBatchDuplicates(project: Project, entries: readonly Entry[]): Map<Entry, Duplicate> {
  const { config } = project;
  const settings = dupeSettings(config);
  const normalize = normalizer(settings.strip_prefixes);
  // A summary that is too long refuses the batch anyway, and comparing many of them would take minutes.
  const isTooLong = ({ findings }: Entry) =>
    findings.some(({ code, field }) => code === "too_long" && field === "summary");
  const named = entries.filter((entry) => entry.draft?.summary.trim() && !isTooLong(entry));
  // Numbered after the stored tasks, so that on a tie the stored one wins.
  const firstId = (project.db.value<number>("SELECT max(id) FROM tasks") ?? 0) + 1;
  const drafts = named.map(({ draft }, index): Candidate => ({
    id: firstId + index,
    summary: draft?.summary ?? "",
    domain: filterValue(config, "domains", draft?.domain?.trim() ? draft.domain : undefined) ?? null,
  }));

  /** Returns the search for a draft's matches in `rows`: the stored ones, with their `texts`, then perhaps drafts. */
  const searchIn = <Row extends Candidate>(rows: Row[], texts: string[], threshold: number) => {
    const index = new SimilarityIndex([...texts, ...drafts.map((draft) => draft.summary)].map(normalize));
    return (position: number) =>
      index.matchesBefore(texts.length + position, threshold).flatMap(({ index, similarity }) => {
        const item = rows[index];
        return item ? [{ item, similarity }] : [];
      });
  };
  const tasks = candidateTasks(project);
  const criteria = candidateCriteria(project);
  const bySummary = searchIn([...tasks, ...drafts], tasks.map((task) => task.summary), settings.check_threshold);
  const byCriterion = searchIn(criteria, criteria.map((row) => row.criterion), settings.criterion_check_threshold);

  const duplicates = new Map<Entry, Duplicate>();
  const skipped = new Set<number>();
  named.forEach((entry, position) => {
    if (entry.skipDupe) return;
    const domain = drafts[position]?.domain ?? null;
    const counts = ({ item }: { item: Candidate }): boolean =>
      !skipped.has(item.id) && (domain === null || item.domain === domain);
    const [best] = rankMatches([...bySummary(position), ...byCriterion(position)].filter(counts));
    if (!best) return;
    const { id, summary, similarity, criterion } = best;
    duplicates.set(entry, { of: named[id - firstId] ?? id, summary, similarity, criterion });
    skipped.add(firstId + position);
  });
  return duplicates;
}

export function describeDuplicate({ of, summary, similarity, criterion }: Duplicate): string {
  const task = typeof of === "number" ? `TASK-${of}` : `item ${of.position}`;
  const subject = criterion === undefined ? task : `a criterion of ${task}`;
  return `It duplicates ${subject}, ${JSON.stringify(criterion ?? summary)} (similarity ${similarity}).`;
}
