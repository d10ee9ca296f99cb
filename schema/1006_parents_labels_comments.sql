-- Parents, labels and comments, and what parents mean for readiness.

ALTER TABLE tasks ADD COLUMN parent_id INTEGER REFERENCES tasks ON DELETE SET NULL;
CREATE INDEX tasks_by_parent ON tasks (parent_id, status) WHERE parent_id IS NOT NULL;
CREATE INDEX tasks_by_start_time ON tasks (not_before) WHERE not_before IS NOT NULL;

-- The order in which the next task is chosen.
CREATE INDEX tasks_active_first ON tasks (status, is_deferred, priority_score DESC, id);

-- NOCASE knows only ASCII. tusk's commands fold the case of other letters too.
CREATE TABLE task_labels (
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  label TEXT NOT NULL COLLATE NOCASE,
  PRIMARY KEY (task_id, label)
);
CREATE INDEX task_labels_by_label ON task_labels (label);

CREATE TABLE task_comments (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  author TEXT,
  body TEXT NOT NULL,
  created_at TEXT DEFAULT (datetime('now'))
);
CREATE INDEX task_comments_by_task ON task_comments (task_id);

-- The open tasks that a dependency, a blocker or a start time holds. These are the holds that descendants inherit.
-- It asks each kind in turn: SQLite would read the whole of a union to answer for one task.
CREATE VIEW tusk_directly_held AS
SELECT id
FROM tasks task
WHERE status <> 'Done' AND (
  datetime(not_before) > datetime('now')
  OR EXISTS (SELECT 1 FROM tusk_dependency_holds hold WHERE hold.task_id = task.id)
  OR EXISTS (SELECT 1 FROM tusk_blocker_holds hold WHERE hold.task_id = task.id));

-- The parents whose children are held: those held directly, and every parent below one.
-- It walks down once for a whole query, where walking up from each task would multiply their number by their depth.
-- It starts from the few tasks that could be held, so trees that nothing holds cost nothing.
-- UNION ends the walk on a cycle that raw SQL has made. CROSS JOIN keeps SQLite from reading every task.
CREATE VIEW tusk_held_parents AS
WITH RECURSIVE held (id) AS (
  SELECT suspect.id
  FROM (
    SELECT task_id AS id FROM task_dependencies
    UNION ALL SELECT task_id FROM tusk_blocker_holds
    UNION ALL SELECT id FROM tasks WHERE not_before IS NOT NULL) suspect
  WHERE EXISTS (SELECT 1 FROM tasks WHERE parent_id = suspect.id)
    AND EXISTS (SELECT 1 FROM tusk_directly_held direct WHERE direct.id = suspect.id)
  UNION
  SELECT child.id
  FROM held CROSS JOIN tasks child ON child.parent_id = held.id
  WHERE EXISTS (SELECT 1 FROM tasks WHERE parent_id = child.id))
SELECT id FROM held;

CREATE VIEW tusk_child_holds AS
SELECT parent_id AS task_id, 'open_child' AS block_reason, id AS blocking_id, summary AS blocking_summary
FROM tasks
WHERE parent_id IS NOT NULL AND status <> 'Done';

CREATE VIEW tusk_parent_holds AS
SELECT child.id AS task_id, 'held_parent' AS block_reason, parent.id AS blocking_id, parent.summary AS blocking_summary
FROM tusk_held_parents held
CROSS JOIN tasks parent ON parent.id = held.id
CROSS JOIN tasks child ON child.parent_id = held.id;

DROP VIEW tusk_holds;
CREATE VIEW tusk_holds AS
SELECT * FROM tusk_dependency_holds
UNION ALL
SELECT * FROM tusk_blocker_holds
UNION ALL
SELECT * FROM tusk_child_holds
UNION ALL
SELECT * FROM tusk_parent_holds;

DROP VIEW tusk_workable_tasks;
CREATE VIEW tusk_workable_tasks AS
SELECT *
FROM tasks task
WHERE status <> 'Done' AND bakeoff_shadow = 0
  AND NOT EXISTS (SELECT 1 FROM tusk_child_holds hold WHERE hold.task_id = task.id)
  AND NOT EXISTS (SELECT 1 FROM tusk_directly_held held WHERE held.id = task.id)
  AND (parent_id IS NULL OR parent_id NOT IN (SELECT id FROM tusk_held_parents));
