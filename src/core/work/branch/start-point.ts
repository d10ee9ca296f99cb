import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { plural } from "../../../platform/text/text.ts";
import { defaultBranch, fetchBranch } from "../../git/default-branch.ts";
import { isAncestor, resolveCommit } from "../../git/repository.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import type { Reporter } from "../../store/project.ts";

/** Where a new task branch begins. */
export interface StartPoint {
  defaultBranch: string;
  /** The newer of the local default branch and origin's. Origin's where they have diverged. */
  commit: string;
  /** The commit of the local default branch, if there is one. */
  local: string | null;
  diverged: boolean;
}

/** Fetches the default branch, and goes on with a warning where it cannot. No checkout changes. */
export async function findStartPoint(git: Git, report: Reporter): Promise<StartPoint> {
  const branch = await defaultBranch(git);
  const fetched = await fetchBranch(git, branch);
  const local = await resolveCommit(git, `refs/heads/${branch}`);
  const remote = await resolveCommit(git, `refs/remotes/origin/${branch}`);
  const localIsNewest = local !== null && (remote === null || await isAncestor(git, remote, local));
  const commit = localIsNewest ? local : remote;
  if (commit === null) {
    throw new TuskError("refused", `There is no commit on ${branch} to start from.`, {
      hint: "Make a first commit. If the default branch has another name, run `git remote set-head origin NAME`.",
    });
  }

  const asItIs = `Starting from ${branch} as it is here.`;
  if (fetched.status === "no_origin") report.warn(`There is no remote named origin. ${asItIs}`);
  if (fetched.status === "no_branch") report.warn(`Origin has no branch ${branch}. ${asItIs}`);
  if (fetched.status === "unreachable") report.warn(`Could not reach origin (${fetched.reason}). ${asItIs}`);
  const diverged = local !== null && !await isAncestor(git, local, commit);
  return { defaultBranch: branch, commit, local, diverged };
}

/** Once the task branch exists: moves the local default branch up to it as a pull would, and says what is unpushed. */
export async function catchUpDefault(git: Git, start: StartPoint, report: Reporter): Promise<void> {
  const { defaultBranch: branch, commit, local, diverged } = start;
  const ref = `refs/heads/${branch}`;
  // A branch that is checked out cannot move without its files, and someone may be working on those.
  if (local !== null && local !== commit && !diverged && await worktreeOn(git, branch) === null) {
    await git.attempt(["update-ref", "-m", "tusk: pull", ref, commit, local]);
  }
  const unpushed = Number(await git.query(["rev-list", "--count", `refs/remotes/origin/${branch}..${ref}`, "--"]));
  if (unpushed === 0) return;
  const fact = `${branch} has ${plural(unpushed, "unpushed commit")}`;
  report.warn(
    diverged
      ? `${fact}, and origin has moved on. The new branch starts from origin/${branch}, without the unpushed work.`
      : `${fact}, which the new branch includes.`,
  );
}
