import { join } from "node:path";
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { Git, joinRecords, splitRecords } from "../../../platform/git.ts";
import { runOnPaths } from "../../git/changes.ts";
import { operationInProgress } from "../../git/repository.ts";
import type { Reporter } from "../../store/project.ts";
import type { Kept } from "../install/plan.ts";

/** The checkout before the upgrade touched it. Paths are from the project's root. */
export interface Before {
  git: Git;
  /** The root's place in the repository: empty, or ending in a slash. */
  prefix: string;
  tracked: Set<string>;
  edited: Set<string>;
}

export interface Touched {
  path: string;
  /** Whether some of what the file held before is still in it. */
  keepsContent: boolean;
}

export interface CommitOutcome {
  commit: string | null;
  uncommitted: Kept[];
}

/** Null outside a git checkout. */
export async function readBefore(root: string): Promise<Before | null> {
  const git = new Git(root);
  const isCheckout = await git.query(["rev-parse", "--is-inside-work-tree"]).catch(() => null) === "true";
  if (!isCheckout) return null;
  const list = (...args: string[]): Promise<string[]> => git.records([...args, "-z"]);
  const diff = ["diff", "--name-only", "--no-renames", "--relative"];
  const entries = await list("ls-files", "-v");
  // Any tag but H is a file whose edits git was told not to look for.
  const hidden = entries.filter((entry) => !entry.startsWith("H ")).map((entry) => entry.slice(2));
  return {
    git,
    prefix: await git.output(["rev-parse", "--show-prefix"]),
    tracked: new Set(entries.map((entry) => entry.slice(2))),
    edited: new Set([...hidden, ...await list(...diff), ...await list(...diff, "--cached")]),
  };
}

/** Commits those of the touched files that hold no work of the user's. A failure is a warning, and stages nothing. */
export async function commitOwnPaths(
  before: Before,
  touched: readonly Touched[],
  message: string,
  report: Reporter,
): Promise<CommitOutcome> {
  const { git, tracked, edited } = before;
  const ignored = await ignoredAmong(git, touched.map(({ path }) => path));
  const uncommitted: Kept[] = [];
  const own: string[] = [];
  for (const { path, keepsContent } of touched) {
    if (edited.has(path)) uncommitted.push({ path, reason: "you had uncommitted changes in it" });
    else if (tracked.has(path)) own.push(path);
    else if (ignored.has(path) || !exists(join(git.cwd, path))) continue;
    else if (keepsContent) uncommitted.push({ path, reason: "git did not track it; review it before you add it" });
    else own.push(path);
  }
  if (own.length === 0) return { commit: null, uncommitted };
  try {
    return { commit: await commitPaths(before, own, message), uncommitted };
  } catch (error) {
    const details = error instanceof TuskError ? error.details ?? [] : [];
    report.warn(["The upgrade is done but not committed; commit it yourself.", messageOf(error), ...details].join(" "));
    return {
      commit: null,
      uncommitted: [...uncommitted, ...own.map((path) => ({ path, reason: "the commit failed" }))],
    };
  }
}

/** Those of the paths that git ignores. */
export async function ignoredAmong(git: Git, paths: readonly string[]): Promise<Set<string>> {
  const input = joinRecords(paths);
  return new Set(splitRecords(await git.query(["check-ignore", "-z", "--stdin"], { input })));
}

async function commitPaths({ git, prefix, tracked }: Before, own: string[], message: string): Promise<string> {
  const operation = await operationInProgress(git);
  if (operation) throw new TuskError("refused", `A git ${operation} is in progress.`);
  const fromTop = (paths: string[]): string[] => paths.map((path) => prefix + path);
  const added = fromTop(own.filter((path) => !tracked.has(path)));
  try {
    await runOnPaths(git, ["add"], added);
    await runOnPaths(git, ["commit", "--quiet", "--only", "--message", message], fromTop(own));
  } catch (error) {
    await runOnPaths(git, ["reset", "--quiet"], added);
    throw error;
  }
  return await git.output(["rev-parse", "--short", "HEAD"]);
}
