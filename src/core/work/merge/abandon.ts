import { resolveCommit } from "../../git/repository.ts";
import { abridge, branchRef, tipOf, unmergedCommits } from "../../git/revisions.ts";
import { findWorkElsewhere } from "../../git/task-work.ts";
import { requireNoOpenChildren } from "../../tasks/parents.ts";
import { checkCriteria, type Clearance } from "../close/gate.ts";
import { TuskError } from "../../../platform/errors.ts";
import { hintLines, phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { configuredValue } from "../../config/settings.ts";
import { taskBranches } from "../../git/task-branches.ts";
import { describeCommit, newestTaskCommit } from "../../git/task-commits.ts";
import type { Project } from "../../store/project.ts";
import { type ClosedTask, closeTask } from "../../tasks/close.ts";
import { addProgress } from "../../tasks/progress.ts";
import { closeChecked } from "../close/gate.ts";
import { checkCandidate } from "./check.ts";
import { recoverEarlierRun } from "./checkouts.ts";
import { closeWithSession } from "./close.ts";
import { deleteBranch } from "./delete-branch.ts";
import { type Job, runJob, withMergeLock } from "./job.ts";
import type { Source } from "./source.ts";

export const ABANDON_REASONS = ["wont_do", "duplicate", "completed"] as const;

export interface AbandonOptions {
  /** The folder that the caller stands in. */
  cwd: string;
  reason: typeof ABANDON_REASONS[number];
  sessionId?: number;
  note?: string;
}

/** Closes a task that has nothing to ship, and deletes its branches. `completed` goes through the criteria's checks. */
export function abandonTask(project: Project, taskId: number, options: AbandonOptions): Promise<ClosedTask> {
  const { cwd, sessionId, note } = options;
  const reason = configuredValue(project.config, "closed_reasons", options.reason);
  const command = `abandon ${taskId} --reason ${options.reason}`;
  return runJob(project, { taskId, cwd, retry: tusk("abandon", taskId, "--reason", options.reason) }, async (job) => {
    await recoverEarlierRun(job);
    const sources = (await taskBranches(job.git, job.task)).map(({ name, hash }) => ({ branch: name, tip: hash }));
    for (const source of sources) await requireNothingUnmerged(job, source);
    const clearance = options.reason === "completed" ? await checkUnchanged(job, sources[0]) : null;
    for (const source of sources) await withMergeLock(job, () => deleteBranch(job, source));

    const commit = clearance && await newestTaskCommit(job.git.cwd, job.task);
    return closeWithSession(job, { sessionId, lines: null }, () => {
      if (note?.trim()) addProgress(project.db, taskId, { commit_message: `[abandon: ${reason}] ${note}` });
      if (clearance) return closeChecked(project, clearance, { commit, waiveCommitsAs: command });
      return closeTask(project, taskId, reason);
    });
  });
}

/** A task that is complete with nothing to ship has all its commits on the default branch, and its criteria hold there. */
async function checkUnchanged(job: Job, source: Source | undefined): Promise<Clearance> {
  const { git, target } = job;
  requireNoOpenChildren(job.project.db, job.taskId);
  const { commits, places } = await findWorkElsewhere(git, job.task, job.upstream, { branch: target });
  if (commits.length > 0) {
    throw new TuskError("refused", `Task ${job.taskId} stays open: it has unmerged commits on ${places.join(", ")}.`, {
      details: abridge(commits.map(describeCommit)),
      hint: phrase`To ship them: ${tusk("merge", job.taskId)}`,
    });
  }
  const commit = source?.tip ?? await tipOf(git, branchRef(target)) ?? await resolveCommit(git, "HEAD");
  if (commit === null) return await checkCriteria(job.project, job.taskId, { retry: job.retry });
  return await checkCandidate(job, { commit, branch: source?.branch ?? target, paths: [] }, {});
}

async function requireNothingUnmerged(job: Job, { branch, tip }: Source): Promise<void> {
  const { git, target, taskId } = job;
  const unmerged = await unmergedCommits(git, job.upstream, tip);
  if (unmerged?.length === 0) return;
  const count = unmerged ? plural(unmerged.length, "commit") : "commits";
  throw new TuskError("refused", `${branch} has ${count} that ${target} lacks, so task ${taskId} stays open.`, {
    details: abridge(unmerged ?? []),
    hint: hintLines(
      phrase`To ship them: ${tusk("merge", taskId)}`,
      `To keep them and abandon the task, rename the branch first: git branch --move OLD kept/TASK-${taskId}`,
    ),
  });
}
