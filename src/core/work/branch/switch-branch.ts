import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { readChanges } from "../../git/changes.ts";
import { operationInProgress, requireNoOperation, requireRepository, resolveCommit } from "../../git/repository.ts";
import { bringBack, recoveryCommand, type SetAside, setAside } from "../../git/set-aside.ts";
import { currentBranch, taskBranches } from "../../git/task-branches.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import type { Reporter } from "../../store/project.ts";
import { newBranchName } from "./branch-name.ts";
import { isDatabaseFile } from "./database-files.ts";
import { catchUpDefault, findStartPoint, type StartPoint } from "./start-point.ts";

export interface BranchRequest {
  taskId: number;
  slug: string;
  /** Takes edits to tracked files along, where they would otherwise stay in the stash. */
  carryEdits: boolean;
}

export interface BranchOutcome {
  task_id: number;
  branch: string;
  created: boolean;
  /** The hash of the stash entry in which edits were left. */
  stash: string | null;
}

const SWITCH = ["switch", "--quiet", "--no-guess", "--no-overwrite-ignore"];

/** Puts the checkout on the task's branch, making it if need be. A failure leaves branch and edits as they were. */
export async function switchToTaskBranch(
  paths: ProjectPaths,
  { taskId, slug, carryEdits }: BranchRequest,
  report: Reporter,
): Promise<BranchOutcome> {
  const git = await requireRepository(paths.checkout);
  await requireNoOperation(git);
  const existing = await existingBranch(git, taskId);
  const branch = existing ?? await newBranchName(git, taskId, slug);
  const outcome = { task_id: taskId, branch, created: existing === null, stash: null };
  const cameFrom = await currentBranch(git);
  if (existing !== null && existing === cameFrom) return outcome;

  await requireSafeToLeave(git, paths, cameFrom);
  let start = existing === null ? await findStartPoint(git, report) : null;
  const wayBack = cameFrom === null ? ["--detach", await git.output(["rev-parse", "HEAD"])] : [cameFrom];

  using guard = new InterruptGuard();
  const edits = await setAside(git, `tusk-branch: auto-stash for TASK-${taskId}`);
  try {
    if (start?.diverged) start = await rebaseAsPullWould(git, start);
    await git.output([...SWITCH, ...start ? ["--no-track", "--create", branch, start.commit] : [branch]]);
    if (edits && carryEdits) await carry(git, edits, branch);
  } catch (error) {
    await guard.finish(() => goBack(git, wayBack, start ? branch : null));
    if (edits && !await bringBack(git, edits)) report.warn(whereEditsAre(edits));
    throw error;
  }

  if (start) await catchUpDefault(git, start, report);
  else report.note(`Task ${taskId} already has a branch. Switched to it.`);
  if (edits === null || carryEdits) return outcome;
  report.note(whereEditsAre(edits));
  return { ...outcome, stash: edits.hash };
}

async function existingBranch(git: Git, taskId: number): Promise<string | null> {
  const names = (await taskBranches(git, taskId)).map(({ name }) => name);
  if (names.length > 1) {
    throw new TuskError("refused", `Task ${taskId} has ${names.length} branches.`, {
      details: names,
      hint: "Pick one with `git switch`, or rename or delete the others.",
    });
  }
  const [name] = names;
  if (name === undefined) return null;
  const holder = await worktreeOn(git, name);
  if (holder === null || holder.path === git.cwd) return name;
  throw new TuskError("refused", `${name} is checked out in ${holder.path}.`, {
    hint: holder.isPrunable ? "That folder is gone. Run `git worktree prune`." : "Work on the task in that folder.",
  });
}

async function requireSafeToLeave(git: Git, paths: ProjectPaths, branch: string | null): Promise<void> {
  const database = (await readChanges(git)).changed.filter((path) => isDatabaseFile(paths, git.cwd, path));
  if (database.length > 0) {
    throw new TuskError("refused", "git tracks the task database, so a switch would take back its latest changes.", {
      details: database,
      hint: "Commit it first. Better, untrack it with `git rm --cached` and commit that.",
    });
  }
  if (branch !== null) return;
  if (await git.output(["rev-list", "-1", "HEAD", "--not", "--branches", "--tags", "--remotes"]) === "") return;
  throw new TuskError("refused", "HEAD is detached, with commits that no branch holds.", {
    hint: "Keep them with `git branch NAME`, then run this again.",
  });
}

/** With `pull.rebase` set, replays the unpushed commits on origin's. After a conflict the start stays as it was. */
async function rebaseAsPullWould(git: Git, start: StartPoint): Promise<StartPoint> {
  const setting = await git.query(["config", "pull.rebase"]) ?? "false";
  if (start.local === null || /^(false|no|off|0)$/i.test(setting)) return start;
  const holder = await worktreeOn(git, start.defaultBranch);
  if (holder !== null && holder.path !== git.cwd) return start;

  // Given a hash, git rebases a detached HEAD. The setting would move other branches along with it.
  const rebase = ["-c", "rebase.updateRefs=false", "rebase", "--quiet", "--rebase-merges", start.commit, start.local];
  const commit = await git.query(rebase) === null ? null : await resolveCommit(git, "HEAD");
  if (commit !== null) return { ...start, commit, diverged: false };
  await abortRebase(git);
  return start;
}

async function abortRebase(git: Git): Promise<void> {
  if (await operationInProgress(git) === "rebase") await git.output(["rebase", "--abort"]);
}

async function carry(git: Git, edits: SetAside, branch: string): Promise<void> {
  if (await bringBack(git, edits)) return;
  throw new TuskError("refused", `Your edits conflict with ${branch}, so nothing was changed.`, {
    hint: phrase`Commit them first, or run this without ${flag("pop-stash")} to leave them in the stash.`,
  });
}

async function goBack(git: Git, wayBack: readonly string[], newBranch: string | null): Promise<void> {
  await abortRebase(git);
  // A failing post-checkout hook makes git report a switch that it did make as failed.
  await git.attempt([...SWITCH, ...wayBack]);
  if (newBranch !== null) await git.attempt(["branch", "--delete", "--force", newBranch]);
}

function whereEditsAre(edits: SetAside): string {
  return `Your uncommitted edits are in the stash as "${edits.message}". To get them back: ${recoveryCommand(edits)}`;
}
