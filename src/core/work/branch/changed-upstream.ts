import { PathSet } from "../../../platform/fs/containment.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { knownUpstream, remoteRef } from "../../../platform/git-upstream.ts";
import { Git } from "../../../platform/git.ts";
import { changedIn } from "../../git/revisions.ts";
import { fetchBranch } from "../../git/upstream.ts";
import { possiblePaths } from "../../tasks/named-paths.ts";

/** The answer is only advice, so it is not worth a long wait. */
const FETCH_SECONDS = 15;
/** Test runners name the files that passed too. */
const FAILURE_LINE = /fail|error|not ok|[✗✕✖×❯]|^\s*(at|File|location:) /i;

/**
 * Of the files that a failed test run names, those that the remote's default branch has changed since HEAD left it.
 * `otherwise` stands in when the output names none.
 */
export async function changedUpstream(git: Git, output: string, otherwise: readonly string[]): Promise<string[]> {
  const { remote, branch } = knownUpstream(git.cwd);
  if (remote === null) return [];
  const plain = output.replace(/\p{Control}\[[\d;]*m/gu, "").replaceAll("file://", "").replaceAll(`${git.cwd}/`, "");
  const tracked = new Set(await git.records(["ls-tree", "-r", "-z", "--name-only", "HEAD"]));
  const failing = possiblePaths(splitLines(plain).filter((line) => FAILURE_LINE.test(line)).join("\n"))
    .filter((path) => tracked.has(path));
  const suspects = failing.length > 0 ? failing : otherwise;
  if (suspects.length === 0) return [];

  await fetchBranch(git, remote, branch, { timeoutSeconds: FETCH_SECONDS });
  const tip = remoteRef(remote, branch);
  const base = await git.query(["merge-base", "HEAD", tip]);
  const paths = new PathSet(suspects);
  return base === null ? [] : (await changedIn(git, { base, tip })).filter((path) => paths.covers(path));
}
