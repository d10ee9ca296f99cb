import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { BASELINE } from "./migrations.ts";
import { schemaVersion } from "./schema-version.ts";

const LAST_PYTHON_VERSION = 87;

/** Every version of the Python tusk has these columns in `tasks`. */
const TELLTALE_COLUMNS = ["id", "summary", "status", "priority"];

export interface FileState {
  kind: "empty" | "python" | "outdated" | "current";
  version: number;
}

/** Tells what a database file holds. Refuses one that this tusk must not touch; `refuseNewer` words that anew. */
export function inspectFile(db: Database, latestVersion: number, refuseNewer?: (version: number) => Error): FileState {
  return db.read(() => {
    const version = schemaVersion(db);
    if (version === latestVersion) return { kind: "current", version };
    if (version === 0 && db.value("SELECT count(*) FROM sqlite_schema") === 0) return { kind: "empty", version };
    if (version > latestVersion) {
      throw refuseNewer?.(version) ?? tooNew(db, version, `this tusk knows up to ${latestVersion}`);
    }
    if (version >= BASELINE.version) return { kind: "outdated", version };

    if (!hasTasksTable(db)) {
      throw new TuskError("storage", `${db.path} is a SQLite file, but not a tusk database. It was left as it is.`, {
        hint: phrase`Move it away and run ${tusk("init")}, or point TUSK_DB at the right file.`,
      });
    }
    if (version <= LAST_PYTHON_VERSION) return { kind: "python", version };
    throw refuseNewer?.(version) ??
      tooNew(db, version, `this tusk knows the Python tusk's up to ${LAST_PYTHON_VERSION}`);
  });
}

/** Whether the file has the `tasks` table of any tusk, at a version number that one could have given it. */
export function hasTasksTable(db: Database): boolean {
  const columns = db.column<string>("SELECT lower(name) FROM pragma_table_info('tasks')");
  return schemaVersion(db) >= 0 && TELLTALE_COLUMNS.every((column) => columns.includes(column));
}

function tooNew(db: Database, version: number, known: string): TuskError {
  return new TuskError("storage", `${db.path} has schema version ${version}, and ${known}. It was left as it is.`, {
    hint: "Install a newer tusk, or use the one that wrote the file.",
  });
}
