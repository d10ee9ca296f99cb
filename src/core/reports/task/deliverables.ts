import { defaultRefs } from "../../../platform/git-upstream.ts";
import { Git } from "../../../platform/git.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { type ChangedCommit, changedPaths, withChanges } from "../../git/commit-changes.ts";
import { findTaskCommits, WORK_REFS } from "../../git/task-commits.ts";
import { findUpstream } from "../../git/upstream.ts";
import type { Project } from "../../store/project.ts";
import { criteriaOf } from "../../tasks/criteria/criterion.ts";
import { isInCheckout, namedPaths, specPaths } from "../../tasks/named-paths.ts";
import { requireTask, type Task } from "../../tasks/task.ts";

export interface Deliverables {
  commits_found: boolean;
  files_found: boolean;
  files: string[];
  default_branch_commits: string[];
  default_branch_commit_files: string[];
  recommendation:
    | "merged_not_closed_low_confidence"
    | "merged_not_closed"
    | "commits_found"
    | "mark_done"
    | "implement_fresh";
}

/** Looks for signs that a task's work exists already: its commits, or failing those, the files that it names. */
export async function checkDeliverables({ db, paths: { checkout } }: Project, taskId: number): Promise<Deliverables> {
  const named = db.read(() => pathsNamedBy(db, taskId));
  const task = requireTask(db, taskId);
  const commits = await withChanges(checkout, await findTaskCommits(checkout, task, { revisions: WORK_REFS }));
  const hasCommits = commits.length > 0;
  const mergedHashes = hasCommits ? await hashesOnDefaultBranch(checkout, task) : new Set<string>();
  const merged = commits.filter(({ hash }) => mergedHashes.has(hash));
  const unmerged = commits.filter(({ hash }) => !mergedHashes.has(hash));
  const files = hasCommits ? [] : named.filter((path) => isInCheckout(checkout, path));

  const recommend = (): Deliverables["recommendation"] => {
    if (merged.length > 0) {
      const expected = new Set([...named, ...changedPaths(unmerged)]);
      return expected.size === 0 || touchesAny(merged, expected)
        ? "merged_not_closed"
        : "merged_not_closed_low_confidence";
    }
    if (hasCommits) return "commits_found";
    return files.length > 0 ? "mark_done" : "implement_fresh";
  };
  return {
    commits_found: hasCommits,
    files_found: files.length > 0,
    files,
    default_branch_commits: merged.map(({ hash }) => hash),
    default_branch_commit_files: changedPaths(merged),
    recommendation: recommend(),
  };
}

function pathsNamedBy(db: Database, taskId: number): string[] {
  const { summary, description } = requireTask(db, taskId);
  const criteria = criteriaOf(db, taskId);
  const texts = [summary, description ?? "", ...criteria.map(({ criterion }) => criterion)];
  return [...new Set([...texts.flatMap(namedPaths), ...criteria.flatMap(specPaths)])];
}

/** The remote's copy counts too: a pull request that was merged is there before it is pulled. */
async function hashesOnDefaultBranch(checkout: string, task: Task): Promise<Set<string>> {
  const revisions = defaultRefs(await findUpstream(new Git(checkout)));
  return new Set((await findTaskCommits(checkout, task, { revisions })).map(({ hash }) => hash));
}

function touchesAny(commits: readonly ChangedCommit[], paths: ReadonlySet<string | null>): boolean {
  return commits.some(({ files }) => files.some(({ path, oldPath }) => paths.has(path) || paths.has(oldPath)));
}
