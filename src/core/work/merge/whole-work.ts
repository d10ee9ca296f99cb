// A merge completes only what it ships, and ships only what is the task's.
import { TuskError } from "../../../platform/errors.ts";
import { defaultRefs } from "../../../platform/git-upstream.ts";
import { flag, hintLines, phrase, tusk } from "../../../platform/text/phrase.ts";
import { shellQuote } from "../../../platform/text/shell-quote.ts";
import { plural } from "../../../platform/text/text.ts";
import { isDatabaseFile } from "../../config/database-files.ts";
import { uncommittedWork } from "../../git/own-files.ts";
import { abridge } from "../../git/revisions.ts";
import { taskBranches, taskBranchPrefix } from "../../git/task-branches.ts";
import { describeCommit, isCommitFor, readCommits } from "../../git/task-commits.ts";
import { findWorkElsewhere } from "../../git/task-work.ts";
import { criteriaOf, isOpen } from "../../tasks/criteria/criterion.ts";
import { describeCriterion } from "../../tasks/criteria/describe.ts";
import { countOpenMustFix, taskReviews } from "../review/standing.ts";
import { checkoutOf } from "./checkouts.ts";
import { type Job, type Range } from "./job.ts";
import type { Remote } from "./remote.ts";
import type { Source } from "./source.ts";

export interface WholeWorkOptions {
  /** Goes on although some of the task's commits are elsewhere. The task records that. */
  leaveUnmerged?: boolean;
  /** Asks the user. Without one at a terminal the answer is no. */
  confirm(question: string): Promise<boolean>;
}

/**
 * Refuses while some of the task's commits would stay behind, and returns those that it was told to leave.
 * `shipsSomething`: the task's other branches are then its other attempts, and stay. `alsoShipped` are more commits that go.
 */
export async function requireNothingElsewhere(
  job: Job,
  { branch, shipsSomething, alsoShipped = [] }: { branch: string; shipsSomething: boolean; alsoShipped?: string[] },
  { leaveUnmerged }: Pick<WholeWorkOptions, "leaveUnmerged">,
): Promise<string[]> {
  const { git, task, upstream } = job;
  const attempts = (await taskBranches(git, task)).filter(({ name }) => name !== branch);
  const passedOver = [...alsoShipped, ...shipsSomething ? attempts.map(({ hash }) => hash) : []];
  const { commits, places } = await findWorkElsewhere(git, task, upstream, { branch, passedOver });
  if (commits.length === 0 || leaveUnmerged) return commits.map(describeCommit);

  const copy = [upstream.remote, upstream.pushRemote].find((remote) => places.includes(`${remote}/${branch}`));
  const mend = copy
    ? `On ${branch}, take them in with: git pull --rebase ${copy} ${branch}`
    : branch === job.target
    ? `Name that branch for the task: git branch ${taskBranchPrefix(task.id)}SLUG ${shellQuote(places[0] ?? "OLD")}`
    : `On ${branch}, take them in with git merge or git cherry-pick.`;
  const count = plural(commits.length, "commit");
  throw new TuskError(
    "refused",
    `Task ${task.id} stays open: ${branch} lacks ${count} of it, on ${places.join(", ")}.`,
    {
      details: abridge(commits.map(describeCommit)),
      hint: hintLines(
        mend,
        phrase`Then run: ${job.retry}`,
        phrase`To close it without them, add ${flag("leave-unmerged")}.`,
      ),
    },
  );
}

/** For a task with no commit at all: refuses unless nothing says that work is still owed. */
export async function requireNothingOwed(job: Job, source: Source): Promise<void> {
  const { project: { db }, taskId, target } = job;
  const open = criteriaOf(db, taskId).filter(isOpen);
  const checkout = await checkoutOf(job, source.branch);
  const uncommitted = checkout ? await uncommittedWork(checkout) : [];
  if (open.length === 0 && (source.branch === target || uncommitted.length === 0)) return;
  const where = uncommitted.length > 0 ? `, and ${checkout?.cwd} has uncommitted work` : "";
  throw new TuskError("refused", `Task ${taskId} stays open: it has no commit${where}.`, {
    details: abridge([...uncommitted, ...open.map(describeCriterion)]),
    hint: hintLines(
      phrase`Commit the work first: ${tusk("commit", taskId, "MESSAGE", "FILE...")}`,
      phrase`If it needs no change: ${tusk("abandon", taskId, "--reason", "completed")}`,
    ),
  });
}

/**
 * A push would also publish whatever else waits on the local default branch.
 * Returns false when the work is on that branch itself and none of what waits is the task's, so that nothing is pushed.
 */
export async function requireNothingForeign(
  job: Job,
  source: Source,
  remote: Remote,
  options: WholeWorkOptions,
): Promise<boolean> {
  const { git, target, task } = job;
  if (remote.problem !== null || remote.tip === null) return true;
  const [local = "", ...published] = defaultRefs(job.upstream);
  const waiting = await readCommits(git.cwd, [local, "--not", ...published]);
  const own = new Set(waiting.filter((commit) => isCommitFor(commit, task)).map(({ hash }) => hash));
  for (
    const { hash } of waiting.filter(({ subject }) => subject.startsWith(`Merge branch '${taskBranchPrefix(task.id)}`))
  ) {
    for (const merged of await readCommits(git.cwd, [hash, `^${hash}^`])) own.add(merged.hash);
  }
  const foreign = waiting.filter(({ hash }) => !own.has(hash)).map(describeCommit);
  if (foreign.length === 0) return true;
  if (source.branch === target && own.size === 0) return false;

  const message = `${target} has ${plural(foreign.length, "unpushed commit")} that the merge would publish too.`;
  if (await options.confirm(`${[message, ...abridge(foreign)].join("\n  ")}\nGo on?`)) return true;
  throw new TuskError("refused", message, {
    details: abridge(foreign),
    hint: phrase`If that is meant, first run git push ${remote.name} ${target}, then: ${job.retry}`,
  });
}

/** A database in the history is published for good, and replaces the real one wherever that commit is checked out. */
export async function requireNoDatabase({ git, project, retry }: Job, { base, tip }: Range): Promise<void> {
  const added = await git.records([
    "log",
    "-z",
    "--format=",
    "--name-only",
    "--no-renames",
    "--diff-filter=A",
    `${base}..${tip}`,
    "--",
  ]);
  const files = [...new Set(added)].filter((path) => isDatabaseFile(project.paths, project.paths.root, path));
  if (files.length === 0) return;
  const fork = await git.query(["merge-base", base, tip]) ?? base;
  throw new TuskError("refused", "The task's commits add the task database to git, so nothing was merged.", {
    details: abridge(files),
    hint: hintLines(
      `On the task's branch: git reset --soft ${fork.slice(0, 12)} && git rm --cached ${
        files.map(shellQuote).join(" ")
      }`,
      phrase`Commit again, then run: ${retry}`,
    ),
  });
}

export function requireNoMustFix({ project: { db }, taskId, retry }: Job): void {
  const count = countOpenMustFix(taskReviews(db, taskId).reviews);
  if (count === 0) return;
  throw new TuskError("gate", `Task ${taskId} stays open: its review has ${plural(count, "open must_fix finding")}.`, {
    hint: hintLines(
      phrase`See them with: ${tusk("review list", taskId)}`,
      phrase`Settle each with ${tusk("review resolve", "ID", "fixed")}, then run: ${retry}`,
    ),
  });
}
