import { join } from "node:path";
import { isBelow } from "../../platform/fs/containment.ts";
import type { ProjectPaths } from "./paths.ts";

/**
 * Whether a path in a checkout is the task database, a file that SQLite or `init --force` keeps beside it, or a
 * snapshot: in the usual place, or where this project has them.
 */
export function isDatabaseFile({ database, backups }: ProjectPaths, checkout: string, path: string): boolean {
  const full = join(checkout, path);
  const isNamedAfter = (file: string): boolean =>
    full.startsWith(file) && /^(-wal|-shm|-journal|\.bak\..*)?$/.test(full.slice(file.length));
  return [database, join(checkout, "tusk", "tasks.db")].some(isNamedAfter) ||
    [backups, join(checkout, "tusk", "backups")].some((folder) => isBelow(full, folder));
}
