import { basename, join } from "node:path";
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { statOrNull } from "../../../platform/fs/files.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { parseSnapshotName, SET_ASIDE_REASONS, snapshotNames } from "../snapshot-names.ts";
import { openSnapshotCopy, type SnapshotCopy, UnusableSnapshotError } from "./snapshot-copy.ts";

export interface Snapshot {
  path: string;
  takenAt: Date;
  /** Null for a file that this tusk did not name, such as one of the Python tusk. */
  reason: string | null;
  bytes: number;
}

export interface CheckedSnapshot extends Snapshot {
  tasks: number | null;
  /** Why it cannot be restored. Null when it can. */
  problem: string | null;
}

/** The snapshots in the backups folder, newest first. The database itself is not looked at. */
export function findSnapshots(paths: ProjectPaths): Snapshot[] {
  return snapshotNames(paths).sort().reverse()
    .flatMap((name) => describe(paths, join(paths.backups, name)) ?? [])
    .sort((one, other) => other.takenAt.getTime() - one.takenAt.getTime());
}

function describe(paths: ProjectPaths, path: string): Snapshot | null {
  const info = statOrNull(path);
  if (!info?.isFile) return null;
  const writtenAt = info.mtime ?? new Date(0);
  const name = parseSnapshotName(paths, basename(path));
  if (!name) return { path, takenAt: writtenAt, reason: null, bytes: info.size };
  // The name is trusted over the file's time, which copying the folder resets. A daily name gives only the day.
  const needsFileTime = name.reason === "daily" && isSameDay(writtenAt, name.takenAt);
  return { path, takenAt: needsFileTime ? writtenAt : name.takenAt, reason: name.reason, bytes: info.size };
}

function isSameDay(one: Date, other: Date): boolean {
  return one.toISOString().slice(0, 10) === other.toISOString().slice(0, 10);
}

export function checkSnapshot(snapshot: Snapshot): CheckedSnapshot {
  try {
    using copy = openSnapshotCopy(snapshot.path);
    return { ...snapshot, tasks: copy.tasks, problem: null };
  } catch (error) {
    const problem = error instanceof UnusableSnapshotError ? error.problem : `unreadable (${messageOf(error)})`;
    return { ...snapshot, tasks: null, problem };
  }
}

/** What a restore set aside is left out, or a second `--latest` would undo the first. */
export function candidatesForLatest(paths: ProjectPaths): Snapshot[] {
  return findSnapshots(paths).filter(({ reason }) => !Object.values(SET_ASIDE_REASONS).includes(reason ?? ""));
}

/** Opens the newest snapshot that can be restored, telling `onSkip` of each newer one that cannot. */
export function openLatestSnapshot(paths: ProjectPaths, onSkip: (error: UnusableSnapshotError) => void): SnapshotCopy {
  for (const { path } of candidatesForLatest(paths)) {
    try {
      return openSnapshotCopy(path);
    } catch (error) {
      if (!(error instanceof UnusableSnapshotError)) throw error;
      onSkip(error);
    }
  }
  const startAnew = tusk("init", "--force");
  throw new TuskError("not_found", `No sound snapshot to restore in ${paths.backups}`, {
    hint: phrase`Name a copy with: ${tusk("restore", "FILE")}. Or start anew, keeping the present file: ${startAnew}`,
  });
}
