import { TuskError } from "../../../platform/errors.ts";
import { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { allowedValues } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { criteriaOf } from "../../tasks/criteria/criterion.ts";
import { requireTask } from "../../tasks/task.ts";
import { type DiffRange, reviewDiffRange, type ReviewMode, reviewMode } from "./diff-range.ts";
import { type BriefFinding, briefFinding } from "./next-step.ts";
import { openReviewRun } from "./review-run.ts";
import { maxPasses, taskReviews } from "./standing.ts";
import { type StartedReviews, type StartOptions, startReviews } from "./start.ts";

export interface BegunReviews extends StartedReviews, Omit<DiffRange, "summary">, ReviewMode {
  max_passes: number;
  /** What a reviewer judges the diff by. */
  task: { description: string | null; criteria: string[] };
  categories: readonly string[];
  severities: readonly string[];
  /** Those of earlier passes, open or not. */
  findings: BriefFinding[];
  run_id?: number;
}

export interface BeginOptions extends Pick<StartOptions, "pass" | "reviewer" | "agent"> {
  /** Acts for this skill: obeys `review.mode` and the reviewers' domains, and opens a skill run. */
  skill?: string;
}

/** Starts reviews of the task's diff. Git is asked first, so with no diff nothing is started or superseded. */
export async function beginReviews(project: Project, taskId: number, options: BeginOptions): Promise<BegunReviews> {
  const { db, config } = project;
  const { skill } = options;
  const { description } = requireTask(db, taskId);
  if (skill !== undefined && config.review?.mode === "disabled") {
    throw new TuskError("refused", "Review is turned off in tusk/config.json.", {
      hint: phrase`Go on without one, or turn it on: ${tusk("config set", "review.mode", "ai_only")}`,
    });
  }
  const { summary, ...diff } = await reviewDiffRange(project, taskId);
  const mode = await reviewMode(project, { summary, ...diff });
  const range = await inHashes(new Git(project.paths.checkout), diff.range);
  return db.write(() => {
    const byDomain = skill !== undefined;
    const started = startReviews(project, taskId, { ...options, byDomain, diffRange: range, diffSummary: summary });
    return {
      ...started,
      max_passes: maxPasses(config),
      ...diff,
      range,
      ...mode,
      task: { description, criteria: criteriaOf(db, taskId).map(({ criterion }) => criterion) },
      categories: allowedValues(config, "review_categories"),
      severities: allowedValues(config, "review_severities"),
      findings: taskReviews(db, taskId).reviews.flatMap(({ comments }) => comments).map(briefFinding),
      run_id: skill === undefined ? undefined : openReviewRun(project, taskId, skill, diff.diff_lines),
    };
  });
}

/** A reviewer may run in another checkout, where HEAD is something else and the diff would be empty. */
async function inHashes(git: Git, range: string): Promise<string> {
  const [from = "", to = ""] = range.split(/\.{2,3}/);
  const base = range.includes("...") ? await git.output(["merge-base", from, to]) : from;
  const hashes = await Promise.all([base, to].map((revision) => git.output(["rev-parse", "--short=12", revision])));
  return hashes.join("..");
}
