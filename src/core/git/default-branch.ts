import { splitLines } from "../../platform/fs/text-file.ts";
import type { Git } from "../../platform/git.ts";
import type { ProcessResult } from "../../platform/process.ts";
import { originOptions } from "./relative-origin.ts";
import { resolveCommit, withRepositoryLock } from "./repository.ts";
import { currentBranch, parseTaskBranch } from "./task-branches.ts";

export type FetchResult =
  /** `ref` is the branch as origin has it now, such as `refs/remotes/origin/main`. */
  | { status: "fetched"; ref: string }
  | { status: "no_origin" }
  /** Origin answered, and has no such branch. */
  | { status: "no_branch" }
  | { status: "unreachable"; reason: string };

const ASK_SECONDS = 15;
const TRANSFER_SECONDS = 120;
const USUAL_NAMES = ["main", "master"];
const NO_PROMPTS = { GIT_TERMINAL_PROMPT: "0", GCM_INTERACTIVE: "never", GIT_ASKPASS: "", SSH_ASKPASS: "" };

export async function hasOrigin(git: Git): Promise<boolean> {
  return await git.query(["remote", "get-url", "origin"]) !== null;
}

/** Runs a git command that talks to a remote. The time limit also detaches it from the terminal, so ssh cannot ask. */
export async function attemptRemote(
  git: Git,
  args: readonly string[],
  timeoutSeconds = TRANSFER_SECONDS,
): Promise<ProcessResult> {
  const env = { ...NO_PROMPTS, SSH_ASKPASS_REQUIRE: "never", LC_ALL: "C" };
  return git.attempt([...await originOptions(git), ...args], { timeoutSeconds, env });
}

/** The branch that origin's HEAD names. Where origin cannot tell, it is worked out from the branches here. */
export async function defaultBranch(git: Git): Promise<string> {
  const fromOrigin = await hasOrigin(git) ? await recordedHead(git) ?? await askOrigin(git) : null;
  return fromOrigin ?? await localDefault(git);
}

/** Brings `origin/<branch>` up to date. No local branch and no file changes. */
export async function fetchBranch(git: Git, branch: string, timeoutSeconds = TRANSFER_SECONDS): Promise<FetchResult> {
  if (!await hasOrigin(git)) return { status: "no_origin" };
  const ref = `refs/remotes/origin/${branch}`;
  const fetch = ["fetch", "--quiet", "--no-tags", "origin", `+refs/heads/${branch}:${ref}`];
  // Of two fetches that move one ref at once, one fails, and would pass for an unreachable origin.
  const result = await withRepositoryLock(git, "fetch", () => attemptRemote(git, fetch, timeoutSeconds));
  if (result.timedOut) return { status: "unreachable", reason: `no answer in ${timeoutSeconds} seconds` };
  if (result.code === 0) return { status: "fetched", ref };
  if (/couldn't find remote ref/i.test(result.stderr)) return { status: "no_branch" };
  const [firstLine = "git fetch failed"] = splitLines(result.stderr.trim());
  return { status: "unreachable", reason: firstLine.replace(/^(fatal|error): /, "") };
}

async function recordedHead(git: Git): Promise<string | null> {
  const ref = await git.query(["symbolic-ref", "--quiet", "refs/remotes/origin/HEAD"]);
  if (ref === null || await resolveCommit(git, ref) === null) return null;
  return ref.replace(/^refs\/remotes\/origin\//, "");
}

async function askOrigin(git: Git): Promise<string | null> {
  const { stdout } = await attemptRemote(git, ["ls-remote", "--symref", "origin", "HEAD"], ASK_SECONDS);
  const branch = /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(stdout)?.[1];
  if (branch === undefined) return null;
  // Recorded as a clone records it, so that later commands need no network. It fails if the branch was never fetched.
  await git.attempt(["remote", "set-head", "origin", "--", branch]);
  return branch;
}

async function localDefault(git: Git): Promise<string> {
  const refs = splitLines(
    await git.output(["for-each-ref", "--format=%(refname)", "refs/heads", "refs/remotes/origin"]),
  );
  const configured = await git.query(["config", "init.defaultBranch"]);
  const names = configured ? [...USUAL_NAMES, configured] : USUAL_NAMES;
  for (const prefix of ["refs/heads/", "refs/remotes/origin/"]) {
    const found = names.find((name) => refs.includes(prefix + name));
    if (found !== undefined) return found;
  }
  const local = refs.filter((ref) => ref.startsWith("refs/heads/")).map((ref) => ref.slice("refs/heads/".length));
  if (local.length === 0) return await currentBranch(git) ?? "main";
  const [only, another] = local.filter((name) => parseTaskBranch(name) === null);
  return only !== undefined && another === undefined ? only : "main";
}
