import type { Git } from "../../../platform/git.ts";

/** Whether `path` is `place` or lies under it. Both are from the top of the checkout, which is `.`. */
export function isWithin(path: string, place: string): boolean {
  return place === "." || path === place || path.startsWith(`${place}/`);
}

/** The files at or under the paths that the index holds, and with `tree` those that it holds too. */
export async function trackedUnder(git: Git, paths: readonly string[], tree?: string): Promise<string[]> {
  if (paths.length === 0) return [];
  const args = ["ls-files", "-z", ...tree ? [`--with-tree=${tree}`] : [], "--", ...paths];
  return fromRecords(await git.output(args, { env: { GIT_LITERAL_PATHSPECS: "1" } }));
}

export function fromRecords(output: string): string[] {
  return output.split("\0").slice(0, -1);
}

export function toRecords(records: readonly string[]): string {
  return records.map((record) => `${record}\0`).join("");
}

/** Records that come two at a time, such as a status and its path. */
export function inPairs(records: readonly string[]): [string, string][] {
  return records.flatMap((record, index) => index % 2 === 0 ? [[record, records[index + 1] ?? ""]] : []);
}
