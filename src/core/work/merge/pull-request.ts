import { TuskError } from "../../../platform/errors.ts";
import { remoteRef } from "../../../platform/git-upstream.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { readChanges } from "../../git/changes.ts";
import { lineCounts } from "../../git/diff-stats.ts";
import { resolveCommit } from "../../git/repository.ts";
import { abridge, branchRef, changedIn, contains, describeCommits, tipOf } from "../../git/revisions.ts";
import { STASH_IDENTITY } from "../../git/set-aside.ts";
import { parseTaskBranch } from "../../git/task-branches.ts";
import { findTaskCommits, readCommit } from "../../git/task-commits.ts";
import { attemptRemote } from "../../git/upstream.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import { checkCandidate } from "./check.ts";
import { deleteBranch } from "./delete-branch.ts";
import { type PullRequest, squashPullRequest, viewPullRequest } from "./gh.ts";
import type { Job } from "./job.ts";
import { followLocally, requireUnmoved } from "./land.ts";
import type { Merged, MergeOptions } from "./merge.ts";
import { fetchRemote, type Remote } from "./remote.ts";
import { type Source, taskBranchAsSource } from "./source.ts";
import { requireNoDatabase, requireNothingElsewhere } from "./whole-work.ts";

/** Checks what the pull request would make of the default branch, and has GitHub squash it. */
export async function mergePullRequest(job: Job, options: MergeOptions): Promise<Merged> {
  const { git, task, target } = job;
  const source = await taskBranchAsSource(job);
  const pull = await findPullRequest(job, options.prNumber, source);
  const number = options.prNumber ?? pull?.number ?? 0;
  const remote = await fetchRemote(job);
  if (pull) await requireWholeWork(job, pull, remote, source);
  const head = pull ? await fetchHead(job, pull, remote) : source?.tip;
  if (head === undefined) {
    throw new TuskError("failed", `gh cannot show pull request ${number}, and task ${task.id} has no branch here.`, {
      hint: `See why with: gh pr view ${number}`,
    });
  }
  const branch = source?.branch ?? target;
  const leftBehind = await requireNothingElsewhere(job, { branch, shipsSomething: true, alsoShipped: [head] }, options);

  const base = remote.tip ?? await tipOf(git, branchRef(target)) ?? head;
  const range = { base: await git.query(["merge-base", base, head]) ?? base, tip: head };
  const isMerged = pull?.state === "MERGED";
  if (!isMerged) await requireNoDatabase(job, range);
  const commit = isMerged
    ? await resolveCommit(git, pull.mergeCommit?.oid ?? head) ?? head
    : await squashed(job, base, head);
  const clearance = await checkCandidate(job, { commit, branch, paths: await changedIn(git, range) }, options);
  if (source) await requireUnmoved(job, source);

  const [tagged] = await findTaskCommits(git.cwd, task, { revisions: [head] });
  const deletesBranch = !isMerged && await isHarmlessToDelete(job, pull?.headRefName ?? branch);
  const merged = isMerged ? pull : await squashPullRequest(job, number, { head: pull?.headRefOid, deletesBranch });
  await tidyUp(job, pull, source);
  return {
    clearance,
    leftBehind,
    commit: tagged ?? await readCommit(git.cwd, head),
    lines: await lineCounts(git, `${range.base}..${head}`),
    commitSha: merged?.mergeCommit?.oid ?? null,
    baseSha: range.base,
  };
}

/** Null when its number is known and gh cannot show it. */
async function findPullRequest(
  job: Job,
  number: number | undefined,
  source: Source | null,
): Promise<PullRequest | null> {
  if (number !== undefined) return await viewPullRequest(job, number);
  const pull = source && await viewPullRequest(job, source.branch);
  if (typeof pull?.number === "number") return pull;
  throw new TuskError("refused", `gh shows no pull request for task ${job.taskId}.`, {
    hint: phrase`Push its branch and open one with gh pr create, or name it with ${
      flag("pr-number")
    }. Then run: ${job.retry}`,
  });
}

