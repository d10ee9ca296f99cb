import type { ProjectPaths } from "../../core/config/paths.ts";
import { readWithoutWaiting } from "../../core/store/read-without-waiting.ts";
import { schemaVersion } from "../../core/store/schema-version.ts";
import { syncIfShared } from "../../core/sync/automatic.ts";
import { addressOf } from "../../core/sync/state.ts";
import type { Database } from "../../platform/sqlite.ts";
import type { Message } from "../../platform/text/phrase.ts";
import type { Context } from "../context.ts";

/** The first version with sync. An older database is not opened, since that would upgrade it. */
const FIRST_SHARING_SCHEMA = 1007;

/**
 * What `describe` says of the tasks, after an exchange if they are shared. The exchange's warnings come first, since a
 * host shows nobody a hook's standard error. Null when there is nothing to say.
 */
export async function describeAfterSync(
  paths: ProjectPaths,
  context: Context,
  describe: (db: Database) => string | null,
): Promise<string | null> {
  const unshared = readWithoutWaiting(paths.database, (db) => {
    return schemaVersion(db) >= FIRST_SHARING_SCHEMA && addressOf(db) ? null : { text: describe(db) };
  });
  if (unshared) return unshared.text;
  const warnings: string[] = [];
  const report = { note() {}, warn: (message: Message) => void warnings.push(`tusk sync: ${message}`) };
  await syncIfShared({ ...await context.project({ paths, writes: true }), report });
  return [...warnings, readWithoutWaiting(paths.database, describe)].filter(Boolean).join("\n") || null;
}
