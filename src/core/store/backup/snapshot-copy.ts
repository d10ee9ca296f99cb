import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists, removeIfPresent, statOrNull } from "../../../platform/fs/files.ts";
import { DamagedDatabaseError } from "../../../platform/sqlite-errors.ts";
import { Database } from "../../../platform/sqlite.ts";
import { type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireIntact } from "../damage.ts";
import { hasTasksTable, inspectFile } from "../file-state.ts";
import { SCHEMA_VERSION } from "../schema-version.ts";

const LIST_HINT = phrase`Choose another from: ${tusk("backup list")}`;

/** The fault lies in the snapshot itself, not in the disk or the permissions. */
export class UnusableSnapshotError extends TuskError {
  readonly path: string;
  readonly problem: string;

  constructor(path: string, problem: string, hint: Message = LIST_HINT) {
    super("invalid", `${path} cannot be restored: it is ${problem}.`, { hint });
    this.path = path;
    this.problem = problem;
  }
}

/** A checked, temporary copy of a snapshot. SQLite may write to any file it opens, so it never gets the original. */
export interface SnapshotCopy extends Disposable {
  /** The original. */
  source: string;
  db: Database;
  tasks: number;
  schemaVersion: number;
}

export function openSnapshotCopy(source: string): SnapshotCopy {
  const info = statOrNull(source);
  if (!info) throw new TuskError("not_found", `No such file: ${source}`, { hint: LIST_HINT });
  if (!info.isFile) throw new UnusableSnapshotError(source, "not a file");

  const folder = Deno.makeTempDirSync({ prefix: "tusk-snapshot-" });
  let db: Database | undefined;
  const dispose = (): void => {
    db?.close();
    removeIfPresent(folder);
  };
  try {
    const copy = join(folder, "snapshot.db");
    copyWithWalAndJournal(Deno.realPathSync(source), copy);
    db = new Database(copy);
    return { source, db, ...examine(db, source), [Symbol.dispose]: dispose };
  } catch (error) {
    dispose();
    throw error instanceof DamagedDatabaseError
      ? new UnusableSnapshotError(source, `damaged (${error.reason})`)
      : error;
  }
}

/** Copies the bytes of a database and of its WAL and journal, whichever exist. The copies are the owner's alone. */
export function copyWithWalAndJournal(file: string, destination: string): void {
  for (const suffix of ["", "-wal", "-journal"]) {
    if (!exists(file + suffix)) continue;
    Deno.copyFileSync(file + suffix, destination + suffix);
    if (Deno.build.os !== "windows") Deno.chmodSync(destination + suffix, 0o600);
  }
}

function examine(db: Database, source: string): Pick<SnapshotCopy, "tasks" | "schemaVersion"> {
  requireIntact(db);
  if (!db.value("SELECT count(*) FROM sqlite_schema")) throw new UnusableSnapshotError(source, "empty");
  if (!hasTasksTable(db)) throw new UnusableSnapshotError(source, "not a tusk database");
  const schemaVersion = inspectFile(db, SCHEMA_VERSION, (version) => {
    const problem = `from a newer tusk (schema version ${version})`;
    return new UnusableSnapshotError(source, problem, phrase`Install a newer tusk. ${LIST_HINT}`);
  }).version;
  return { schemaVersion, tasks: db.value<number>("SELECT count(*) FROM tasks") ?? 0 };
}
