import { dupeSettings } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { candidateTasks, type Scope } from "./candidates.ts";
import { normalizer } from "./measure.ts";
import { SimilarityIndex } from "./similarity-index.ts";

interface PairedTask {
  id: number;
  summary: string;
}

export interface DuplicatePair {
  /** The one with the lower id. */
  task_a: PairedTask;
  task_b: PairedTask;
  similarity: number;
}

export interface ScanOptions extends Scope {
  threshold?: number;
}

/** Every pair of tasks whose summaries match, best first. */
export function scanDuplicates(project: Project, options: ScanOptions = {}): DuplicatePair[] {
  const settings = dupeSettings(project.config);
  const { threshold = settings.check_threshold } = options;
  const normalize = normalizer(settings.strip_prefixes);
  // The index compares a text, as A, with those before it, and A must be the lower id.
  const tasks = candidateTasks(project, options).map(({ id, summary }) => ({ id, summary })).reverse();
  const index = new SimilarityIndex(tasks.map((task) => normalize(task.summary)));
  const pairs: DuplicatePair[] = [];
  tasks.forEach((task, position) => {
    for (const match of index.matchesBefore(position, threshold)) {
      pairs.push({ task_a: task, task_b: tasks[match.index] as PairedTask, similarity: match.similarity });
    }
  });
  // Reversed, the pairs are in order of their ids, which the sort keeps among equals.
  return pairs.reverse().sort((a, b) => b.similarity - a.similarity);
}
