import { matchesGlob, posix } from "node:path";
import { mayLeaveFolder, withParents } from "../../../platform/fs/containment.ts";
import { FileTree } from "../../../platform/fs/file-tree.ts";
import { Git } from "../../../platform/git.ts";
import { projectFiles } from "../../git/list-files.ts";

const MAX_PATTERN_LENGTH = 1024;
const MAX_WILDCARDS = 5;
const MAX_ALTERNATIONS = 2;

/** Why a stranger's path or glob will not be looked for, or null. */
export function objectionTo(pattern: string): string | null {
  if (mayLeaveFolder(pattern)) return "it leads outside the checkout";
  const count = (syntax: RegExp): number => pattern.match(syntax)?.length ?? 0;
  // Matching has no time limit, and ranges, extended globs and many wildcards can each make it take hours.
  const isCostly = pattern.length > MAX_PATTERN_LENGTH || count(/\*+/g) > MAX_WILDCARDS ||
    count(/\{/g) > MAX_ALTERNATIONS || /\{.*\.\.|[?*+@!]\(/s.test(pattern);
  return isCostly ? "it is too complex a glob" : null;
}

/**
 * The first match among what the sandbox would be shown: the tracked and unignored files, and their folders.
 * The pattern is held against git's list and never reaches the file system, so it learns nothing of other files.
 */
export async function findAmongProjectFiles(checkout: string, pattern: string): Promise<string | undefined> {
  const wanted = posix.normalize(pattern).replace(/\/$/, "");
  const hasGlobSyntax = /[*?[{]/.test(wanted);
  const matches = (path: string): boolean => path === wanted || (hasGlobSyntax && matchesGlob(path, wanted));
  const paths = new Set((await projectFiles(new Git(checkout))).flatMap((path) => withParents(path).slice(0, -1)));
  // Git still lists a tracked file that was deleted, or whose folder has become a link to somewhere else.
  const tree = new FileTree(checkout);
  return paths.values().find((path) => matches(path) && tree.stat(path) !== null);
}
