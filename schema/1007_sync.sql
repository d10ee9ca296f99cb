-- What a clone remembers in order to share its tasks. All four tables stay empty until `tusk sync init`.

-- The global key of each numbered row, whose id means nothing in another clone.
CREATE TABLE tusk_sync_rows (
  table_name TEXT NOT NULL,
  row_id INTEGER NOT NULL,
  key TEXT NOT NULL,
  -- 1 when another clone made the row.
  is_pulled INTEGER NOT NULL,
  PRIMARY KEY (table_name, row_id)
) WITHOUT ROWID;

-- Each document as this clone and the remote last agreed on it: the base of the next three-way merge.
CREATE TABLE tusk_sync_bases (
  name TEXT PRIMARY KEY,
  shared TEXT NOT NULL,
  -- Its rows as this database held them, where that differs: a field unknown here, say, or a mark of distrust.
  stored TEXT,
  -- 1 while the remote lacks it, or has only an older revision.
  is_missing INTEGER NOT NULL DEFAULT 0,
  -- Why a part of it could not be stored. It is tried again at each exchange.
  problem TEXT
);
CREATE INDEX tusk_sync_bases_with_problems ON tusk_sync_bases (name) WHERE problem IS NOT NULL;

-- The documents of pushes whose outcome is not known. One that turns out to have arrived becomes the base.
CREATE TABLE tusk_sync_sent (
  push INTEGER NOT NULL,
  name TEXT NOT NULL,
  revision TEXT NOT NULL,
  shared TEXT NOT NULL,
  stored TEXT,
  PRIMARY KEY (name, push)
);

-- The documents that may have changed here. Triggers give a document a new id at each change.
CREATE TABLE tusk_sync_pending (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE
);

CREATE INDEX task_scope_by_task ON task_scope (task_id);
CREATE INDEX objective_tasks_by_task ON objective_tasks (task_id);
