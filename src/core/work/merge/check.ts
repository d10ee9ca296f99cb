// The gate: the tests and the criteria, run on the very commit that ships, with no other file in sight.
import { basename, join } from "node:path";
import { removeIfPresent } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { kindOfCheck } from "../../checks/criteria/verify.ts";
import { listRules } from "../../checks/lint/rules.ts";
import { Passes } from "../../checks/passes.ts";
import { parseConfig, readConfigText } from "../../config/load.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { uncommittedWork } from "../../git/own-files.ts";
import { operationInProgress } from "../../git/repository.ts";
import { abridge } from "../../git/revisions.ts";
import { listWorktrees } from "../../git/worktrees.ts";
import type { Project } from "../../store/project.ts";
import { criteriaOf, isRunnable } from "../../tasks/criteria/criterion.ts";
import { onCleanHead } from "../branch/clean-head.ts";
import { prepareWorktree } from "../branch/prepare-worktree.ts";
import { checkCriteria, type Clearance, clearUnchecked } from "../close/gate.ts";
import { lintGate, testGate, testsFor } from "../gates.ts";
import { checkoutOf } from "./checkouts.ts";
import { type Job, writeJournal } from "./job.ts";

export interface CheckOptions {
  /** Replaces the time limit of each criterion. */
  timeoutSeconds?: number;
  testTimeoutSeconds?: number;
  /** Runs nothing. The task records that. */
  skipVerify?: boolean;
  lint?: boolean;
}

export interface Candidate {
  commit: string;
  /** The branch whose checkout is the likeliest to hold that commit, with the dependencies that it needs. */
  branch: string;
  /** The files that the task changed, which choose the tests. None when it has no commits. */
  paths: readonly string[];
}

/** Throws a `gate` error unless all pass. What has passed on that tree before is not run again. */
export async function checkCandidate(job: Job, candidate: Candidate, options: CheckOptions): Promise<Clearance> {
  const { task, taskId, retry } = job;
  if (options.skipVerify) return clearUnchecked(job.project.db, taskId, retry);
  // A rebase may have brought a new config.
  const project = { ...job.project, config: await currentConfig(job.project) };
  const passes = await Passes.ofTree(job.git, candidate.commit);
  const tests: string[] = [];
  for (const command of candidate.paths.length > 0 ? testsFor(project, task, candidate.paths) : []) {
    if (await passes.recall("shell", command) === undefined) tests.push(command);
  }

  const check = async (checkout: string): Promise<Clearance> => {
    const there = { ...project, paths: { ...project.paths, checkout } };
    const hint = phrase`Nothing was merged. Mend it on ${candidate.branch} and commit, then run: ${retry}`;
    const stop = (options.lint ? await lintGate(there, task, hint) : undefined) ??
      await testGate(there, task, tests, { timeoutSeconds: options.testTimeoutSeconds, hint, passes });
    if (stop) throw stop.error;
    return await checkCriteria(there, taskId, {
      timeoutSeconds: options.timeoutSeconds,
      retry,
      passes,
      rechecks: true,
    });
  };
  const readsFiles = tests.length > 0 || (options.lint && listRules(project.db).length > 0) ||
    await hasUncheckedCriteria(project, taskId, passes);
  return readsFiles ? await atCommit(job, candidate, check) : await check(job.git.cwd);
}

function currentConfig({ paths }: Project): Promise<ConfigFile> {
  return parseConfig(readConfigText(paths.config), paths.config, { onUnknownKey: () => {} });
}

async function hasUncheckedCriteria(project: Project, taskId: number, passes: Passes): Promise<boolean> {
  for (const criterion of criteriaOf(project.db, taskId).filter(isRunnable)) {
    if (await passes.recall(kindOfCheck(project, criterion), criterion.verification_spec ?? "") === undefined) {
      return true;
    }
  }
  return false;
}

/** Runs `work` in a folder that holds the commit's files, the ignored ones that they need, and nothing else. */
async function atCommit<T>(job: Job, candidate: Candidate, work: (folder: string) => Promise<T>): Promise<T> {
  const checkout = await checkoutAt(job, candidate);
  if (checkout === null) return await inTemporaryCheckout(job, candidate.commit, work);
  const uncommitted = await uncommittedWork(checkout);
  if (uncommitted.length === 0) return await work(checkout.cwd);

  const heading = "These are not committed, so they do not ship. They are set aside while the checks run:";
  job.project.report.note([heading, ...abridge(uncommitted)].join("\n  "));
  writeJournal(job, { checkingIn: checkout.cwd });
  return await onCleanHead(job.project, checkout.cwd, job.cwd, () => work(checkout.cwd));
}

async function checkoutAt(job: Job, { commit, branch }: Candidate): Promise<Git | null> {
  const treeOf = (git: Git, revision: string): Promise<string | null> => git.query(["rev-parse", `${revision}^{tree}`]);
  for (const checkout of [await checkoutOf(job, branch), job.git]) {
    if (checkout === null || await treeOf(checkout, "HEAD") !== await treeOf(job.git, commit)) continue;
    if (await operationInProgress(checkout) === null) return checkout;
  }
  return null;
}

async function inTemporaryCheckout<T>(job: Job, commit: string, work: (folder: string) => Promise<T>): Promise<T> {
  // Outside git's folder, under which test runners look for no tests. Its name tells a later run what to clear away.
  const name = `tusk-check-TASK-${job.taskId}`;
  const remove = async (): Promise<void> => {
    for (const { path } of (await listWorktrees(job.git)).filter(({ path }) => basename(path) === name)) {
      removeIfPresent(path);
      await job.git.output(["worktree", "remove", "--force", "--force", path]);
    }
  };
  job.project.report.note(`No checkout stands at ${commit.slice(0, 12)}, so the checks run in a temporary checkout.`);
  await remove();
  const parent = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tusk-" }));
  const folder = join(parent, name);
  try {
    await job.git.output(["worktree", "add", "--quiet", "--detach", folder, commit]);
    const failure = await prepareWorktree(job.project, folder);
    if (failure) throw failure;
    return await work(folder);
  } finally {
    await remove();
    removeIfPresent(parent);
  }
}
