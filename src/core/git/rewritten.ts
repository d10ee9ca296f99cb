import { type Git, splitRecords } from "../../platform/git.ts";
import { resolveCommit } from "./repository.ts";

/**
 * The short hash of the commit in `tip` that a rebase, a cherry-pick or an amend made of `hash`.
 * Null if `tip` has the commit itself, or no single copy of it.
 */
export async function rewrittenAs(git: Git, hash: string, tip: string): Promise<string | null> {
  const original = await resolveCommit(git, hash);
  if (original === null) return null;
  const [lost] = await identities(git, ["--max-count=1", original, `^${tip}`]);
  if (lost === undefined) return null;
  const gained = await identities(git, [tip, `^${original}`]);
  const [copy, another] = gained.filter(({ identity }) => identity === lost.identity);
  return copy && !another ? copy.shortHash : null;
}

/** Author, time of writing and subject outlast a rewrite, even one whose conflicts changed the patch. */
async function identities(git: Git, selection: readonly string[]): Promise<{ shortHash: string; identity: string }[]> {
  const log = await git.query(["log", "-z", "--no-notes", "--format=%h%n%ae %at %s", ...selection, "--"]);
  return splitRecords(log).map((record) => {
    const [shortHash = "", identity = ""] = record.split("\n");
    return { shortHash, identity };
  });
}