/** The local branch is deleted afterwards, so a commit that the pull request lacks would go with it. */
async function requireWholeWork(job: Job, pull: PullRequest, remote: Remote, source: Source | null): Promise<void> {
  const { number, baseRefName: base = job.target } = pull;
  const owner = parseTaskBranch(pull.headRefName);
  if (owner !== null && owner !== job.taskId) {
    throw new TuskError("refused", `Pull request ${number} is for task ${owner}, not task ${job.taskId}.`, {
      hint: "Find the right number with: gh pr list",
    });
  }
  if (base !== job.target) {
    throw new TuskError("refused", `Pull request ${number} goes into ${base}, so it would not ship to ${job.target}.`, {
      hint: `Merge ${base} first, or change the base: gh pr edit ${number} --base ${job.target}`,
    });
  }
  if (source === null) return;
  const missing = await describeCommits(job.git, [source.tip, "--not", await fetchHead(job, pull, remote)]);
  if (missing.length === 0) return;
  const mend = pull.state === "MERGED" ? "Open another pull request for them" : "Push the branch";
  const message = `Pull request ${number} lacks ${plural(missing.length, "commit")} of ${source.branch}.`;
  throw new TuskError("refused", message, { details: abridge(missing), hint: `${mend}, then merge again.` });
}

/** Others may have pushed to it, from a fork too. */
async function fetchHead({ git, upstream }: Job, pull: PullRequest, remote: Remote): Promise<string> {
  for (const name of [null, ...new Set([upstream.remote, remote.name])]) {
    if (name) await attemptRemote(git, ["fetch", "--quiet", "--no-tags", name, `refs/pull/${pull.number}/head`]);
    const head = await resolveCommit(git, pull.headRefOid);
    if (head !== null) return head;
  }
  throw new TuskError("failed", `The head of pull request ${pull.number} cannot be fetched, so it cannot be checked.`, {
    hint: `Fetch it with: gh pr checkout ${pull.number}`,
  });
}

/** A commit with the files that GitHub's squash will have. */
async function squashed({ git, project, target, retry }: Job, base: string, head: string): Promise<string> {
  if (await contains(git, head, base)) return head;
  const { code, stdout } = await git.attempt(["merge-tree", "--write-tree", base, head]);
  if (code === 0) {
    const commit = ["commit-tree", "--no-gpg-sign", "-p", base, "-m", "To be checked", stdout.trim()];
    project.report.note(`${target} has moved on, so the checks run on the pull request merged into it.`);
    return await git.output(commit, { env: STASH_IDENTITY });
  }
  // Before 2.38, git cannot merge without a checkout.
  const cause = code === 1 ? "conflicts with" : "is behind";
  throw new TuskError("refused", `The pull request ${cause} ${target}, so what it would ship cannot be checked.`, {
    hint: phrase`Merge ${target} into its branch and push, then run: ${retry}`,
  });
}

/** gh's `--delete-branch` removes a linked worktree with its ignored files, and moves the main checkout over them. */
async function isHarmlessToDelete(job: Job, branch: string): Promise<boolean> {
  const holder = await worktreeOn(job.git, branch);
  if (holder === null) return true;
  if (!holder.isMain || holder.path !== job.git.cwd) return false;
  return (await readChanges(job.git)).changed.length === 0 && await worktreeOn(job.git, job.target) === null;
}

/** Does what gh has not: brings the default branch up to date, and deletes the task's branch here and on the remote. */
async function tidyUp(job: Job, pull: PullRequest | null, source: Source | null): Promise<void> {
  const { git, target, project: { report } } = job;
  const remote = await fetchRemote(job);
  const local = await tipOf(git, branchRef(target));
  if (remote.problem === null && remote.tip !== null && (local === null || await contains(git, remote.tip, local))) {
    await followLocally(job, remote.tip, remote);
  }
  if (source === null) return;
  if (await tipOf(git, branchRef(source.branch)) === null) {
    report.note(`gh deleted ${source.branch}, which was at ${source.tip.slice(0, 12)}.`);
  } else if (pull) await deleteBranch(job, source);
  if (
    pull?.headRefName !== source.branch || await tipOf(git, remoteRef(remote.name, source.branch)) !== pull.headRefOid
  ) return;
  const ref = branchRef(source.branch);
  await attemptRemote(git, [
    "push",
    "--quiet",
    "--no-verify",
    `--force-with-lease=${ref}:${pull.headRefOid}`,
    remote.name,
    `:${ref}`,
  ]);
}
