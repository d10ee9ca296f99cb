import { splitLines } from "../../platform/fs/text-file.ts";
import { knownUpstream, remoteRef, type Upstream } from "../../platform/git-upstream.ts";
import { type Git, NO_PROMPTS } from "../../platform/git.ts";
import type { ProcessResult } from "../../platform/process.ts";
import { relativeRemoteOptions } from "./relative-remotes.ts";
import { withRepositoryLock } from "./repository.ts";
import { taskBranchPrefix } from "./task-branches.ts";

export type FetchResult =
  | { status: "fetched" }
  /** The remote answered, and has no such branch. */
  | { status: "no_branch" }
  | { status: "unreachable"; reason: string };

const ASK_SECONDS = 15;
const TRANSFER_SECONDS = 120;

/** Runs a git command that talks to a remote. The time limit also detaches it from the terminal, so ssh cannot ask. */
export async function attemptRemote(
  git: Git,
  args: readonly string[],
  timeoutSeconds = TRANSFER_SECONDS,
): Promise<ProcessResult> {
  return git.attempt([...await relativeRemoteOptions(git), ...args], { timeoutSeconds, env: NO_PROMPTS });
}

/** The project's default branch and its remotes. The remote is asked only if it has never named its HEAD. */
export async function findUpstream(git: Git): Promise<Upstream> {
  const known = knownUpstream(git.cwd);
  const told = known.isGuess && known.remote !== null ? await askForHead(git, known.remote) : null;
  const { branch, remote, pushRemote } = told === null ? known : knownUpstream(git.cwd, told);
  return { branch, remote, pushRemote };
}

export async function defaultBranch(git: Git): Promise<string> {
  return (await findUpstream(git)).branch;
}

/** Brings the remote-tracking ref of a branch up to date, and those of a task's branches. Nothing local changes. */
export async function fetchBranch(
  git: Git,
  remote: string,
  branch: string,
  { taskId, timeoutSeconds = TRANSFER_SECONDS }: { taskId?: number; timeoutSeconds?: number } = {},
): Promise<FetchResult> {
  const names = [branch, ...taskId === undefined ? [] : [`${taskBranchPrefix(taskId)}*`]];
  const refspecs = names.map((name) => `+refs/heads/${name}:${remoteRef(remote, name)}`);
  const fetch = ["fetch", "--quiet", "--no-tags", "--prune", "--no-prune-tags", remote, ...refspecs];
  // Of two fetches that move one ref at once, one fails, and would pass for an unreachable remote.
  const result = await withRepositoryLock(git, "fetch", () => attemptRemote(git, fetch, timeoutSeconds));
  if (result.timedOut) return { status: "unreachable", reason: `no answer in ${timeoutSeconds} seconds` };
  if (result.code === 0) return { status: "fetched" };
  if (/couldn't find remote ref/i.test(result.stderr)) return { status: "no_branch" };
  const [firstLine = "git fetch failed"] = splitLines(result.stderr.trim());
  return { status: "unreachable", reason: firstLine.replace(/^(fatal|error): /, "") };
}

async function askForHead(git: Git, remote: string): Promise<string | null> {
  const { stdout } = await attemptRemote(git, ["ls-remote", "--symref", remote, "HEAD"], ASK_SECONDS);
  const branch = /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(stdout)?.[1];
  if (branch === undefined) return null;
  // Recorded as a clone records it, so that later commands need no network. It fails if the branch was never fetched.
  await git.attempt(["remote", "set-head", remote, "--", branch]);
  return branch;
}
