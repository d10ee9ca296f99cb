// What this clone remembers of its sharing. It is light to load, for the commands of a project that shares nothing.
import type { Database } from "../../platform/sqlite.ts";
import type { ConfigFile } from "../config/schema.ts";
import { deleteMeta, readMeta, writeMeta } from "../store/meta.ts";
import { SYNC_ADDRESS_KEY } from "../tasks/shared-ids.ts";

export type SyncSettings = NonNullable<ConfigFile["sync"]>;

/**
 * Where this clone agreed to publish. It is kept in the database, so that neither an old branch nor an edit of the
 * config stops the sharing or sends the tasks elsewhere.
 */
export interface Address {
  /** The name of a git remote, or a URL. */
  remote: string;
  /** The git ref, or the project's name in PostgreSQL. */
  place: string;
  /** What the config said, as `declaredBy` gives it. */
  declared: string;
}

export interface SyncStatus {
  enabled: boolean;
  remote: string | null;
  /** How many tasks and shared tables have changes that the remote lacks. */
  pending: number;
  last_synced_at: string | null;
  last_error: string | null;
  trusts_team: boolean;
}

/**
 * `version`: the remote's, as last seen. `time`: of the last whole exchange. `failure`, `failed_at`: of one since.
 * `clone`: this clone's random name. `trust`: set by `sync trust`. `off`: set by `sync off`.
 */
type StateKey = "version" | "time" | "failure" | "failed_at" | "clone" | "trust" | "off";

export function readState(db: Database, key: StateKey): string | null {
  return readMeta(db, `sync_${key}`) ?? null;
}

export function writeState(db: Database, key: StateKey, value: string | null): void {
  // A transaction that changes nothing does not wait for the disk.
  if (value === readState(db, key)) return;
  if (value === null) deleteMeta(db, `sync_${key}`);
  else writeMeta(db, `sync_${key}`, value);
}

/** Null while this clone does not share its tasks. */
export function addressOf(db: Database): Address | null {
  return JSON.parse(readMeta(db, SYNC_ADDRESS_KEY) ?? "null");
}

export function declaredBy({ remote, ref, project }: SyncSettings): string {
  return JSON.stringify([remote, ref, project]);
}

export function isPostgres(remote: string): boolean {
  return /^postgres(ql)?:\/\//i.test(remote);
}

export function pendingCount(db: Database): number {
  return db.value<number>("SELECT count(*) FROM tusk_sync_pending") ?? 0;
}

export function hasFailedSince(db: Database, time: number): boolean {
  return Number(readState(db, "failed_at")) >= time;
}

export function syncStatus(db: Database): SyncStatus {
  return db.read(() => {
    const address = addressOf(db);
    return {
      enabled: address !== null,
      remote: address?.remote ?? null,
      pending: pendingCount(db),
      last_synced_at: readState(db, "time"),
      last_error: readState(db, "failure"),
      trusts_team: readState(db, "trust") !== null,
    };
  });
}
