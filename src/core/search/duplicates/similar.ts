import { dupeSettings } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { type Candidate, candidateTasks } from "./candidates.ts";
import { matchOne } from "./match-one.ts";
import { normalizer } from "./measure.ts";

export interface SimilarTask extends Candidate {
  similarity: number;
}

/** The other open tasks whose summaries resemble this task's, best first. */
export function findSimilar(
  project: Project,
  target: { id: number; summary: string },
  options: { domain?: string; threshold?: number } = {},
): SimilarTask[] {
  const settings = dupeSettings(project.config);
  const { domain, threshold = settings.similar_threshold } = options;
  const normalize = normalizer(settings.strip_prefixes);
  const others = candidateTasks(project, { domain }).filter((task) => task.id !== target.id);
  return matchOne(target.summary, others, (task) => task.summary, { threshold, normalize })
    .map(({ item, similarity }) => ({ ...item, similarity }))
    .sort((a, b) => b.similarity - a.similarity);
}
