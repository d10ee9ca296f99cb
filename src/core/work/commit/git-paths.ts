import { PathSet } from "../../../platform/fs/containment.ts";
import type { Git } from "../../../platform/git.ts";

/** The files at or under the paths that the index holds, and with `tree` those that it holds too. */
export async function trackedUnder(git: Git, paths: readonly string[], tree?: string): Promise<string[]> {
  // git would hold every file against every path, which takes minutes for many thousands.
  const named = new PathSet(paths);
  return (await git.records(["ls-files", "-z", ...tree ? [`--with-tree=${tree}`] : []])).filter((file) =>
    named.covers(file)
  );
}
