import { basename, join } from "node:path";
import { pathWithin } from "../../platform/fs/containment.ts";
import { exists, removeIfPresent, replaceFile, statOrNull } from "../../platform/fs/files.ts";
import type { ProjectPaths } from "../config/paths.ts";
import { snapshotNames } from "./snapshot-names.ts";

/** A name in git's folder that goes with the database. Null where that is outside a main checkout, out of git's reach. */
export function placeInGit(
  { root, gitFolder, isBare, database }: ProjectPaths,
  kind: "link" | "backups",
): string | null {
  const place = pathWithin(database, root);
  return gitFolder === null || isBare || place === null
    ? null
    : join(gitFolder, "tusk", `${encodeURIComponent(place)}.${kind}`);
}

/**
 * Gives each snapshot a hard link in git's folder, and drops the links of those that were removed.
 * If git has deleted the backups folder, which its missing .gitignore shows, the snapshots come back first.
 */
export function keepSnapshotsInGit(paths: ProjectPaths): void {
  const folder = placeInGit(paths, "backups");
  if (folder === null) return;
  const marker = join(paths.backups, ".gitignore");
  try {
    const kept = snapshotNames({ ...paths, backups: folder });
    if (!exists(marker)) { for (const name of kept) linkInto(paths.backups, join(folder, name)); }
    const names = snapshotNames(paths);
    if (names.length > 0 && !exists(marker)) replaceFile(marker, "*\n");
    for (const name of names) linkInto(folder, join(paths.backups, name));
    for (const name of kept.filter((name) => !names.includes(name))) removeIfPresent(join(folder, name));
  } catch {
    // git's folder is read-only in Codex's sandbox. The next snapshot catches up.
  }
}

function linkInto(folder: string, file: string): void {
  const target = join(folder, basename(file));
  if (exists(target) || !statOrNull(file)?.isFile) return;
  Deno.mkdirSync(folder, { recursive: true });
  try {
    Deno.linkSync(file, target);
  } catch {
    // Another file system, or one with no hard links.
    Deno.copyFileSync(file, target);
  }
}
