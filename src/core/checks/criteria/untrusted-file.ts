import { posix } from "node:path";
import { mayLeaveFolder, withParents } from "../../../platform/fs/containment.ts";
import { FileTree } from "../../../platform/fs/file-tree.ts";
import { globMatcher } from "../../../platform/fs/glob.ts";
import { Git } from "../../../platform/git.ts";
import { projectFiles } from "../../git/list-files.ts";

const MAX_PATTERN_LENGTH = 1024;
const MAX_WILDCARDS = 5;
const MAX_ALTERNATIONS = 2;
/** Two alternations with this many between them still stay within what `expandBraces` allows. */
const MAX_COMMAS = 26;

/** Why a stranger's path or glob will not be looked for, or null. */
export function objectionTo(pattern: string): string | null {
  if (mayLeaveFolder(pattern)) return "it leads outside the checkout";
  const count = (syntax: RegExp): number => pattern.match(syntax)?.length ?? 0;
  // It is held against every file with no time limit. Only the runtime reads ranges and extended globs.
  const isCostly = pattern.length > MAX_PATTERN_LENGTH || count(/\*+/g) > MAX_WILDCARDS ||
    count(/\{/g) > MAX_ALTERNATIONS || count(/,/g) > MAX_COMMAS || /\{.*\.\.|[?*+@!]\(/s.test(pattern);
  return isCostly ? "it is too complex a glob" : null;
}

/**
 * The first match among what the sandbox would be shown: the tracked and unignored files, and their folders.
 * The pattern is held against git's list and never reaches the file system, so it learns nothing of other files.
 */
export async function findAmongProjectFiles(checkout: string, pattern: string): Promise<string | undefined> {
  const wanted = posix.normalize(pattern).replace(/\/$/, "");
  const matches = globMatcher(wanted, { skipDotNames: true });
  const paths = new Set((await projectFiles(new Git(checkout))).flatMap((path) => withParents(path).slice(0, -1)));
  // Git still lists a tracked file that was deleted, or whose folder has become a link to somewhere else.
  const tree = new FileTree(checkout);
  return paths.values().find((path) => matches(path) && tree.stat(path) !== null);
}
