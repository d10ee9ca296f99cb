import { TuskError } from "../../../platform/errors.ts";
import { type ProcessResult, runProcess } from "../../../platform/process.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { parseTaskBranch } from "../../git/task-branches.ts";
import { deleteBranch } from "./delete-branch.ts";
import type { Job } from "./job.ts";
import { abridge, branchRef, describeCommits, failureLines, tipOf } from "./revisions.ts";
import type { Source } from "./source.ts";

interface PullRequest {
  state: string;
  headRefName: string;
  headRefOid: string;
  mergeCommit: { oid: string } | null;
}

const GH_SECONDS = 300;

/** Has GitHub squash the pull request. Returns the hash of the commit that made, where gh tells it. */
export async function mergePullRequest(job: Job, number: number, source: Source | null): Promise<string | null> {
  const before = await view(job, number);
  if (before) await requireWholeWork(job, number, before, source);
  const merged = before?.state === "MERGED" ? before : await squash(job, number);

  if (source !== null) {
    const isKept = await tipOf(job.git, branchRef(source.branch)) !== null;
    if (isKept && before) await deleteBranch(job, source);
    if (!isKept) job.project.report.note(`gh deleted ${source.branch}, which was at ${source.tip.slice(0, 12)}.`);
  }
  return merged?.mergeCommit?.oid ?? null;
}

/** gh's exit status alone says too little: it fails in a worktree after merging, and succeeds when it only queues. */
async function squash(job: Job, number: number): Promise<PullRequest | null> {
  const result = await gh(job, ["pr", "merge", `${number}`, "--squash", "--delete-branch"]);
  const after = await view(job, number);
  const isMerged = after ? after.state === "MERGED" : result.code === 0;
  if (!isMerged) {
    const isQueued = result.code === 0;
    const outcome = isQueued ? "is not merged yet" : "could not be merged";
    throw new TuskError("failed", `Pull request ${number} ${outcome}, so task ${job.taskId} stays open.`, {
      details: result.timedOut ? [`gh gave no answer in ${GH_SECONDS} s.`] : failureLines(result),
      hint: phrase`${isQueued ? "Wait for its merge queue" : "Mend the cause"}, then run: ${job.retry}`,
    });
  }
  if (result.code !== 0) {
    const account = `Pull request ${number} is merged, but gh could not tidy up, so its branch may still be on origin.`;
    job.project.report.warn([account, ...failureLines(result)].join("\n  "));
  }
  return after;
}

/** gh deletes the local branch by force, so a commit that the pull request lacks would go with it. */
async function requireWholeWork(job: Job, number: number, pull: PullRequest, source: Source | null): Promise<void> {
  const owner = parseTaskBranch(pull.headRefName);
  if (owner !== null && owner !== job.taskId) {
    throw new TuskError("refused", `Pull request ${number} is for task ${owner}, not task ${job.taskId}.`, {
      hint: "Find the right number with: gh pr list",
    });
  }
  if (source === null) return;
  const pushed = [pull.headRefOid, `refs/remotes/origin/${pull.headRefName}`];
  const missing = await describeCommits(job.git, ["--ignore-missing", source.tip, "--not", ...pushed]);
  if (missing.length === 0) return;
  const mend = pull.state === "MERGED" ? "Open another pull request for them" : "Push the branch";
  const message = `Pull request ${number} lacks ${plural(missing.length, "commit")} of ${source.branch}.`;
  throw new TuskError("refused", message, { details: abridge(missing), hint: `${mend}, then merge again.` });
}

/** Null when gh cannot say. */
async function view(job: Job, number: number): Promise<PullRequest | null> {
  const result = await gh(job, ["pr", "view", `${number}`, "--json", "state,headRefName,headRefOid,mergeCommit"]);
  try {
    const pull = JSON.parse(result.stdout);
    return [pull.state, pull.headRefName, pull.headRefOid].every((field) => typeof field === "string") ? pull : null;
  } catch {
    return null;
  }
}

function gh(job: Job, args: readonly string[]): Promise<ProcessResult> {
  return runProcess("gh", args, {
    cwd: job.git.cwd,
    env: { GH_PROMPT_DISABLED: "1" },
    timeoutSeconds: GH_SECONDS,
    onHeartbeat: (seconds) => job.project.report.note(`Waiting for gh: ${seconds} s`),
  });
}
