import { join } from "node:path";
import { isBelow } from "../../../platform/fs/containment.ts";
import type { ProjectPaths } from "../../config/paths.ts";

/** Whether a path in a checkout is the task database, a file that SQLite keeps beside it, or a snapshot. */
export function isDatabaseFile({ database, backups }: ProjectPaths, checkout: string, path: string): boolean {
  const full = join(checkout, path);
  return ["", "-wal", "-shm", "-journal"].some((suffix) => full === database + suffix) ||
    isBelow(full, backups);
}
