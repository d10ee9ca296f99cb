// What git would overwrite without asking when a checkout moves: the database if a commit tracks it, and ignored files.
import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { FileTree } from "../../../platform/fs/file-tree.ts";
import { Git } from "../../../platform/git.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { readChangesByOwner, stageOwnFilesEqualTo } from "../../git/own-files.ts";
import { resolveCommit } from "../../git/repository.ts";
import { abridge, changedIn } from "../../git/revisions.ts";

/** Call it before a switch or a fast-forward to `commit`. */
export async function prepareMove(paths: ProjectPaths, checkout: Git, commit: string): Promise<void> {
  if (await resolveCommit(checkout, "HEAD") === null) return;
  const written = await changedIn(checkout, { base: "HEAD", tip: commit });
  requireDatabaseUntouched(paths, checkout, written);
  if (written.length > 0) await stageOwnFilesEqualTo(checkout, commit);
}

/** Call it before `tip` is rebased onto `base` in this checkout. git's rebase has no way to spare ignored files. */
export async function requireSafeRebase(paths: ProjectPaths, checkout: Git, base: string, tip: string): Promise<void> {
  const log = ["log", "-z", "--format=", "--name-only", "--no-renames", `${base}..${tip}`, "--"];
  const written = [...await changedIn(checkout, { base: "HEAD", tip: base }), ...await checkout.records(log)].filter(
    Boolean,
  );
  requireDatabaseUntouched(paths, checkout, written);

  const tracked = new Set(await checkout.records(["ls-files", "-z"]));
  const tree = new FileTree(checkout.cwd);
  const untracked = [...new Set(written)].filter((path) => !tracked.has(path))
    .flatMap((path) => tree.filesInTheWayOf(path)).filter((path) => !tracked.has(path));
  const { own } = await readChangesByOwner(checkout);
  const inTheWay = [...new Set([...untracked, ...own.changed.filter((path) => written.includes(path))])];
  if (inTheWay.length === 0) return;
  throw new TuskError("refused", `A rebase would overwrite files in ${checkout.cwd} that git has no copy of.`, {
    details: abridge(inTheWay),
    hint: "Commit them or move them away, then try again.",
  });
}

function requireDatabaseUntouched(paths: ProjectPaths, checkout: Git, written: readonly string[]): void {
  const files = written.filter((path) =>
    join(checkout.cwd, path).replace(/-(wal|shm|journal)$/, "") === paths.database
  );
  if (files.length === 0) return;
  throw new TuskError("refused", "git tracks the task database, and would replace it while it is in use.", {
    details: [...new Set(files)],
    hint: "Take it out of the commits that have it, with git rm --cached and git commit --amend. Then try again.",
  });
}
