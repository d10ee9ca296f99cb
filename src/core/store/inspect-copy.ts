import { join } from "node:path";
import { exists, removeIfPresent } from "../../platform/fs/files.ts";
import { Database } from "../../platform/sqlite.ts";
import type { ProjectPaths } from "../config/paths.ts";
import { type FileState, inspectFile } from "./file-state.ts";
import { hasDatabase } from "./open.ts";
import { SCHEMA_VERSION } from "./schema-version.ts";

/** Reads a copy, since SQLite leaves files beside a WAL database even when it only reads. */
export function inspectDatabaseCopy(paths: ProjectPaths): FileState {
  if (!hasDatabase(paths)) return { kind: "empty", version: 0 };
  const folder = Deno.makeTempDirSync({ prefix: "tusk-upgrade-" });
  const [file, copy] = [Deno.realPathSync(paths.database), join(folder, "tasks.db")];
  try {
    for (const suffix of ["", "-wal"]) if (exists(file + suffix)) Deno.copyFileSync(file + suffix, copy + suffix);
    using db = new Database(copy);
    return inspectFile(db, SCHEMA_VERSION);
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replaceAll(copy, paths.database);
    throw error;
  } finally {
    removeIfPresent(folder);
  }
}
