import type { Git } from "../../../platform/git.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { rewrittenAs } from "../../git/rewritten.ts";
import { criteriaOf } from "../../tasks/criteria/criterion.ts";
import { changeCriterion } from "../../tasks/criteria/record.ts";

/** By the hash that a criterion holds, the hash that its commit has now. */
export type Rewrites = ReadonlyMap<string, string>;

/** Finds in `tip` the credited commits that were rebased after they were credited. */
export async function findRewrites(db: Database, git: Git, taskId: number, tip: string): Promise<Rewrites> {
  const rewrites = new Map<string, string>();
  for (const hash of new Set(criteriaOf(db, taskId).flatMap(({ commit_hash }) => commit_hash || []))) {
    const now = await rewrittenAs(git, hash, tip);
    if (now !== null) rewrites.set(hash, now);
  }
  return rewrites;
}

/** `committed_at` stays, since it says when the work was done. */
export function followRewrites(db: Database, taskId: number, rewrites: Rewrites): void {
  for (const { id, commit_hash } of criteriaOf(db, taskId)) {
    const now = rewrites.get(commit_hash ?? "");
    if (now !== undefined) changeCriterion(db, id, { commit_hash: now });
  }
}
