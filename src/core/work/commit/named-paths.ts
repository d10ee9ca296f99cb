import { basename, dirname, join, resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { PathSet, pathWithin } from "../../../platform/fs/containment.ts";
import { exists, isMissing } from "../../../platform/fs/files.ts";
import { type Git, splitRecords } from "../../../platform/git.ts";
import { trackedUnder } from "./git-paths.ts";

/** A file or folder that the user named. */
export interface NamedPath {
  typed: string;
  /** From the top of the checkout, as git spells it. The top itself is `.`. */
  path: string;
  /** Whether the index or `base` holds it, or anything under it. */
  isTracked: boolean;
}

/**
 * Finds each typed path from `cwd`, else from the top of the checkout. It may be on disk or only known to git.
 * `base` is the tree that the commit builds on.
 */
export async function resolvePaths(
  git: Git,
  cwd: string,
  typed: readonly string[],
  base: string,
): Promise<NamedPath[]> {
  const top = Deno.realPathSync(git.cwd);
  const readings = typed.map((text) => ({
    text,
    paths: [cwd, top].map((start) => placeIn(top, resolve(start, text), /[\\/]\.?$/.test(text))),
  }));
  const inside = readings.flatMap(({ paths }) => paths).filter((path) => path !== null);
  const tracked = new PathSet(await trackedUnder(git, [...new Set(inside)], base));

  return readings.map(({ text, paths }) => {
    if (paths[0] === null && isOnDisk(resolve(cwd, text))) throw outside(text, top);
    for (const path of paths.filter((path) => path !== null)) {
      const isTracked = tracked.hasAnyWithin(path);
      if (isTracked || isOnDisk(join(top, path))) return { typed: text, path, isTracked };
    }
    throw paths[0] === null ? outside(text, top) : missing(text);
  });
}

/** Says why git offers nothing to commit for a path that is on disk and untracked. */
export async function explainUnusable(git: Git, { typed, path }: NamedPath): Promise<TuskError> {
  for (let folder = path; folder !== "."; folder = dirname(folder)) {
    if (!exists(join(git.cwd, folder, ".git"))) continue;
    const hint = `Commit it with git in ${folder}. If that is a submodule, then name ${folder} itself here.`;
    return new TuskError("refused", `${typed} belongs to another repository.`, { hint });
  }
  const rule = await git.query(["check-ignore", "--verbose", "--stdin", "-z"], { input: `./${path}\0` });
  if (!rule) return new TuskError("refused", `${typed} holds nothing that git can commit.`, { hint: "Leave it out." });
  const [source, line, pattern] = splitRecords(rule);
  return new TuskError("refused", `${typed} is ignored by git (${source}, line ${line}: ${pattern}).`, {
    hint: "Leave it out. If it does belong in the repository, stage it first with git add --force.",
  });
}

/** Null outside the checkout. Links on the way are followed; a link at the end is itself the file to commit. */
function placeIn(top: string, absolute: string, namesFolder: boolean): string | null {
  const itself = join(followLinks(dirname(absolute)), basename(absolute));
  return (namesFolder ? null : pathWithin(itself, top)) ?? pathWithin(followLinks(absolute), top);
}

/** The real path, as far as it exists. */
function followLinks(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch (error) {
    if (!isMissing(error) || dirname(path) === path) throw error;
    return join(followLinks(dirname(path)), basename(path));
  }
}

/** True of a link that leads nowhere, too. */
function isOnDisk(path: string): boolean {
  try {
    Deno.lstatSync(path);
    return true;
  } catch (error) {
    if (isMissing(error)) return false;
    throw error;
  }
}

function outside(typed: string, top: string): TuskError {
  return new TuskError("refused", `${typed} is outside the repository.`, { hint: `Name paths under ${top}.` });
}

function missing(typed: string): TuskError {
  const hint = /\s/.test(typed)
    ? "If this is the message, put it right after the task's id, or give it with -m."
    : "Paths are literal, from this folder or the top of the repository. See what has changed with: git status";
  return new TuskError("refused", `No such file or folder, on disk or in git: ${typed}`, { hint });
}
