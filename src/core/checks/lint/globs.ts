import { TuskError } from "../../../platform/errors.ts";
import { mayLeaveFolder, PathSet } from "../../../platform/fs/containment.ts";
import { expandBraces, globMatcher, splitGlobs } from "../../../platform/fs/glob.ts";
import { Git } from "../../../platform/git.ts";
import { projectFiles } from "../../git/list-files.ts";

/** The globs of a comma-separated list, with `{a,b}` spelt out. Refuses a list that cannot name a project's files. */
export function parseGlobs(list: string): string[] {
  const written = splitGlobs(list);
  const hint = "Write globs from the top of the repository, such as 'src/**/*.ts,bin/*'.";
  if (written.length === 0) throw new TuskError("invalid", "No file glob is given.", { hint });
  const globs = expandBraces(written);
  const outside = globs.find(mayLeaveFolder);
  if (outside !== undefined) throw new TuskError("invalid", `The glob ${outside} leaves the repository.`, { hint });
  return globs;
}

/** Those of the files that are tracked, or untracked and not ignored, which match. */
export async function filesMatching(checkout: string, globs: readonly string[]): Promise<Set<string>> {
  const matchers = globs.map((glob) => globMatcher(glob));
  // As in git, the plain name of a folder stands for all that is in it.
  const folders = new PathSet(globs);
  const files = await projectFiles(new Git(checkout));
  return new Set(files.filter((path) => folders.covers(path) || matchers.some((matches) => matches(path))));
}
