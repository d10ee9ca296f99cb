import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { isDatabaseFile } from "../../config/database-files.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { operationInProgress, requireNoOperation, requireRepository, resolveCommit } from "../../git/repository.ts";
import { bringBack, recoveryCommand, type SetAside, setAside } from "../../git/set-aside.ts";
import { currentBranch, parseTaskBranch, taskBranches } from "../../git/task-branches.ts";
import type { TaskStamp } from "../../git/task-stamp.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import type { Reporter } from "../../store/project.ts";
import { newBranchName } from "./branch-name.ts";
import { prepareMove, requireSafeRebase } from "./safe-moves.ts";
import { catchUpDefault, findStartPoint, type StartPoint } from "./start-point.ts";

export interface BranchRequest {
  task: TaskStamp;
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
  { task, slug, carryEdits }: BranchRequest,
  report: Reporter,
): Promise<BranchOutcome> {
  const git = await requireRepository(paths.checkout);
  await requireNoOperation(git);
  const existing = await existingBranch(git, task);
  const name = existing ?? await newBranchName(git, task.id, slug);
  const cameFrom = await currentBranch(git);
  if (existing !== null && existing === cameFrom) {
    return { task_id: task.id, branch: name, created: false, stash: null };
  }

  await requireSafeToLeave(git, cameFrom);
  let start = existing === null ? await findStartPoint(git, report, task) : null;
  const branch = start?.pushed?.name ?? name;
  const outcome = { task_id: task.id, branch, created: existing === null, stash: null };
  const wayBack = cameFrom === null ? ["--detach", await git.output(["rev-parse", "HEAD"])] : [cameFrom];

  using guard = new InterruptGuard();
  const message = `tusk-branch: auto-stash for TASK-${task.id}`;
  const edits = await setAside(git, message, (path) => isDatabaseFile(paths, git.cwd, path));
  let isMade = false;
  try {
    if (start?.diverged && !start.pushed) start = await rebaseAsPullWould(paths, git, start);
    const commit = start?.pushed?.hash ?? start?.commit;
    await prepareMove(paths, git, commit ?? `refs/heads/${branch}`);
    isMade = commit !== undefined && await resolveCommit(git, `refs/heads/${branch}`) === null;
    await git.output([...SWITCH, ...commit ? ["--no-track", "--create", branch, commit] : [branch]]);
    if (edits && carryEdits) await carry(git, edits, branch);
  } catch (error) {
    await guard.finish(() => goBack(git, wayBack, isMade ? branch : null));
    if (edits && !await bringBack(git, edits)) report.warn(whereEditsAre(edits));
    throw error;
  }

  if (start) await catchUpDefault(git, start, report);
  else report.note(`Task ${task.id} already has a branch. Switched to it.`);
  if (edits === null || carryEdits) return outcome;
  report.note(whereEditsAre(edits));
  return { ...outcome, stash: edits.hash };
}

async function existingBranch(git: Git, task: TaskStamp): Promise<string | null> {
  const names = (await taskBranches(git, task)).map(({ name }) => name);
  if (names.length > 1) {
    throw new TuskError("refused", `Task ${task.id} has ${names.length} branches.`, {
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

async function requireSafeToLeave(git: Git, branch: string | null): Promise<void> {
  if (branch !== null) return;
  if (await git.output(["rev-list", "-1", "HEAD", "--not", "--branches", "--tags", "--remotes"]) === "") return;
  throw new TuskError("refused", "HEAD is detached, with commits that no branch holds.", {
    hint: "Keep them with `git branch NAME`, then run this again.",
  });
}

/** With `pull.rebase` set, replays the unpushed commits on the remote's. After a conflict the start stays as it was. */
async function rebaseAsPullWould(paths: ProjectPaths, git: Git, start: StartPoint): Promise<StartPoint> {
  const setting = await git.query(["config", "pull.rebase"]) ?? "false";
  if (start.local === null || /^(false|no|off|0)$/i.test(setting)) return start;
  const holder = await worktreeOn(git, start.upstream.branch);
  if (holder !== null && holder.path !== git.cwd) return start;

  if (!await requireSafeRebase(paths, git, start.commit, start.local).then(() => true, () => false)) return start;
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
    hint: phrase`Commit them first, or leave them in the stash with: ${
      tusk("branch", parseTaskBranch(branch) ?? "ID", "SLUG")
    }`,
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
