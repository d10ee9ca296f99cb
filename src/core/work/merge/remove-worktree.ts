import { join } from "node:path";
import { exists } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import type { ProcessResult } from "../../../platform/process.ts";
import { readChanges } from "../../git/changes.ts";
import { operationInProgress } from "../../git/repository.ts";
import { type RepositoryJob, standsIn } from "./job.ts";

export const REASONS_TO_KEEP = {
  current_directory: "you are in it",
  operation_in_progress: "a rebase or merge is under way in it",
  dirty_worktree: "it holds edits or untracked files",
  submodule_work: "a submodule holds work that is nowhere else",
} as const;

/** Why someone would miss a linked worktree, its commits aside. Null when nobody would. */
export async function reasonToKeep(job: RepositoryJob, checkout: Git): Promise<keyof typeof REASONS_TO_KEEP | null> {
  if (standsIn(job, checkout.cwd) || checkout.cwd === job.git.cwd) return "current_directory";
  if (await operationInProgress(checkout) !== null) return "operation_in_progress";
  const { changed, untracked } = await readChanges(checkout);
  if (changed.length + untracked.length > 0) return "dirty_worktree";
  return hasSubmodules(checkout.cwd) && await hasWorkInSubmodules(checkout) ? "submodule_work" : null;
}

/** Ask `reasonToKeep` first: git removes a worktree with submodules only by force. */
export function removeWorktree({ git }: RepositoryJob, path: string): Promise<ProcessResult> {
  return git.attempt(["worktree", "remove", ...hasSubmodules(path) ? ["--force"] : [], path]);
}

function hasSubmodules(checkout: string): boolean {
  return exists(join(checkout, ".gitmodules"));
}

/** Their repositories are inside the worktree's own, and go with it. */
async function hasWorkInSubmodules(checkout: Git): Promise<boolean> {
  const list = "git status --porcelain && git stash list && git rev-list -1 HEAD --branches --not --remotes --tags";
  return await checkout.query(["submodule", "--quiet", "foreach", "--recursive", list]) !== "";
}
