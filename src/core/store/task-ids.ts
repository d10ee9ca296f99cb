// An id that is in a commit or a branch name must never come to mean another task.

import { Database } from "../../platform/sqlite.ts";
import type { ProjectPaths } from "../config/paths.ts";
import { highestTaskId } from "../git/task-commits.ts";

/** The highest id that the database has ever given to a task. */
export function lastTaskId(db: Database): number {
  return db.value<number>("SELECT seq FROM sqlite_sequence WHERE name = 'tasks'") ?? 0;
}

/** Has new tasks numbered past every id in the repository's history, and past `alsoUsed`. */
export async function reserveIdsInGit(db: Database, paths: ProjectPaths, alsoUsed = 0): Promise<void> {
  const highest = Math.max(alsoUsed, await highestTaskId(paths.checkout));
  if (highest <= lastTaskId(db)) return;
  db.write(() => {
    if (db.run("UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = 'tasks'", BigInt(highest)) > 0) return;
    db.run("INSERT INTO sqlite_sequence (name, seq) VALUES ('tasks', ?)", BigInt(highest));
  });
}
