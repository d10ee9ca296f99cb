import { DatabaseSync } from "node:sqlite";
import { Workspace } from "./workspace.ts";

/** The smallest `tasks` table that the Python tusk ever had. */
export const OLD_TASKS = `
  CREATE TABLE tasks (
    id INTEGER PRIMARY KEY AUTOINCREMENT, summary TEXT NOT NULL, description TEXT,
    status TEXT DEFAULT 'To Do', priority TEXT DEFAULT 'Medium'
  );
  INSERT INTO tasks (summary) VALUES ('First'), ('Second');`;

/** A project whose database was made by `sql`, with foreign keys off as in the sqlite3 program. */
export function oldProject(version: number, sql: string, config?: string | Uint8Array) {
  const workspace = new Workspace();
  Deno.mkdirSync(workspace.path(".git"));
  Deno.mkdirSync(workspace.path("tusk"));
  if (config !== undefined) workspace.write("tusk/config.json", config);
  const db = new DatabaseSync(workspace.path("tusk/tasks.db"), { enableForeignKeyConstraints: false });
  db.exec(`PRAGMA journal_mode = WAL; ${sql}; PRAGMA user_version = ${version}`);
  db.close();
  return workspace;
}

/** The names in the backups folder, oldest first. */
export function backups(workspace: Workspace) {
  try {
    return Array.from(Deno.readDirSync(workspace.path("tusk/backups")), (entry) => entry.name).filter((name) =>
      name !== ".gitignore"
    ).sort();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw error;
  }
}

/** Runs tusk in several real processes at once. */
export function inParallel(workspace: Workspace, count: number, ...args: string[]) {
  const repository = `${import.meta.dirname}/../..`;
  const launch = ["run", "--quiet", "--config", `${repository}/deno.json`, "--permission-set=tusk"];
  const env = { TUSK_PROJECT: workspace.root, TUSK_DB: "", TUSK_NO_BACKUP: "", TUSK_BACKUP_RETENTION: "" };
  const options = { args: [...launch, `${repository}/main.ts`, ...args], cwd: workspace.root, env };
  return Promise.all(Array.from({ length: count }, async () => {
    const { code, stderr } = await new Deno.Command(Deno.execPath(), options).output();
    return { code, stderr: new TextDecoder().decode(stderr) };
  }));
}
