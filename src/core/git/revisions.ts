import { splitLines } from "../../platform/fs/text-file.ts";
import { defaultRefs, type Upstream } from "../../platform/git-upstream.ts";
import type { Git } from "../../platform/git.ts";
import type { ProcessResult } from "../../platform/process.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";

// A merge deletes branches on these answers, so a git that fails is always an error here, never a "no".

const MOST_LISTED = 20;

export function branchRef(branch: string): string {
  return `refs/heads/${branch}`;
}

/** The commit that a full ref name points at, or null if there is no such ref. */
export async function tipOf(git: Git, ref: string): Promise<string | null> {
  const lines = splitLines(await git.output(["for-each-ref", "--format=%(objectname) %(refname)", ref]));
  const match = lines.map((line) => line.split(" ")).find(([, name]) => name === ref);
  return match?.[0] ?? null;
}

/** Whether `commit` is `tip` or one of its ancestors. */
export async function contains(git: Git, tip: string, commit: string): Promise<boolean> {
  return tip === commit || await git.output(["rev-list", "--max-count=1", commit, `^${tip}`, "--"]) === "";
}

/** The commits that `git log` selects with these arguments, each as its short hash and subject. */
export async function describeCommits(git: Git, selection: readonly string[]): Promise<string[]> {
  const log = await git.records(["log", "-z", "--no-notes", "--format=%h %s", ...selection, "--"]);
  return log.map(oneLine);
}

/** The commits of `tip` whose change `base` lacks. One that was cherry-picked onto `base` is not among them. */
export function newCommits(git: Git, base: string, tip: string): Promise<string[]> {
  return describeCommits(git, ["--cherry-pick", "--right-only", `${base}...${tip}`]);
}

/** The commits of `tip` whose change no copy of the default branch has. Undefined when there is no such branch. */
export async function unmergedCommits(git: Git, upstream: Upstream, tip: string): Promise<string[] | undefined> {
  let unmerged: string[] | undefined;
  for (const ref of defaultRefs(upstream)) {
    const base = await tipOf(git, ref);
    if (base === null) continue;
    const missing = await newCommits(git, base, tip);
    unmerged = unmerged?.filter((commit) => missing.includes(commit)) ?? missing;
  }
  return unmerged;
}

/** Whether a merge commit in `base..tip` holds changes that neither of its parents has. A rebase would drop them. */
export async function hasEditedMerge(git: Git, base: string, tip: string): Promise<boolean> {
  const patches = await git.output(["log", "--merges", "--cc", "--no-color", "--format=", `${base}..${tip}`, "--"]);
  return patches.trim() !== "";
}

/** The first lines of a list, and how many more there are. */
export function abridge(lines: readonly string[]): string[] {
  const more = lines.length - MOST_LISTED;
  return more > 0 ? [...lines.slice(0, MOST_LISTED), `… and ${more} more`] : [...lines];
}

/** What a program said when it failed, less git's hints, which advise other commands than tusk's. */
export function failureLines({ stdout, stderr }: ProcessResult): string[] {
  return abridge(splitLines(`${stdout}\n${stderr}`).filter((line) => line.trim() !== "" && !line.startsWith("hint:")));
}

/** The files that differ between two commits. A renamed one is listed under both its names. */
export function changedIn(git: Git, { base, tip }: { base: string; tip: string }): Promise<string[]> {
  return git.records(["diff-tree", "-r", "-z", "--name-only", "--no-renames", base, tip, "--"]);
}
