import { TuskError } from "../../../platform/errors.ts";
import { PathSet } from "../../../platform/fs/containment.ts";
import type { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { readChanges } from "../../git/changes.ts";
import { trackedUnder } from "./git-paths.ts";
import { explainUnusable, type NamedPath } from "./named-paths.ts";

/** The changed files that the named paths stand for. */
export interface Selection {
  files: string[];
  /** Those of them that are read from disk. The rest are removals that the index already holds. */
  fromDisk: string[];
}

/** Expands folders, and adds the old name of each staged rename. It leaves out what `isBarred`, and changes nothing. */
export async function selectFiles(
  git: Git,
  named: readonly NamedPath[],
  base: string,
  isBarred: (path: string) => boolean,
): Promise<Selection> {
  const changes = await readChanges(git);
  // Only its removal from git may be committed.
  const removals = new Set(changes.staged.filter(isBarred));
  for (const file of await trackedUnder(git, [...removals])) removals.delete(file);
  const barred = named.find(({ path }) => isBarred(path) && !removals.has(path));
  if (barred) {
    throw new TuskError("refused", `${barred.typed} is part of the task database, which is never committed.`, {
      hint: phrase`Leave it out. To hand tasks on, use: ${tusk("export")}`,
    });
  }
  const namedPaths = new PathSet(named.map(({ path }) => path));
  const isNamed = (file: string): boolean => namedPaths.covers(file) && (!isBarred(file) || removals.has(file));
  // Of a repository inside this one, git would store only a link that no clone can follow.
  const untracked = changes.untracked.filter((file) => isNamed(file) && !isBarred(file) && !file.endsWith("/"));
  const added = new PathSet(untracked);
  const unusable = named.find(({ path, isTracked }) => !isTracked && !added.hasAnyWithin(path));
  if (unusable) throw await explainUnusable(git, unusable);
  const conflicted = changes.conflicted.find(isNamed);
  if (conflicted) {
    const hint = "Resolve it, stage the file with git add, and commit again.";
    throw new TuskError("refused", `${conflicted} has an unresolved conflict.`, { hint });
  }

  const changed = new Set(changes.changed.filter(isNamed));
  const indexed = new Set(await trackedUnder(git, named.map(({ path }) => path)));
  const fromDisk = [...changed.intersection(indexed)];
  for (const file of untracked) {
    const isMeantToGo = changed.has(file) && await isAsCommitted(git, file, base);
    if (!isMeantToGo) fromDisk.push(file);
  }
  const files = changed.union(new Set(fromDisk));
  const oldNames = changes.staged.some(isNamed) ? await oldNamesOf(git, files, base) : [];
  return { files: [...files.union(new Set(oldNames))], fromDisk };
}

export function nothingToCommit(): TuskError {
  const complete = tusk("criteria done", "ID");
  return new TuskError("refused", "Nothing to commit: the named paths have no changes.", {
    hint: phrase`See what has changed with: git status. To complete criteria on the last commit: ${complete}`,
  });
}

/** Tells a file left behind by `git rm --cached` from one written anew after `git rm`. */
async function isAsCommitted(git: Git, path: string, base: string): Promise<boolean> {
  return await git.query(["hash-object", "--", path]) === await git.query(["rev-parse", `${base}:${path}`]);
}

async function oldNamesOf(git: Git, files: ReadonlySet<string>, base: string): Promise<string[]> {
  const renames = ["diff-index", "--cached", "--find-renames", "--diff-filter=R", "--name-status", "-z", base, "--"];
  const records = await git.records(renames);
  // Each is a score, the old name and the new.
  return records.filter((_, index) => index % 3 === 1 && files.has(records[index + 1] ?? ""));
}
