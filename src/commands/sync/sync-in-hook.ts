import type { ProjectPaths } from "../../core/config/paths.ts";
import { readWithoutWaiting } from "../../core/store/read-without-waiting.ts";
import { schemaVersion } from "../../core/store/schema-version.ts";
import { syncIfShared } from "../../core/sync/automatic.ts";
import { addressOf } from "../../core/sync/state.ts";
import type { Message } from "../../platform/text/phrase.ts";
import type { Context } from "../context.ts";

/** The first version with sync. An older database is not opened, since that would upgrade it. */
const FIRST_SHARING_SCHEMA = 1007;

/** Exchanges if the tasks are shared. It returns the warnings, since a host shows nobody a hook's standard error. */
export async function syncInHook(paths: ProjectPaths, context: Context): Promise<string[]> {
  const isShared = readWithoutWaiting(
    paths.database,
    (db) => schemaVersion(db) >= FIRST_SHARING_SCHEMA && addressOf(db),
  );
  if (!isShared) return [];
  const warnings: string[] = [];
  const report = { note() {}, warn: (message: Message) => void warnings.push(`tusk sync: ${message}`) };
  await syncIfShared({ ...await context.project({ paths, writes: true }), report });
  return warnings;
}
