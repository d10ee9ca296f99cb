import type { Player } from "./player.ts";

const CSV = "Key,Summary,Status,Priority,Acceptance Criteria,Depends on,Notes\n" +
  "SHOP-1,Rename the café,Done,High,[x] The sign is new,,Agreed in spring\n" +
  "SHOP-2,Reprint the menus,To Do,Low,They are on the tables,SHOP-1,\n" +
  "SHOP-3,,To Do,Low,,,\n";

/** The public tables that no command of the first release fills. */
const ROWS_BY_SQL = `
  INSERT INTO objectives (summary, description) VALUES ('Open a second shop', 'By autumn');
  INSERT INTO objective_tasks (objective_id, task_id) VALUES (last_insert_rowid(), 2);
  INSERT INTO task_scope (task_id, pattern, source, reason) VALUES (2, 'src/api/**', 'operator_declared', 'API only');
  INSERT INTO glossary (term, definition, topics) VALUES ('Bon', 'A receipt', 'billing');
  INSERT INTO plans (name, monthly_cost_dollars, effective_from) VALUES ('Team', 19.99, '2026-01-01');
  INSERT INTO precheck_verdicts (task_id, head_sha, test_command, pre_existing, exit_code)
    VALUES (2, '3f2a1bc', 'npm test', 1, 1);`;

const USERS_OWN = `
  ALTER TABLE tasks ADD COLUMN own_ticket TEXT;
  UPDATE tasks SET own_ticket = 'Nº ' || id WHERE id <= 3;
  CREATE TABLE own_notes (id INTEGER PRIMARY KEY, task_id INTEGER REFERENCES tasks, body TEXT, amount, picture BLOB);
  CREATE INDEX own_notes_by_task ON own_notes (task_id);
  CREATE VIEW own_tickets AS SELECT id, own_ticket FROM tasks WHERE own_ticket IS NOT NULL;
  CREATE TRIGGER own_notes_keep BEFORE DELETE ON own_notes BEGIN SELECT raise(ABORT, 'Notes stay'); END;
  INSERT INTO own_notes VALUES (1, 2, 'Привет', 9007199254740993, x'00FF'), (2, NULL, '', 0.1, NULL);`;

export async function storage(player: Player) {
  player.workspace.write("../shop.csv", CSV);
  await player.run("import", "--from", "csv", "../shop.csv", "--dry-run");
  await player.run("import", "--from", "csv", "../shop.csv");
  await player.sql(ROWS_BY_SQL);
  await player.sql(USERS_OWN);
  await player.run("sql", "SELECT id, summary FROM v_ready_tasks");
  await player.exits(2, "sql", "SELECT * FROM no_such_table");
  await player.step(["shell"], { stdin: "SELECT count(*) AS tasks FROM tasks;" });
  await player.run("sql-quote", "it's");
  await player.run("export", "--out", "../tasks.jsonl");
  await player.run("import", "../tasks.jsonl", "--dry-run");
  await player.run("import", "../tasks.jsonl");
  await player.run("backup");
  await player.run("backup", "list");
  await player.run("backup", "--out", "../copy.db");
  await player.run("restore", "../copy.db", "--yes");
}

/** How many steps end the history that a later tusk must be able to undo. */
export const UNDOABLE_STEPS = 4;

/** Stays the last scene: a change, a removal and an addition, over the three tables that have a history. */
export async function lastChanges(player: Player) {
  const { id, criterion } = await player.task("Count the stock ☕");
  await player.run("criteria", "add", id, "The shelves are counted");
  await player.run("deps", "add", id, 2);
  await player.run("criteria", "delete", criterion);
  await player.run("task-update", id, "--summary", "Count the stock weekly", "--priority", "Highest");
  await player.run("history");
}
