import type { Git } from "../../../platform/git.ts";

/** The files at or under the paths that the index holds, and with `tree` those that it holds too. */
export async function trackedUnder(git: Git, paths: readonly string[], tree?: string): Promise<string[]> {
  if (paths.length === 0) return [];
  const args = ["ls-files", "-z", ...tree ? [`--with-tree=${tree}`] : [], "--", ...paths];
  return await git.records(args, { env: { GIT_LITERAL_PATHSPECS: "1" } });
}

/** Records that come two at a time, such as a status and its path. */
export function inPairs(records: readonly string[]): [string, string][] {
  return records.flatMap((record, index) => index % 2 === 0 ? [[record, records[index + 1] ?? ""]] : []);
}
