import { exists } from "../../../platform/fs/files.ts";
import { Database } from "../../../platform/sqlite.ts";
import { copyDatabase, removeDatabaseFiles } from "../../store/snapshots.ts";

/** Saves the database as `<name>.bak.<epoch>`, then takes it away. Returns the path of the copy. */
export async function setDatabaseAside(path: string): Promise<string> {
  const backup = unusedBackupPath(path);
  // SQLite keeps its log beside the real file, not beside a link to it.
  const file = Deno.realPathSync(path);
  if (!await tryCopy(file, backup)) {
    // What SQLite cannot read may still be recovered, so every byte of it is kept, its log too.
    for (const suffix of ["", "-wal"]) if (exists(file + suffix)) Deno.copyFileSync(file + suffix, backup + suffix);
  }
  removeDatabaseFiles(file);
  return backup;
}

async function tryCopy(path: string, backup: string): Promise<boolean> {
  try {
    using db = new Database(path, { readOnly: true });
    if (db.value("PRAGMA quick_check(1)") !== "ok") return false;
    await copyDatabase(db, backup);
    return true;
  } catch {
    return false;
  }
}

function unusedBackupPath(path: string): string {
  let epoch = Math.floor(Date.now() / 1000);
  while (exists(`${path}.bak.${epoch}`)) epoch++;
  return `${path}.bak.${epoch}`;
}
