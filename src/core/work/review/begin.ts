import type { Project } from "../../store/project.ts";
import { requireTask } from "../../tasks/task.ts";
import { type DiffRange, reviewDiffRange, type ReviewMode, reviewMode } from "./diff-range.ts";
import { maxPasses } from "./standing.ts";
import { type StartedReviews, type StartOptions, startReviews } from "./start.ts";

export interface BegunReviews extends StartedReviews, Omit<DiffRange, "summary">, ReviewMode {
  max_passes: number;
}

/** Starts reviews of the task's diff. Git is asked first, so with no diff nothing is started or superseded. */
export async function beginReviews(
  project: Project,
  taskId: number,
  options: Pick<StartOptions, "pass" | "reviewer" | "agent">,
): Promise<BegunReviews> {
  requireTask(project.db, taskId);
  const diff = await reviewDiffRange(project, taskId);
  const mode = await reviewMode(project, diff);
  const { summary, ...range } = diff;
  const started = startReviews(project, taskId, { ...options, diffRange: diff.range, diffSummary: summary });
  return { ...started, max_passes: maxPasses(project.config), ...range, ...mode };
}
