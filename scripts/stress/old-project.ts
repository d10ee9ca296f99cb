import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { removeIfPresent } from "../../src/platform/fs/files.ts";
import type { Checkout } from "./rig.ts";

export const OLD_TASK_COUNT = 1000;

const OLD_DATABASE = `
  PRAGMA journal_mode = WAL;
  PRAGMA user_version = 34;
  CREATE TABLE tasks (
    id INTEGER PRIMARY KEY AUTOINCREMENT, summary TEXT NOT NULL, description TEXT,
    status TEXT DEFAULT 'To Do', priority TEXT DEFAULT 'Medium'
  );
  CREATE TABLE acceptance_criteria (id INTEGER PRIMARY KEY AUTOINCREMENT, task_id INTEGER NOT NULL, criterion TEXT);
  WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${OLD_TASK_COUNT})
    INSERT INTO tasks (summary, description) SELECT 'Old task ' || n, printf('%.200c', 'x') FROM numbers;
  INSERT INTO acceptance_criteria (task_id, criterion) SELECT id, 'Old criterion ' || id FROM tasks`;

/** Today's tusk refuses both forms, so a config that misses its upgrade stops the next command. */
const OLD_CONFIG = { agents: ["backend"], review: { mode: "ai_then_human" } };

/** Replaces the checkout's tusk folder with one in the form of the Python tusk. */
export function makeOld(checkout: Checkout): void {
  const folder = join(checkout.root, "tusk");
  removeIfPresent(folder);
  Deno.mkdirSync(folder);
  Deno.writeTextFileSync(join(folder, "config.json"), JSON.stringify(OLD_CONFIG));
  using db = new DatabaseSync(checkout.database);
  db.exec(OLD_DATABASE);
}

/** The paths of the copies that upgrades have made of the database. */
export function upgradeBackups(checkout: Checkout): string[] {
  const folder = join(checkout.root, "tusk", "backups");
  return Array.from(Deno.readDirSync(folder), ({ name }) => join(folder, name))
    .filter((path) => /-upgrade-from-\d+$/.test(path));
}
