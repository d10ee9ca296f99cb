PRAGMA journal_mode = wal;
PRAGMA application_id = 0;
PRAGMA user_version = 1005;
BEGIN;
CREATE TABLE tasks (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  summary TEXT NOT NULL,
  description TEXT,
  status TEXT DEFAULT 'To Do',
  priority TEXT DEFAULT 'Medium',
  domain TEXT,
  assignee TEXT,
  task_type TEXT,
  priority_score INTEGER DEFAULT 0,
  expires_at TEXT,
  closed_reason TEXT,
  complexity TEXT,
  is_deferred INTEGER NOT NULL DEFAULT 0 CHECK (is_deferred IN (0, 1)),
  workflow TEXT,
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now')),
  started_at TEXT,
  closed_at TEXT,
  fixes_task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  bakeoff_id INTEGER,
  bakeoff_shadow INTEGER NOT NULL DEFAULT 0 CHECK (bakeoff_shadow IN (0, 1)),
  not_before TEXT,
  merge_commit_sha TEXT,
  merge_base_sha TEXT,
  scope_enforced INTEGER NOT NULL DEFAULT 1 CHECK (scope_enforced IN (0, 1))
, own_ticket TEXT);
INSERT INTO "tasks" VALUES (1,'Send invoices by mail','Users ask for it','Done','Medium','api',NULL,'feature',23,NULL,'wont_do','M',0,NULL,'2026-12-24 12:15:23','2026-12-24 12:15:24',NULL,'2026-12-24 12:15:24',NULL,NULL,0,NULL,NULL,NULL,1,'Nº 1');
INSERT INTO "tasks" VALUES (2,'Export the orders as a spreadsheet','Users ask for it','To Do','High','api','backend','feature',53,NULL,NULL,'S',0,'standard','2026-12-24 12:15:29','2026-12-24 12:15:29',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,'Nº 2');
INSERT INTO "tasks" VALUES (3,'Größe prüfen: 日本語 🦣 ''quoted'' "twice"','Line one'||char(13)||''||char(10)||'Line two	\ ; -- end','To Do','Low','web',NULL,'feature',17,NULL,NULL,'M',0,NULL,'2026-12-24 12:15:30','2026-12-24 12:15:31',NULL,NULL,2,NULL,0,NULL,NULL,NULL,1,'Nº 3');
INSERT INTO "tasks" VALUES (4,'[Deferred] Archive old carts','Users ask for it','To Do','Medium','web',NULL,'feature',17,'2027-01-23 12:15:30',NULL,'M',1,NULL,'2026-12-24 12:15:30','2026-12-24 12:15:31',NULL,NULL,NULL,NULL,0,'2026-12-27 12:15:30',NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (5,'Export the orders as spreadsheets','Users ask for it','Done','Medium',NULL,NULL,'feature',23,NULL,'duplicate','M',0,NULL,'2026-12-24 12:15:30','2026-12-24 12:15:39',NULL,'2026-12-24 12:15:39',NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (6,'Fetch exchange rates daily','','To Do','Medium',NULL,NULL,'feature',38,NULL,NULL,'S',0,NULL,'2026-12-24 12:15:31','2026-12-24 12:15:31',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (7,'[Deferred] Show prices in 円 and €','','To Do','Medium',NULL,NULL,'feature',20,'2027-02-22 12:15:31',NULL,'M',1,NULL,'2026-12-24 12:15:31','2026-12-24 12:15:31',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (8,'[Deferred] Try a dark theme','Users ask for it'||char(10)||''||char(10)||'Auto-closed as expired: it was deferred and passed its expiry date.','Done','Medium',NULL,NULL,'feature',22,'2020-01-01 00:00:00','expired',NULL,1,NULL,'2026-12-24 12:15:37','2026-12-24 12:15:38',NULL,'2026-12-24 12:15:38',NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (9,'Let users pick colours','Users ask for it'||char(10)||''||char(10)||'Auto-closed as wont_do: it was contingent on TASK-8, which closed as expired.','Done','Medium',NULL,NULL,'feature',20,NULL,'wont_do','M',0,NULL,'2026-12-24 12:15:37','2026-12-24 12:15:38',NULL,'2026-12-24 12:15:38',NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (10,'Add a login form','Users ask for it','Done','Medium','api',NULL,'feature',25,NULL,'completed','M',0,NULL,'2026-12-24 12:15:40','2026-12-24 12:15:50','2026-12-24 12:15:41','2026-12-24 12:15:50',NULL,NULL,0,NULL,'0f8d0ceca8895e0a8ee4eb622d22366df8b8c31b','b916f1b969bec4dcef3b38af660fab825b77ed6f',1,NULL);
INSERT INTO "tasks" VALUES (11,'Offer a password reset','Users ask for it','To Do','Medium',NULL,NULL,'feature',23,NULL,NULL,'M',0,NULL,'2026-12-24 12:15:40','2026-12-24 12:15:40',NULL,NULL,10,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (12,'Translate the help pages','Users ask for it','In Progress','Medium',NULL,NULL,'feature',23,NULL,NULL,'M',0,NULL,'2026-12-24 12:15:45','2026-12-24 12:15:45','2026-12-24 12:15:45',NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (13,'[Deferred] Remember the last user name','Remember the last user name','To Do','Medium','api',NULL,'feature',20,'2027-02-22 12:15:48',NULL,'M',1,NULL,'2026-12-24 12:15:48','2026-12-24 12:15:48',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (14,'Resize uploaded photos','Users ask for it','In Progress','Medium',NULL,NULL,'feature',23,NULL,NULL,'M',0,NULL,'2026-12-24 12:15:53','2026-12-24 12:15:53','2026-12-24 12:15:53',NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (15,'Cache the front page','Users ask for it','To Do','Medium',NULL,NULL,'feature',23,NULL,NULL,'M',0,NULL,'2026-12-24 12:15:53','2026-12-24 12:15:53',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (16,'Print delivery labels','By hand takes too long','Done','High','api',NULL,'feature',95,NULL,'completed','XS',0,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58','2026-12-24 12:15:58','2026-12-24 12:15:58',NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (17,'Order a thermal printer','By hand takes too long','To Do','Medium',NULL,NULL,'feature',23,NULL,NULL,'M',0,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (18,'Rename the café','Imported from CSV: SHOP-1','Done','High',NULL,NULL,'feature',0,NULL,'completed','M',0,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (19,'Reprint the menus','Imported from CSV: SHOP-2','To Do','Low',NULL,NULL,'feature',17,NULL,NULL,'M',0,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
INSERT INTO "tasks" VALUES (20,'Count the stock weekly','Users ask for it','To Do','Highest',NULL,NULL,'feature',37,NULL,NULL,'M',0,NULL,'2026-12-24 12:16:01','2026-12-24 12:16:01',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,1,NULL);
CREATE TABLE task_dependencies (
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  depends_on_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  relationship_type TEXT DEFAULT 'blocks' CHECK (relationship_type IN ('blocks', 'contingent')),
  created_at TEXT DEFAULT (datetime('now')),
  PRIMARY KEY (task_id, depends_on_id),
  CHECK (task_id <> depends_on_id)
);
INSERT INTO "task_dependencies" VALUES (3,2,'blocks','2026-12-24 12:15:33');
INSERT INTO "task_dependencies" VALUES (4,2,'contingent','2026-12-24 12:15:33');
INSERT INTO "task_dependencies" VALUES (7,6,'blocks','2026-12-24 12:15:31');
INSERT INTO "task_dependencies" VALUES (9,8,'contingent','2026-12-24 12:15:37');
INSERT INTO "task_dependencies" VALUES (11,10,'blocks','2026-12-24 12:15:40');
INSERT INTO "task_dependencies" VALUES (17,16,'blocks','2026-12-24 12:15:58');
INSERT INTO "task_dependencies" VALUES (19,18,'blocks','2026-12-24 12:15:58');
INSERT INTO "task_dependencies" VALUES (20,2,'blocks','2026-12-24 12:16:01');
CREATE TABLE acceptance_criteria (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  criterion TEXT NOT NULL,
  source TEXT DEFAULT 'original' CHECK (source IN ('original', 'subsumption', 'pr_review')),
  is_completed INTEGER DEFAULT 0 CHECK (is_completed IN (0, 1)),
  completed_at TEXT,
  cost_dollars REAL,
  tokens_in INTEGER,
  tokens_out INTEGER,
  criterion_type TEXT DEFAULT 'manual',
  verification_spec TEXT,
  verification_result TEXT,
  commit_hash TEXT,
  committed_at TEXT,
  is_deferred INTEGER DEFAULT 0 CHECK (is_deferred IN (0, 1)),
  deferred_reason TEXT,
  skip_note TEXT,
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now'))
, is_untrusted INTEGER NOT NULL DEFAULT 0 CHECK (is_untrusted IN (0, 1)));
INSERT INTO "acceptance_criteria" VALUES (1,1,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:23','2026-12-24 12:15:23',0);
INSERT INTO "acceptance_criteria" VALUES (2,2,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:29','2026-12-24 12:15:29',0);
INSERT INTO "acceptance_criteria" VALUES (3,3,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:30','2026-12-24 12:15:30',0);
INSERT INTO "acceptance_criteria" VALUES (4,4,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:30','2026-12-24 12:15:30',0);
INSERT INTO "acceptance_criteria" VALUES (5,5,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:30','2026-12-24 12:15:30',0);
INSERT INTO "acceptance_criteria" VALUES (6,6,'Rates are under a day old','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:31','2026-12-24 12:15:31',0);
INSERT INTO "acceptance_criteria" VALUES (7,7,'Both show','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:31','2026-12-24 12:15:31',0);
INSERT INTO "acceptance_criteria" VALUES (8,4,'A stranger''s check passes','original',0,NULL,NULL,NULL,NULL,'test','test -f carts.txt',NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:31','2026-12-24 12:15:31',1);
INSERT INTO "acceptance_criteria" VALUES (9,4,'The README exists','original',0,NULL,NULL,NULL,NULL,'code','test -f README.md',NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:31','2026-12-24 12:15:32',0);
INSERT INTO "acceptance_criteria" VALUES (10,4,'The chain is reviewed','original',1,'2026-12-24 12:15:32',NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,1,'chain',NULL,'2026-12-24 12:15:32','2026-12-24 12:15:32',0);
INSERT INTO "acceptance_criteria" VALUES (11,4,'It works on staging','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,1,'There is no staging yet',NULL,'2026-12-24 12:15:33','2026-12-24 12:15:33',0);
INSERT INTO "acceptance_criteria" VALUES (13,8,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:37','2026-12-24 12:15:37',0);
INSERT INTO "acceptance_criteria" VALUES (14,9,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:37','2026-12-24 12:15:37',0);
INSERT INTO "acceptance_criteria" VALUES (15,10,'It is done','original',1,'2026-12-24 12:15:44',0.0045,1000,100,'manual',NULL,NULL,'47659fc','2026-12-24 12:15:44',0,NULL,NULL,'2026-12-24 12:15:40','2026-12-24 12:15:44',0);
INSERT INTO "acceptance_criteria" VALUES (16,10,'The form exists','original',1,'2026-12-24 12:15:45',0.0045,1000,100,'test','test -f src/login.js','{"passed":true,"output":""}','47659fc','2026-12-24 12:15:44',0,NULL,NULL,'2026-12-24 12:15:40','2026-12-24 12:15:45',0);
INSERT INTO "acceptance_criteria" VALUES (17,11,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:40','2026-12-24 12:15:40',0);
INSERT INTO "acceptance_criteria" VALUES (18,12,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:45','2026-12-24 12:15:45',0);
INSERT INTO "acceptance_criteria" VALUES (19,13,'Address deferred finding: Remember the last user name','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:48','2026-12-24 12:15:48',0);
INSERT INTO "acceptance_criteria" VALUES (20,14,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:53','2026-12-24 12:15:53',0);
INSERT INTO "acceptance_criteria" VALUES (21,15,'It is done','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:53','2026-12-24 12:15:53',0);
INSERT INTO "acceptance_criteria" VALUES (22,16,'One prints','original',1,'2026-12-24 12:15:58',NULL,NULL,NULL,'manual',NULL,NULL,'ad0c5a3','2026-12-24 12:15:58',0,NULL,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',0);
INSERT INTO "acceptance_criteria" VALUES (23,17,'It came','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',0);
INSERT INTO "acceptance_criteria" VALUES (24,16,'It exists','original',1,'2026-12-24 12:15:58',NULL,NULL,NULL,'file','labels.txt','{"passed":true,"output":"Found labels.txt"}','ad0c5a3','2026-12-24 12:15:58',0,NULL,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',0);
INSERT INTO "acceptance_criteria" VALUES (25,18,'The sign is new','original',1,'2026-12-24 12:15:58',NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',0);
INSERT INTO "acceptance_criteria" VALUES (26,19,'They are on the tables','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:15:58','2026-12-24 12:15:58',0);
INSERT INTO "acceptance_criteria" VALUES (28,20,'The shelves are counted','original',0,NULL,NULL,NULL,NULL,'manual',NULL,NULL,NULL,NULL,0,NULL,NULL,'2026-12-24 12:16:01','2026-12-24 12:16:01',0);
CREATE TABLE external_blockers (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  description TEXT NOT NULL,
  blocker_type TEXT,
  is_resolved INTEGER DEFAULT 0 CHECK (is_resolved IN (0, 1)),
  created_at TEXT DEFAULT (datetime('now')),
  resolved_at TEXT,
  resolution_note TEXT
);
INSERT INTO "external_blockers" VALUES (1,4,'Legal review of the terms','approval',0,'2026-12-24 12:15:34',NULL,NULL);
INSERT INTO "external_blockers" VALUES (2,4,'Figures from sales','data',1,'2026-12-24 12:15:34','2026-12-24 12:15:35','They came');
CREATE TABLE task_progress (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  commit_hash TEXT,
  commit_message TEXT,
  files_changed TEXT,
  next_steps TEXT,
  created_at TEXT DEFAULT (datetime('now')),
  note TEXT
);
INSERT INTO "task_progress" VALUES (1,1,NULL,'[abandon: wont_do] The shop does this',NULL,NULL,'2026-12-24 12:15:24',NULL);
INSERT INTO "task_progress" VALUES (2,4,NULL,NULL,NULL,NULL,'2026-12-24 12:15:31','[criterion #9 trusted] It was: {"text":"The guide exists","type":"code","spec":"test -f GUIDE.md","untrusted":true}');
INSERT INTO "task_progress" VALUES (3,4,NULL,NULL,NULL,NULL,'2026-12-24 12:15:32','[criterion #9 edited] It was: {"text":"The guide exists","type":"code","spec":"test -f GUIDE.md"}');
INSERT INTO "task_progress" VALUES (4,4,NULL,NULL,NULL,NULL,'2026-12-24 12:15:33','[criterion #12 deleted] It was: {"text":"Added by mistake","type":"manual","spec":null}');
INSERT INTO "task_progress" VALUES (5,5,NULL,NULL,NULL,NULL,'2026-12-24 12:15:39','Claim released (held by backend for under a minute). The work so far is kept.');
INSERT INTO "task_progress" VALUES (6,10,'47659fc','[TASK-10] Add the form','src/login.js','Have it reviewed','2026-12-24 12:15:45','Ça marche');
INSERT INTO "task_progress" VALUES (7,16,'ad0c5a3','[TASK-16] Print labels','labels.txt','Close it','2026-12-24 12:15:58',NULL);
INSERT INTO "task_progress" VALUES (8,18,NULL,NULL,NULL,NULL,'2026-12-24 12:15:58','Comment:'||char(10)||'Agreed in spring');
INSERT INTO "task_progress" VALUES (9,20,NULL,NULL,NULL,NULL,'2026-12-24 12:16:01','[criterion #27 deleted] It was: {"text":"It is done","type":"manual","spec":null}');
CREATE TABLE task_sessions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks,
  started_at TEXT NOT NULL,
  ended_at TEXT,
  duration_seconds INTEGER,
  cost_dollars REAL,
  tokens_in INTEGER,
  tokens_out INTEGER,
  lines_added INTEGER,
  lines_removed INTEGER,
  model TEXT,
  agent_name TEXT,
  peak_context_tokens INTEGER,
  first_context_tokens INTEGER,
  last_context_tokens INTEGER,
  context_window INTEGER,
  request_count INTEGER,
  cache_read_tokens_in INTEGER,
  cache_write_tokens_in INTEGER,
  uncached_tokens_in INTEGER,
  transcript_path TEXT,
  transcript_provider TEXT,
  telemetry_status TEXT,
  active_seconds INTEGER
);
INSERT INTO "task_sessions" VALUES (1,5,'2026-12-24 12:15:38','2026-12-24 12:15:39',1,NULL,NULL,NULL,NULL,NULL,NULL,'backend',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "task_sessions" VALUES (2,5,'2026-12-24 12:15:39','2026-12-24 12:15:39',0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "task_sessions" VALUES (3,10,'2026-12-24 11:15:41','2026-12-24 12:15:50',3609,0.009,2000,200,1,0,'claude-sonnet-4-5','backend',1000,1000,1000,200000,2,0,0,2000,NULL,NULL,'measured',NULL);
INSERT INTO "task_sessions" VALUES (4,12,'2026-12-24 12:15:45','2026-12-24 12:15:46',1,NULL,NULL,NULL,3,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "task_sessions" VALUES (5,14,'2026-12-24 12:15:53',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "task_sessions" VALUES (6,16,'2026-12-24 12:15:58','2026-12-24 12:15:58',0,NULL,NULL,NULL,NULL,NULL,NULL,'backend',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE task_status_transitions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  from_status TEXT,
  to_status TEXT NOT NULL,
  changed_at TEXT NOT NULL DEFAULT (datetime('now'))
);
INSERT INTO "task_status_transitions" VALUES (1,1,'To Do','Done','2026-12-24 12:15:24');
INSERT INTO "task_status_transitions" VALUES (2,8,'To Do','Done','2026-12-24 12:15:38');
INSERT INTO "task_status_transitions" VALUES (3,9,'To Do','Done','2026-12-24 12:15:38');
INSERT INTO "task_status_transitions" VALUES (4,5,'To Do','In Progress','2026-12-24 12:15:38');
INSERT INTO "task_status_transitions" VALUES (5,5,'In Progress','To Do','2026-12-24 12:15:39');
INSERT INTO "task_status_transitions" VALUES (6,5,'To Do','In Progress','2026-12-24 12:15:39');
INSERT INTO "task_status_transitions" VALUES (7,5,'In Progress','To Do','2026-12-24 12:15:39');
INSERT INTO "task_status_transitions" VALUES (8,5,'To Do','Done','2026-12-24 12:15:39');
INSERT INTO "task_status_transitions" VALUES (9,5,'Done','To Do','2026-12-24 12:15:39');
INSERT INTO "task_status_transitions" VALUES (10,5,'To Do','Done','2026-12-24 12:15:40');
INSERT INTO "task_status_transitions" VALUES (11,10,'To Do','In Progress','2026-12-24 12:15:41');
INSERT INTO "task_status_transitions" VALUES (12,12,'To Do','In Progress','2026-12-24 12:15:45');
INSERT INTO "task_status_transitions" VALUES (13,10,'In Progress','Done','2026-12-24 12:15:50');
INSERT INTO "task_status_transitions" VALUES (14,14,'To Do','In Progress','2026-12-24 12:15:53');
INSERT INTO "task_status_transitions" VALUES (15,16,'To Do','In Progress','2026-12-24 12:15:58');
INSERT INTO "task_status_transitions" VALUES (16,16,'In Progress','Done','2026-12-24 12:15:58');
CREATE TABLE code_reviews (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  reviewer TEXT,
  status TEXT DEFAULT 'pending'
    CHECK (status IN ('pending', 'in_progress', 'approved', 'changes_requested', 'superseded')),
  review_pass INTEGER DEFAULT 1,
  diff_summary TEXT,
  cost_dollars REAL,
  tokens_in INTEGER,
  tokens_out INTEGER,
  agent_name TEXT,
  model TEXT,
  note TEXT,
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now')),
  diff_range TEXT
);
INSERT INTO "code_reviews" VALUES (1,10,'general','changes_requested',1,'diff --git a/src/login.js b/src/login.js'||char(10)||'new file mode 100644'||char(10)||'index 0000000..56f08f8'||char(10)||'--- /dev/null'||char(10)||'+++ b/src/login.js'||char(10)||'@@',NULL,NULL,NULL,NULL,'house','One fault','2026-12-24 12:15:46','2026-12-24 12:15:47','main...HEAD');
INSERT INTO "code_reviews" VALUES (2,10,'general','superseded',2,'One file',NULL,NULL,NULL,NULL,NULL,NULL,'2026-12-24 12:15:48','2026-12-24 12:15:48',NULL);
INSERT INTO "code_reviews" VALUES (3,10,'general','approved',2,'diff --git a/src/login.js b/src/login.js'||char(10)||'new file mode 100644'||char(10)||'index 0000000..2157eca'||char(10)||'--- /dev/null'||char(10)||'+++ b/src/login.js'||char(10)||'@@',NULL,NULL,NULL,NULL,NULL,'The fault is gone','2026-12-24 12:15:48','2026-12-24 12:15:48','main...HEAD');
INSERT INTO "code_reviews" VALUES (4,10,'general','approved',2,'diff --git a/src/login.js b/src/login.js'||char(10)||'new file mode 100644'||char(10)||'index 0000000..2157eca'||char(10)||'--- /dev/null'||char(10)||'+++ b/src/login.js'||char(10)||'@@',NULL,NULL,NULL,NULL,NULL,'Read it all','2026-12-24 12:15:49','2026-12-24 12:15:49','main...HEAD');
CREATE TABLE review_comments (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  review_id INTEGER NOT NULL REFERENCES code_reviews ON DELETE CASCADE,
  file_path TEXT,
  line_start INTEGER,
  line_end INTEGER,
  category TEXT,
  severity TEXT,
  comment TEXT NOT NULL,
  resolution TEXT CHECK (resolution IN ('fixed', 'deferred', 'dismissed')),
  deferred_task_id INTEGER REFERENCES tasks,
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now')),
  resolution_note TEXT,
  spec_gap_type TEXT CHECK (spec_gap_type IN
    ('implementation_failure', 'ambiguous_spec', 'missing_criterion', 'missing_verification', 'design_discovery'))
);
INSERT INTO "review_comments" VALUES (1,1,'src/login.js',1,1,'must_fix','minor','Anyone is let in','fixed',NULL,'2026-12-24 12:15:47','2026-12-24 12:15:48',NULL,NULL);
INSERT INTO "review_comments" VALUES (2,1,'src/login.js',1,1,'defer','minor','Remember the last user name','deferred',13,'2026-12-24 12:15:47','2026-12-24 12:15:48','Filed as TASK-13',NULL);
INSERT INTO "review_comments" VALUES (3,1,'src/login.js',1,1,'suggest','minor','Prefer a longer name','dismissed',NULL,'2026-12-24 12:15:47','2026-12-24 12:15:48','It is clear enough',NULL);
CREATE TABLE skill_runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  skill_name TEXT NOT NULL,
  started_at TEXT NOT NULL DEFAULT (datetime('now')),
  ended_at TEXT,
  cost_dollars REAL,
  tokens_in INTEGER,
  tokens_out INTEGER,
  model TEXT,
  metadata TEXT,
  request_count INTEGER,
  task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  user_prompt_tokens INTEGER,
  user_prompt_count INTEGER,
  cache_read_tokens_in INTEGER,
  cache_write_tokens_in INTEGER,
  uncached_tokens_in INTEGER,
  transcript_path TEXT,
  transcript_provider TEXT,
  telemetry_status TEXT
);
INSERT INTO "skill_runs" VALUES (1,'tusk','2026-12-24 11:15:41','2026-12-24 12:15:49',0.009,2000,200,'claude-sonnet-4-5','{"commits":2}',2,10,3,1,0,0,2000,NULL,NULL,'measured');
INSERT INTO "skill_runs" VALUES (2,'retro','2026-12-24 12:15:52','2026-12-24 12:15:53',NULL,0,0,'(unknown)',NULL,0,NULL,0,0,0,0,0,NULL,NULL,'no_requests');
INSERT INTO "skill_runs" VALUES (3,'investigate','2026-12-24 12:15:53','2026-12-24 12:15:53',0.0,0,0,'',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE retro_findings (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  skill_run_id INTEGER NOT NULL REFERENCES skill_runs ON DELETE CASCADE,
  task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  category TEXT NOT NULL,
  summary TEXT NOT NULL,
  action_taken TEXT,
  created_at TEXT NOT NULL DEFAULT (datetime('now'))
);
INSERT INTO "retro_findings" VALUES (1,2,10,'D','A fault reached review','lint:1','2026-12-24 12:15:52');
CREATE TABLE tool_call_stats (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER REFERENCES task_sessions ON DELETE CASCADE,
  task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  skill_run_id INTEGER REFERENCES skill_runs ON DELETE CASCADE,
  criterion_id INTEGER REFERENCES acceptance_criteria ON DELETE CASCADE,
  tool_name TEXT NOT NULL,
  call_count INTEGER NOT NULL DEFAULT 0,
  total_cost REAL NOT NULL DEFAULT 0,
  max_cost REAL NOT NULL DEFAULT 0,
  tokens_out INTEGER NOT NULL DEFAULT 0,
  tokens_in INTEGER NOT NULL DEFAULT 0,
  computed_at TEXT NOT NULL DEFAULT (datetime('now')),
  UNIQUE (session_id, tool_name),
  UNIQUE (skill_run_id, tool_name),
  UNIQUE (criterion_id, tool_name),
  CHECK (coalesce(session_id, skill_run_id, criterion_id) IS NOT NULL)
);
INSERT INTO "tool_call_stats" VALUES (17,NULL,10,1,NULL,'Read',1,0.0045,0.0045,100,1000,'2026-12-24 12:15:51');
INSERT INTO "tool_call_stats" VALUES (18,NULL,10,1,NULL,'Edit',1,0.0045,0.0045,100,1000,'2026-12-24 12:15:51');
INSERT INTO "tool_call_stats" VALUES (19,NULL,10,NULL,15,'Read',1,0.00225,0.0045,50,500,'2026-12-24 12:15:51');
INSERT INTO "tool_call_stats" VALUES (20,NULL,10,NULL,16,'Read',0,0.00225,0.0045,50,500,'2026-12-24 12:15:51');
INSERT INTO "tool_call_stats" VALUES (21,NULL,10,NULL,15,'Edit',1,0.00225,0.0045,50,500,'2026-12-24 12:15:51');
INSERT INTO "tool_call_stats" VALUES (22,NULL,10,NULL,16,'Edit',0,0.00225,0.0045,50,500,'2026-12-24 12:15:51');
INSERT INTO "tool_call_stats" VALUES (23,3,10,NULL,NULL,'Read',1,0.0045,0.0045,100,1000,'2026-12-24 12:15:51');
INSERT INTO "tool_call_stats" VALUES (24,3,10,NULL,NULL,'Edit',1,0.0045,0.0045,100,1000,'2026-12-24 12:15:51');
CREATE TABLE tool_call_events (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  session_id INTEGER REFERENCES task_sessions ON DELETE CASCADE,
  criterion_id INTEGER REFERENCES acceptance_criteria ON DELETE CASCADE,
  skill_run_id INTEGER REFERENCES skill_runs ON DELETE CASCADE,
  tool_name TEXT NOT NULL,
  cost_dollars REAL NOT NULL DEFAULT 0,
  tokens_in INTEGER NOT NULL DEFAULT 0,
  tokens_out INTEGER NOT NULL DEFAULT 0,
  call_sequence INTEGER NOT NULL DEFAULT 0,
  called_at TEXT NOT NULL,
  CHECK (coalesce(session_id, skill_run_id, criterion_id) IS NOT NULL)
);
INSERT INTO "tool_call_events" VALUES (15,10,NULL,NULL,1,'Read',0.0045,1000,100,1,'2026-12-24 11:46:41');
INSERT INTO "tool_call_events" VALUES (16,10,NULL,NULL,1,'Edit',0.0045,1000,100,2,'2026-12-24 11:47:41');
INSERT INTO "tool_call_events" VALUES (17,10,NULL,15,NULL,'Read',0.0045,1000,100,1,'2026-12-24 11:46:41');
INSERT INTO "tool_call_events" VALUES (18,10,NULL,15,NULL,'Edit',0.0045,1000,100,2,'2026-12-24 11:47:41');
INSERT INTO "tool_call_events" VALUES (19,10,3,NULL,NULL,'Read',0.0045,1000,100,1,'2026-12-24 11:46:41');
INSERT INTO "tool_call_events" VALUES (20,10,3,NULL,NULL,'Edit',0.0045,1000,100,2,'2026-12-24 11:47:41');
CREATE TABLE conventions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  text TEXT NOT NULL,
  source_skill TEXT,
  lint_rule TEXT,
  violation_count INTEGER NOT NULL DEFAULT 0,
  qualitative INTEGER NOT NULL DEFAULT 0,
  topics TEXT,
  created_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "conventions" VALUES (1,'Store times in UTC','retro',NULL,0,0,'time,docs','2026-12-24 12:15:28');
CREATE TABLE lint_rules (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  grep_pattern TEXT NOT NULL,
  file_glob TEXT NOT NULL,
  message TEXT NOT NULL,
  is_blocking INTEGER NOT NULL DEFAULT 0 CHECK (is_blocking IN (0, 1)),
  source_skill TEXT,
  created_at TEXT DEFAULT (datetime('now')),
  enforcement TEXT NOT NULL DEFAULT 'enforcing' CHECK (enforcement IN ('enforcing', 'advisory')),
  source_finding_id INTEGER
);
INSERT INTO "lint_rules" VALUES (1,'debugger','src/**/*.js','Leave no breakpoint',1,NULL,'2026-12-24 12:15:28','enforcing',NULL);
CREATE TABLE pillars (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  core_claim TEXT NOT NULL,
  created_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "pillars" VALUES (1,'Speed','Every page loads at once.','2026-12-24 12:15:21');
INSERT INTO "pillars" VALUES (2,'Clarté','Every error names its mend','2026-12-24 12:15:27');
CREATE TABLE test_runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  session_id INTEGER REFERENCES task_sessions ON DELETE SET NULL,
  test_command TEXT NOT NULL,
  elapsed_seconds REAL NOT NULL,
  succeeded INTEGER NOT NULL DEFAULT 1,
  created_at TEXT NOT NULL DEFAULT (datetime('now'))
);
INSERT INTO "test_runs" VALUES (1,NULL,NULL,'test -f README.md',0.0056841300000000103,1,'2026-12-24 12:15:44');
INSERT INTO "test_runs" VALUES (2,10,3,'test -f README.md',0.0050425669999999909,1,'2026-12-24 12:15:44');
INSERT INTO "test_runs" VALUES (3,10,3,'test -f README.md',0.0046007389999999761,1,'2026-12-24 12:15:47');
CREATE TABLE objectives (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  summary TEXT NOT NULL,
  description TEXT,
  status TEXT NOT NULL DEFAULT 'active' CHECK (status IN ('active', 'completed', 'abandoned')),
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now')),
  closed_at TEXT
);
INSERT INTO "objectives" VALUES (1,'Open a second shop','By autumn','active','2026-12-24 12:15:59','2026-12-24 12:15:59',NULL);
CREATE TABLE objective_tasks (
  objective_id INTEGER NOT NULL REFERENCES objectives ON DELETE CASCADE,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  relationship_type TEXT NOT NULL DEFAULT 'contributes_to'
    CHECK (relationship_type IN ('primary', 'contributes_to', 'follow_up')),
  created_at TEXT DEFAULT (datetime('now')),
  PRIMARY KEY (objective_id, task_id)
);
INSERT INTO "objective_tasks" VALUES (1,2,'contributes_to','2026-12-24 12:15:59');
CREATE TABLE task_context_items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  objective_id INTEGER REFERENCES objectives ON DELETE SET NULL,
  item_type TEXT NOT NULL CHECK (item_type IN ('memory', 'assumption', 'question', 'risk', 'decision', 'entry_point')),
  content TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'active' CHECK (status IN ('active', 'resolved', 'superseded')),
  source TEXT NOT NULL DEFAULT 'manual'
    CHECK (source IN ('manual', 'create_task', 'task_progress', 'review', 'retro', 'agent_handoff')),
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now')),
  resolved_at TEXT
);
INSERT INTO "task_context_items" VALUES (1,10,NULL,'decision','The decision about cookies','active','manual','2026-12-24 12:15:42','2026-12-24 12:15:42',NULL);
INSERT INTO "task_context_items" VALUES (2,10,NULL,'memory','The memory about cookies','active','manual','2026-12-24 12:15:42','2026-12-24 12:15:42',NULL);
INSERT INTO "task_context_items" VALUES (3,10,NULL,'assumption','The assumption about cookies','active','manual','2026-12-24 12:15:43','2026-12-24 12:15:43',NULL);
INSERT INTO "task_context_items" VALUES (4,10,NULL,'question','The question about cookies','active','manual','2026-12-24 12:15:43','2026-12-24 12:15:43',NULL);
INSERT INTO "task_context_items" VALUES (5,10,NULL,'risk','The risk about cookies','active','manual','2026-12-24 12:15:43','2026-12-24 12:15:43',NULL);
INSERT INTO "task_context_items" VALUES (6,10,NULL,'entry_point','The entry_point about cookies','active','manual','2026-12-24 12:15:43','2026-12-24 12:15:43',NULL);
INSERT INTO "task_context_items" VALUES (7,10,NULL,'question','Which hash?','resolved','manual','2026-12-24 12:15:43','2026-12-24 12:15:43','2026-12-24 12:15:43');
INSERT INTO "task_context_items" VALUES (8,10,NULL,'assumption','One shop only','superseded','manual','2026-12-24 12:15:43','2026-12-24 12:15:43','2026-12-24 12:15:43');
CREATE TABLE task_scope (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  pattern TEXT NOT NULL,
  source TEXT NOT NULL
    CHECK (source IN ('auto_derived', 'operator_declared', 'expanded_mid_task', 'creates', 'unbounded')),
  reason TEXT,
  locked_at TEXT,
  locked_by TEXT,
  created_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "task_scope" VALUES (1,2,'src/api/**','operator_declared','API only',NULL,NULL,'2026-12-24 12:15:59');
CREATE TABLE task_workspaces (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER NOT NULL REFERENCES tasks ON DELETE CASCADE,
  branch TEXT NOT NULL UNIQUE,
  workspace_path TEXT NOT NULL UNIQUE,
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "task_workspaces" VALUES (1,14,'feature/TASK-14-photos','/example/home/.tusk/worktrees/repo/TASK-14-photos','2026-12-24 12:15:53','2026-12-24 12:15:53');
CREATE TABLE jots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  skill_run_id INTEGER NOT NULL REFERENCES skill_runs ON DELETE CASCADE,
  task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  category TEXT NOT NULL,
  note TEXT NOT NULL,
  file_hint TEXT,
  skill_hint TEXT,
  created_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "jots" VALUES (1,1,10,'tooling','The fixtures load slowly','README.md','tusk','2026-12-24 12:15:43');
CREATE TABLE glossary (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  term TEXT NOT NULL UNIQUE,
  definition TEXT NOT NULL,
  see_also TEXT,
  topics TEXT,
  created_at TEXT DEFAULT (datetime('now')),
  updated_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "glossary" VALUES (1,'Bon','A receipt',NULL,'billing','2026-12-24 12:15:59','2026-12-24 12:15:59');
CREATE TABLE plans (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  monthly_cost_dollars REAL NOT NULL,
  effective_from TEXT NOT NULL,
  effective_to TEXT,
  notes TEXT,
  created_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "plans" VALUES (1,'Team',19.99,'2026-01-01',NULL,NULL,'2026-12-24 12:15:59');
CREATE TABLE precheck_verdicts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  task_id INTEGER REFERENCES tasks ON DELETE SET NULL,
  session_id INTEGER REFERENCES task_sessions ON DELETE SET NULL,
  head_sha TEXT NOT NULL,
  test_command TEXT NOT NULL,
  pre_existing INTEGER NOT NULL,
  exit_code INTEGER NOT NULL,
  created_at TEXT DEFAULT (datetime('now'))
);
INSERT INTO "precheck_verdicts" VALUES (1,2,NULL,'3f2a1bc','npm test',1,1,'2026-12-24 12:15:59');
CREATE TABLE tusk_meta (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL
) WITHOUT ROWID;
INSERT INTO "tusk_meta" VALUES ('config_checked_by','1.0.0');
INSERT INTO "tusk_meta" VALUES ('config_text','{'||char(10)||'  "domains": ['||char(10)||'    "api",'||char(10)||'    "web"'||char(10)||'  ],'||char(10)||'  "task_types": ['||char(10)||'    "bug",'||char(10)||'    "feature",'||char(10)||'    "refactor",'||char(10)||'    "test",'||char(10)||'    "docs",'||char(10)||'    "infrastructure",'||char(10)||'    "issue"'||char(10)||'  ],'||char(10)||'  "statuses": ['||char(10)||'    "To Do",'||char(10)||'    "In Progress",'||char(10)||'    "Done"'||char(10)||'  ],'||char(10)||'  "priorities": ['||char(10)||'    "Highest",'||char(10)||'    "High",'||char(10)||'    "Medium",'||char(10)||'    "Low",'||char(10)||'    "Lowest"'||char(10)||'  ],'||char(10)||'  "closed_reasons": ['||char(10)||'    "completed",'||char(10)||'    "expired",'||char(10)||'    "wont_do",'||char(10)||'    "duplicate"'||char(10)||'  ],'||char(10)||'  "complexity": ['||char(10)||'    "XS",'||char(10)||'    "S",'||char(10)||'    "M",'||char(10)||'    "L",'||char(10)||'    "XL"'||char(10)||'  ],'||char(10)||'  "blocker_types": ['||char(10)||'    "data",'||char(10)||'    "approval",'||char(10)||'    "infra",'||char(10)||'    "external"'||char(10)||'  ],'||char(10)||'  "criterion_types": ['||char(10)||'    "manual",'||char(10)||'    "code",'||char(10)||'    "test",'||char(10)||'    "file"'||char(10)||'  ],'||char(10)||'  "workflows": ['||char(10)||'    "standard",'||char(10)||'    "hotfix"'||char(10)||'  ],'||char(10)||'  "agents": {'||char(10)||'    "backend": "APIs"'||char(10)||'  },'||char(10)||'  "dupes": {'||char(10)||'    "strip_prefixes": ['||char(10)||'      "Deferred",'||char(10)||'      "Enhancement",'||char(10)||'      "Optional"'||char(10)||'    ],'||char(10)||'    "check_threshold": 0.82,'||char(10)||'    "criterion_check_threshold": 0.88,'||char(10)||'    "similar_threshold": 0.6'||char(10)||'  },'||char(10)||'  "review": {'||char(10)||'    "mode": "ai_only",'||char(10)||'    "max_passes": 2,'||char(10)||'    "reviewer": {'||char(10)||'      "name": "general",'||char(10)||'      "description": "Prüft alles"'||char(10)||'    },'||char(10)||'    "reviewers": ['||char(10)||'      {'||char(10)||'        "name": "general",'||char(10)||'        "description": "Prüft alles",'||char(10)||'        "domains": ['||char(10)||'          "api",'||char(10)||'          "web"'||char(10)||'        ]'||char(10)||'      }'||char(10)||'    ]'||char(10)||'  },'||char(10)||'  "review_categories": ['||char(10)||'    "must_fix",'||char(10)||'    "suggest",'||char(10)||'    "defer"'||char(10)||'  ],'||char(10)||'  "review_severities": ['||char(10)||'    "critical",'||char(10)||'    "major",'||char(10)||'    "minor"'||char(10)||'  ],'||char(10)||'  "merge": {'||char(10)||'    "mode": "local"'||char(10)||'  },'||char(10)||'  "issue_scoring": {'||char(10)||'    "factors": {'||char(10)||'      "test_present": {'||char(10)||'        "yes": 2,'||char(10)||'        "no": -1,'||char(10)||'        "unverifiable": 1'||char(10)||'      },'||char(10)||'      "pillar_aligned": {'||char(10)||'        "yes": 2,'||char(10)||'        "no": -3'||char(10)||'      },'||char(10)||'      "duplicate": {'||char(10)||'        "yes": -5,'||char(10)||'        "no": 0'||char(10)||'      },'||char(10)||'      "in_scope": {'||char(10)||'        "yes": 1,'||char(10)||'        "no": -3'||char(10)||'      },'||char(10)||'      "severity_high": {'||char(10)||'        "yes": 3,'||char(10)||'        "no": 0'||char(10)||'      },'||char(10)||'      "issue_quality": {'||char(10)||'        "good": 1,'||char(10)||'        "poor": -2'||char(10)||'      }'||char(10)||'    },'||char(10)||'    "thresholds": {'||char(10)||'      "address": 4,'||char(10)||'      "decline": 0'||char(10)||'    }'||char(10)||'  },'||char(10)||'  "test_command": "test -f README.md",'||char(10)||'  "test_command_timeout_sec": 240,'||char(10)||'  "path_test_commands": {'||char(10)||'    "docs/**": "test -d docs"'||char(10)||'  },'||char(10)||'  "project_type": "web_app",'||char(10)||'  "project_libs": {'||char(10)||'    "kit": {'||char(10)||'      "repo": "acme/kit",'||char(10)||'      "ref": "v2"'||char(10)||'    }'||char(10)||'  },'||char(10)||'  "domain_test_commands": {'||char(10)||'    "web": "test -f README.md"'||char(10)||'  },'||char(10)||'  "path_test_commands_skip_unmatched": false,'||char(10)||'  "worktree": {'||char(10)||'    "symlink_files": ['||char(10)||'      ".env"'||char(10)||'    ]'||char(10)||'  },'||char(10)||'  "loop": {'||char(10)||'    "agent": ['||char(10)||'      "true",'||char(10)||'      "{prompt}"'||char(10)||'    ]'||char(10)||'  },'||char(10)||'  "pricing": {'||char(10)||'    "models": {'||char(10)||'      "house": {'||char(10)||'        "input": 1,'||char(10)||'        "output": 5,'||char(10)||'        "cache_read": 0.1,'||char(10)||'        "cache_write_5m": 1.25,'||char(10)||'        "cache_write_1h": 2,'||char(10)||'        "context_window": 200000'||char(10)||'      }'||char(10)||'    },'||char(10)||'    "aliases": {'||char(10)||'      "house-latest": "house"'||char(10)||'    }'||char(10)||'  },'||char(10)||'  "sandbox": {'||char(10)||'    "read_only": ['||char(10)||'      "/usr/share"'||char(10)||'    ],'||char(10)||'    "path": ['||char(10)||'      "/usr/bin"'||char(10)||'    ]'||char(10)||'  },'||char(10)||'  "report_issue_repo": "acme/tusk",'||char(10)||'  "report_tusk_issue_footer": "Sent from the café project",'||char(10)||'  "baseline_min_sample_size": 10,'||char(10)||'  "retro": {'||char(10)||'    "auto_apply": false,'||char(10)||'    "auto_apply_max_chars": 200'||char(10)||'  },'||char(10)||'  "scope": {'||char(10)||'    "always_allowed": ['||char(10)||'      "README.md"'||char(10)||'    ],'||char(10)||'    "sparse_always_include": ['||char(10)||'      "README.md"'||char(10)||'    ],'||char(10)||'    "sparse_always_cone": ['||char(10)||'      "docs"'||char(10)||'    ]'||char(10)||'  }'||char(10)||'}');
INSERT INTO "tusk_meta" VALUES ('raw_sql_changes','2');
CREATE TABLE tusk_steps (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- Known only to the connection that is adding to this step.
  token TEXT UNIQUE,
  command TEXT,
  actor TEXT,
  started_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f', 'now')),
  bytes INTEGER NOT NULL DEFAULT 0,
  -- 0 once it has outgrown the limit for one step, after which its changes are dropped.
  is_complete INTEGER NOT NULL DEFAULT 1,
  snapshot TEXT,
  undoes INTEGER,
  is_undone INTEGER NOT NULL DEFAULT 0
);
INSERT INTO "tusk_steps" VALUES (1,'9C71657297D64C116FDB464C','tusk task-insert --json "Send invoices by mail" "Users ask for it" --criteria "It is done" --domain billing','maintainer','2026-12-24 12:15:23.851',909,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (2,NULL,NULL,NULL,'2026-12-24 12:15:24.234',176,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (3,'C34FEA90156331A05DA1FEA6','tusk abandon --json 1 --reason wont_do --note "The shop does this"','maintainer','2026-12-24 12:15:24.448',215,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (4,'E8E58C7FBB321C553176A94E','tusk task-insert --json "Export the orders as a spreadsheet" "Users ask for it" --criteria "It is done" --priority High --task-type feature --complexity S --domain api --assignee backend --workflow s…','maintainer','2026-12-24 12:15:29.920',979,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (5,'7ACCB9D67CFAC1B5809565CF','tusk task-insert --json "Größe prüfen: 日本語 🦣 ''quoted'' "twice"" "Users ask for it" --criteria "It is done" --fixes-task-id 2','maintainer','2026-12-24 12:15:30.041',930,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (6,'AC6A8F72043AD859540410F3','tusk task-insert --json "Archive old carts" "Users ask for it" --criteria "It is done" --deferred --not-before +3d --expires-in 30','maintainer','2026-12-24 12:15:30.155',971,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (7,'DAD12F695125BDA23879B081','tusk task-insert --json "Export the orders as spreadsheets" "Users ask for it" --criteria "It is done" --skip-dupe','maintainer','2026-12-24 12:15:30.642',890,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (8,'7BE8FF259D08EE5CC5B1385A','tusk task-batch --json','maintainer','2026-12-24 12:15:31.040',2005,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (9,'1CDD7A5589CE83B8B9020763','tusk task-update --json 3 --description "Line one'||char(13)||''||char(10)||'Line two	\ ; -- end" --priority Low','maintainer','2026-12-24 12:15:31.297',244,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (10,'DCE61321629FA428E3FC5C6E','tusk task-update --json 3,4 --domain web','maintainer','2026-12-24 12:15:31.429',276,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (11,'A304EE80078032527A197A2A','tusk criteria add --json 4 "A stranger''s check passes" --type test --spec "test -f carts.txt" --untrusted','maintainer','2026-12-24 12:15:31.577',441,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (12,'E168620B21710403C6599E87','tusk criteria add --json 4 "The guide exists" --type code --spec "test -f GUIDE.md" --untrusted','maintainer','2026-12-24 12:15:31.729',431,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (13,'A5EE6898793DD6421E4AE819','tusk criteria trust --json 9','maintainer','2026-12-24 12:15:31.889',106,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (14,'F19E3CC6BAE2B4AF89DF02D1','tusk criteria done --json 9','maintainer','2026-12-24 12:15:32.180',208,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (15,'C6DFF51AE404CF89E58434A0','tusk criteria update --json 9 --text "The README exists" --spec "test -f README.md"','maintainer','2026-12-24 12:15:32.370',260,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (16,'8BA5FCDE259CA1F0F68FF8EB','tusk criteria done --json 9','maintainer','2026-12-24 12:15:32.554',200,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (17,'2E358654FA083A592F77CE2B','tusk criteria reset --json 9','maintainer','2026-12-24 12:15:32.689',200,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (18,'087CD15B2497673C6A410F5E','tusk criteria add --json 4 "The chain is reviewed"','maintainer','2026-12-24 12:15:32.785',399,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (19,'7961F24039725AE47A1EECAF','tusk criteria skip --json 10 --reason chain','maintainer','2026-12-24 12:15:32.880',135,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (20,'74A081A2508E9F4AAF51D1C9','tusk criteria finish-deferred --json --reason chain 4','maintainer','2026-12-24 12:15:32.974',149,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (21,'770AB1D6C1773609670E39E8','tusk criteria add --json 4 "It works on staging"','maintainer','2026-12-24 12:15:33.094',397,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (22,'DE15ACA53BA2C004592FB85A','tusk criteria skip --json 11 --reason "There is no staging yet"','maintainer','2026-12-24 12:15:33.206',153,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (23,'211019A78338527982B6D792','tusk criteria add --json 4 "Added by mistake" --source pr_review','maintainer','2026-12-24 12:15:33.301',395,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (24,'F0000BAC962E474F1042EB32','tusk criteria delete --json 12','maintainer','2026-12-24 12:15:33.394',395,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (25,'6538379AEBF3EB938931C61F','tusk deps add --json 3 2','maintainer','2026-12-24 12:15:33.572',203,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (26,'0C4734C9DE7154F457F3089B','tusk deps add --json 4 2 --type contingent','maintainer','2026-12-24 12:15:33.662',207,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (27,'A08E011D7F3386AEC745D902','tusk deps add --json 4 3','maintainer','2026-12-24 12:15:33.763',203,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (28,'D22136F4772119A69D436B5F','tusk deps remove --json 4 3','maintainer','2026-12-24 12:15:33.941',203,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (29,'4312062A70835FF1C4BC3C95','tusk task-insert --json "Try a dark theme" "Users ask for it" --criteria "It is done" --deferred','maintainer','2026-12-24 12:15:37.283',928,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (30,'6A6965EE09698F940B5604DE','tusk sql "UPDATE tasks SET expires_at = ''2020-01-01 00:00:00'', complexity = NULL WHERE id = 8"','maintainer','2026-12-24 12:15:37.399',167,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (31,'173E80312B13D53212DE26F5','tusk task-insert --json "Let users pick colours" "Users ask for it" --criteria "It is done"','maintainer','2026-12-24 12:15:37.568',880,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (32,'4796399DFCC11EC76953700F','tusk deps add --json 9 8 --type contingent','maintainer','2026-12-24 12:15:37.709',207,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (33,'FDB7B8EF51D85EE1DDF8F1D8','tusk autoclose --json','maintainer','2026-12-24 12:15:38.570',974,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (34,'D0A22EBA65B2ECB894216C05','tusk task-start --json 5 --agent backend','backend','2026-12-24 12:15:38.758',253,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (35,'266A2DBFD4319D1DCFDC6F31','tusk claims release --json 5','maintainer','2026-12-24 12:15:39.186',210,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (36,'BECAEA0275D5AAD514E25AE8','tusk task-start --json 5','maintainer','2026-12-24 12:15:39.313',148,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (37,'22EC4D27CC9FA33E9968B0DB','tusk task-unstart --json 5 --force --close-sessions','maintainer','2026-12-24 12:15:39.457',271,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (38,'B87EC1392F3797BC134C0D99','tusk task-done --json 5 --reason duplicate --force','maintainer','2026-12-24 12:15:39.715',217,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (39,NULL,'tusk task-reopen --json 5 --force','maintainer','2026-12-24 12:15:39.803',217,1,NULL,NULL,1);
INSERT INTO "tusk_steps" VALUES (40,'FFF1A93083851376841C26E1','tusk undo --json','maintainer','2026-12-24 12:15:40.002',217,1,NULL,39,0);
INSERT INTO "tusk_steps" VALUES (41,'DDC7BEBFC3FA9844AD172FA9','tusk task-insert --json "Add a login form" "Users ask for it" --criteria "It is done" --typed-criteria "{"text":"The form exists","type":"test","spec":"test -f src/login.js"}" --domain api','maintainer','2026-12-24 12:15:40.619',1339,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (42,'440646C805E7DAE56D366FED','tusk task-insert --json "Offer a password reset" "Users ask for it" --criteria "It is done" --fixes-task-id 10','maintainer','2026-12-24 12:15:40.838',908,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (43,'985B144A900FC29A437C1E48','tusk deps add --json 11 10','maintainer','2026-12-24 12:15:40.960',205,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (44,'FD32CC7014D816E80276E740','tusk task-start --json 10 --agent backend','backend','2026-12-24 12:15:41.330',253,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (45,'961B66A2506DC077FEDA0F43','tusk commit --json 10 "Add the form" src/login.js --criteria 15','maintainer','2026-12-24 12:15:44.669',449,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (46,'7235FB956A292981143BC2F1','tusk criteria done --json 16 --allow-shared-commit','maintainer','2026-12-24 12:15:45.028',678,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (47,'A9D415D65CEF1C73918E2BF6','tusk task-insert --json "Translate the help pages" "Users ask for it" --criteria "It is done"','maintainer','2026-12-24 12:15:45.726',884,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (48,'BDA8E1FAD1D3A9BEE7264ED7','tusk task-start --json 12','maintainer','2026-12-24 12:15:45.828',191,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (49,'4D1467FCCC5EEDB7FEDDC515','tusk review-defer --json 2 --domain api --task-type feature','maintainer','2026-12-24 12:15:48.347',1022,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (50,'2AFB2C7FE585D35C1A90F6E3','tusk merge --json 10 --session 3','maintainer','2026-12-24 12:15:50.659',493,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (51,'E2742653BB5C95FB10CAE984','tusk task-insert --json "Resize uploaded photos" "Users ask for it" --criteria "It is done"','maintainer','2026-12-24 12:15:53.458',882,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (52,'BB29751A19A1DBC34027CE25','tusk task-start --json 14','maintainer','2026-12-24 12:15:53.551',191,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (53,'D083F184A201EFDB5D0BE921','tusk task-insert --json "Cache the front page" "Users ask for it" --criteria "It is done"','maintainer','2026-12-24 12:15:53.931',880,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (54,'7904982306F8C4F7021A5345','tusk mcp: create_task {"summary":"Print delivery labels","description":"By hand takes too long","criteria":["One prints"],"priority":"High","domain":"api"}','maintainer','2026-12-24 12:15:58.096',912,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (55,'F2762EC23569410C390C9AF5','tusk mcp: create_task {"summary":"Order a thermal printer","description":"By hand takes too long","criteria":["It came"]}','maintainer','2026-12-24 12:15:58.132',886,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (56,'27A24AB446E28A0A2706921A','tusk mcp: add_dependency {"task_id":17,"depends_on_id":16}','maintainer','2026-12-24 12:15:58.147',205,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (57,'2D5D964E21CCC46574EA166A','tusk mcp: remove_dependency {"task_id":17,"depends_on_id":16}','maintainer','2026-12-24 12:15:58.171',205,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (58,'84A629804B328AE1F8766129','tusk mcp: add_dependency {"task_id":17,"depends_on_id":16,"type":"blocks"}','maintainer','2026-12-24 12:15:58.184',205,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (59,'1A76C34837E404E56ED23A57','tusk mcp: update_task {"task_ids":[16],"complexity":"XS"}','maintainer','2026-12-24 12:15:58.200',107,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (60,'5A7709F9DE2D8B84395290E1','tusk mcp: start_task {"task_id":16,"agent":"backend"}','backend','2026-12-24 12:15:58.247',191,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (61,'BC2271A01295BAB1C42BFCC7','tusk mcp: add_criterion {"task_id":16,"text":"It exists","type":"file","spec":"labels.txt"}','maintainer','2026-12-24 12:15:58.262',420,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (62,'FC42F4857144AE52C1759461','tusk mcp: verify_criteria {"criterion_ids":[24]}','maintainer','2026-12-24 12:15:58.336',158,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (63,'EB1851B94C31488AF52B9344','tusk mcp: verify_criteria {"criterion_ids":[22,24],"allow_shared_commit":true}','maintainer','2026-12-24 12:15:58.453',567,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (64,'3A2FAAB2049DCA8A5AB20EF4','tusk mcp: close_task {"task_id":16,"reason":"completed"}','maintainer','2026-12-24 12:15:58.544',223,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (65,'D46D22619D01F16BBD2B5AA6','tusk import --json --from csv ../shop.csv','maintainer','2026-12-24 12:15:58.957',2063,1,'/example/repo/tusk/backups/tasks.db.2026-12-24-121558946-import',NULL,0);
INSERT INTO "tusk_steps" VALUES (66,'3102D16ABD44B249ABF09215','tusk task-insert --json "Count the stock ☕" "Users ask for it" --criteria "It is done"','maintainer','2026-12-24 12:16:01.159',879,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (67,'2FB21FFD9BEE29659D10D5CC','tusk criteria add --json 20 "The shelves are counted"','maintainer','2026-12-24 12:16:01.264',402,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (68,'74A605C0F962755EF731159A','tusk deps add --json 20 2','maintainer','2026-12-24 12:16:01.376',204,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (69,'D85140F0CEBFC46CD95F4262','tusk criteria delete --json 27','maintainer','2026-12-24 12:16:01.492',389,1,NULL,NULL,0);
INSERT INTO "tusk_steps" VALUES (70,'6F4AF4C3A749507325B798CD','tusk task-update --json 20 --summary "Count the stock weekly" --priority Highest','maintainer','2026-12-24 12:16:01.590',182,1,NULL,NULL,0);
CREATE TABLE tusk_changes (
  id INTEGER PRIMARY KEY,
  step_id INTEGER,
  table_name TEXT NOT NULL,
  action TEXT NOT NULL,
  task_id INTEGER,
  row_id INTEGER,
  changed_at TEXT NOT NULL DEFAULT (datetime('now'))
);
INSERT INTO "tusk_changes" VALUES (1,1,'tasks','insert',1,1,'2026-12-24 12:15:23');
INSERT INTO "tusk_changes" VALUES (2,1,'acceptance_criteria','insert',1,1,'2026-12-24 12:15:23');
INSERT INTO "tusk_changes" VALUES (3,2,'tasks','update',1,1,'2026-12-24 12:15:24');
INSERT INTO "tusk_changes" VALUES (4,3,'tasks','update',1,1,'2026-12-24 12:15:24');
INSERT INTO "tusk_changes" VALUES (5,4,'tasks','insert',2,2,'2026-12-24 12:15:29');
INSERT INTO "tusk_changes" VALUES (6,4,'acceptance_criteria','insert',2,2,'2026-12-24 12:15:29');
INSERT INTO "tusk_changes" VALUES (7,5,'tasks','insert',3,3,'2026-12-24 12:15:30');
INSERT INTO "tusk_changes" VALUES (8,5,'acceptance_criteria','insert',3,3,'2026-12-24 12:15:30');
INSERT INTO "tusk_changes" VALUES (9,6,'tasks','insert',4,4,'2026-12-24 12:15:30');
INSERT INTO "tusk_changes" VALUES (10,6,'acceptance_criteria','insert',4,4,'2026-12-24 12:15:30');
INSERT INTO "tusk_changes" VALUES (11,7,'tasks','insert',5,5,'2026-12-24 12:15:30');
INSERT INTO "tusk_changes" VALUES (12,7,'acceptance_criteria','insert',5,5,'2026-12-24 12:15:30');
INSERT INTO "tusk_changes" VALUES (13,8,'tasks','insert',6,6,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (14,8,'acceptance_criteria','insert',6,6,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (15,8,'tasks','insert',7,7,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (16,8,'acceptance_criteria','insert',7,7,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (17,8,'task_dependencies','insert',7,6,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (18,9,'tasks','update',3,3,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (19,10,'tasks','update',3,3,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (20,10,'tasks','update',4,4,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (21,11,'acceptance_criteria','insert',4,8,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (22,12,'acceptance_criteria','insert',4,9,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (23,13,'acceptance_criteria','update',4,9,'2026-12-24 12:15:31');
INSERT INTO "tusk_changes" VALUES (24,14,'acceptance_criteria','update',4,9,'2026-12-24 12:15:32');
INSERT INTO "tusk_changes" VALUES (25,15,'acceptance_criteria','update',4,9,'2026-12-24 12:15:32');
INSERT INTO "tusk_changes" VALUES (26,16,'acceptance_criteria','update',4,9,'2026-12-24 12:15:32');
INSERT INTO "tusk_changes" VALUES (27,17,'acceptance_criteria','update',4,9,'2026-12-24 12:15:32');
INSERT INTO "tusk_changes" VALUES (28,18,'acceptance_criteria','insert',4,10,'2026-12-24 12:15:32');
INSERT INTO "tusk_changes" VALUES (29,19,'acceptance_criteria','update',4,10,'2026-12-24 12:15:32');
INSERT INTO "tusk_changes" VALUES (30,20,'acceptance_criteria','update',4,10,'2026-12-24 12:15:32');
INSERT INTO "tusk_changes" VALUES (31,21,'acceptance_criteria','insert',4,11,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (32,22,'acceptance_criteria','update',4,11,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (33,23,'acceptance_criteria','insert',4,12,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (34,24,'acceptance_criteria','delete',4,12,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (35,25,'task_dependencies','insert',3,2,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (36,26,'task_dependencies','insert',4,2,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (37,27,'task_dependencies','insert',4,3,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (38,28,'task_dependencies','delete',4,3,'2026-12-24 12:15:33');
INSERT INTO "tusk_changes" VALUES (39,29,'tasks','insert',8,8,'2026-12-24 12:15:37');
INSERT INTO "tusk_changes" VALUES (40,29,'acceptance_criteria','insert',8,13,'2026-12-24 12:15:37');
INSERT INTO "tusk_changes" VALUES (41,30,'tasks','update',8,8,'2026-12-24 12:15:37');
INSERT INTO "tusk_changes" VALUES (42,31,'tasks','insert',9,9,'2026-12-24 12:15:37');
INSERT INTO "tusk_changes" VALUES (43,31,'acceptance_criteria','insert',9,14,'2026-12-24 12:15:37');
INSERT INTO "tusk_changes" VALUES (44,32,'task_dependencies','insert',9,8,'2026-12-24 12:15:37');
INSERT INTO "tusk_changes" VALUES (45,33,'tasks','update',8,8,'2026-12-24 12:15:38');
INSERT INTO "tusk_changes" VALUES (46,33,'tasks','update',8,8,'2026-12-24 12:15:38');
INSERT INTO "tusk_changes" VALUES (47,33,'tasks','update',9,9,'2026-12-24 12:15:38');
INSERT INTO "tusk_changes" VALUES (48,33,'tasks','update',9,9,'2026-12-24 12:15:38');
INSERT INTO "tusk_changes" VALUES (49,34,'tasks','update',5,5,'2026-12-24 12:15:38');
INSERT INTO "tusk_changes" VALUES (50,35,'tasks','update',5,5,'2026-12-24 12:15:39');
INSERT INTO "tusk_changes" VALUES (51,36,'tasks','update',5,5,'2026-12-24 12:15:39');
INSERT INTO "tusk_changes" VALUES (52,37,'tasks','update',5,5,'2026-12-24 12:15:39');
INSERT INTO "tusk_changes" VALUES (53,37,'tasks','update',5,5,'2026-12-24 12:15:39');
INSERT INTO "tusk_changes" VALUES (54,38,'tasks','update',5,5,'2026-12-24 12:15:39');
INSERT INTO "tusk_changes" VALUES (55,39,'tasks','update',5,5,'2026-12-24 12:15:39');
INSERT INTO "tusk_changes" VALUES (56,40,'tasks','update',5,5,'2026-12-24 12:15:40');
INSERT INTO "tusk_changes" VALUES (57,41,'tasks','insert',10,10,'2026-12-24 12:15:40');
INSERT INTO "tusk_changes" VALUES (58,41,'acceptance_criteria','insert',10,15,'2026-12-24 12:15:40');
INSERT INTO "tusk_changes" VALUES (59,41,'acceptance_criteria','insert',10,16,'2026-12-24 12:15:40');
INSERT INTO "tusk_changes" VALUES (60,42,'tasks','insert',11,11,'2026-12-24 12:15:40');
INSERT INTO "tusk_changes" VALUES (61,42,'acceptance_criteria','insert',11,17,'2026-12-24 12:15:40');
INSERT INTO "tusk_changes" VALUES (62,43,'task_dependencies','insert',11,10,'2026-12-24 12:15:40');
INSERT INTO "tusk_changes" VALUES (63,44,'tasks','update',10,10,'2026-12-24 12:15:41');
INSERT INTO "tusk_changes" VALUES (64,45,'acceptance_criteria','update',10,15,'2026-12-24 12:15:44');
INSERT INTO "tusk_changes" VALUES (65,45,'acceptance_criteria','update',10,15,'2026-12-24 12:15:44');
INSERT INTO "tusk_changes" VALUES (66,46,'acceptance_criteria','update',10,16,'2026-12-24 12:15:45');
INSERT INTO "tusk_changes" VALUES (67,46,'acceptance_criteria','update',10,15,'2026-12-24 12:15:45');
INSERT INTO "tusk_changes" VALUES (68,46,'acceptance_criteria','update',10,16,'2026-12-24 12:15:45');
INSERT INTO "tusk_changes" VALUES (69,47,'tasks','insert',12,12,'2026-12-24 12:15:45');
INSERT INTO "tusk_changes" VALUES (70,47,'acceptance_criteria','insert',12,18,'2026-12-24 12:15:45');
INSERT INTO "tusk_changes" VALUES (71,48,'tasks','update',12,12,'2026-12-24 12:15:45');
INSERT INTO "tusk_changes" VALUES (72,49,'tasks','insert',13,13,'2026-12-24 12:15:48');
INSERT INTO "tusk_changes" VALUES (73,49,'acceptance_criteria','insert',13,19,'2026-12-24 12:15:48');
INSERT INTO "tusk_changes" VALUES (74,50,'tasks','update',10,10,'2026-12-24 12:15:50');
INSERT INTO "tusk_changes" VALUES (75,50,'tasks','update',10,10,'2026-12-24 12:15:50');
INSERT INTO "tusk_changes" VALUES (76,51,'tasks','insert',14,14,'2026-12-24 12:15:53');
INSERT INTO "tusk_changes" VALUES (77,51,'acceptance_criteria','insert',14,20,'2026-12-24 12:15:53');
INSERT INTO "tusk_changes" VALUES (78,52,'tasks','update',14,14,'2026-12-24 12:15:53');
INSERT INTO "tusk_changes" VALUES (79,53,'tasks','insert',15,15,'2026-12-24 12:15:53');
INSERT INTO "tusk_changes" VALUES (80,53,'acceptance_criteria','insert',15,21,'2026-12-24 12:15:53');
INSERT INTO "tusk_changes" VALUES (81,54,'tasks','insert',16,16,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (82,54,'acceptance_criteria','insert',16,22,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (83,55,'tasks','insert',17,17,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (84,55,'acceptance_criteria','insert',17,23,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (85,56,'task_dependencies','insert',17,16,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (86,57,'task_dependencies','delete',17,16,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (87,58,'task_dependencies','insert',17,16,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (88,59,'tasks','update',16,16,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (89,60,'tasks','update',16,16,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (90,61,'acceptance_criteria','insert',16,24,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (91,62,'acceptance_criteria','update',16,24,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (92,63,'acceptance_criteria','update',16,22,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (93,63,'acceptance_criteria','update',16,24,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (94,64,'tasks','update',16,16,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (95,65,'tasks','insert',18,18,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (96,65,'acceptance_criteria','insert',18,25,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (97,65,'tasks','insert',19,19,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (98,65,'acceptance_criteria','insert',19,26,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (99,65,'task_dependencies','insert',19,18,'2026-12-24 12:15:58');
INSERT INTO "tusk_changes" VALUES (100,66,'tasks','insert',20,20,'2026-12-24 12:16:01');
INSERT INTO "tusk_changes" VALUES (101,66,'acceptance_criteria','insert',20,27,'2026-12-24 12:16:01');
INSERT INTO "tusk_changes" VALUES (102,67,'acceptance_criteria','insert',20,28,'2026-12-24 12:16:01');
INSERT INTO "tusk_changes" VALUES (103,68,'task_dependencies','insert',20,2,'2026-12-24 12:16:01');
INSERT INTO "tusk_changes" VALUES (104,69,'acceptance_criteria','delete',20,27,'2026-12-24 12:16:01');
INSERT INTO "tusk_changes" VALUES (105,70,'tasks','update',20,20,'2026-12-24 12:16:01');
CREATE TABLE tusk_change_values (
  change_id INTEGER NOT NULL,
  field TEXT NOT NULL,
  old_value,
  new_value,
  PRIMARY KEY (change_id, field)
) WITHOUT ROWID;
INSERT INTO "tusk_change_values" VALUES (1,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (1,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (1,'created_at',NULL,'2026-12-24 12:15:23');
INSERT INTO "tusk_change_values" VALUES (1,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (1,'domain',NULL,'billing');
INSERT INTO "tusk_change_values" VALUES (1,'id',NULL,1);
INSERT INTO "tusk_change_values" VALUES (1,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (1,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (1,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (1,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (1,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (1,'summary',NULL,'Send invoices by mail');
INSERT INTO "tusk_change_values" VALUES (1,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (1,'updated_at',NULL,'2026-12-24 12:15:23');
INSERT INTO "tusk_change_values" VALUES (2,'created_at',NULL,'2026-12-24 12:15:23');
INSERT INTO "tusk_change_values" VALUES (2,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (2,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (2,'id',NULL,1);
INSERT INTO "tusk_change_values" VALUES (2,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (2,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (2,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (2,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (2,'task_id',NULL,1);
INSERT INTO "tusk_change_values" VALUES (2,'updated_at',NULL,'2026-12-24 12:15:23');
INSERT INTO "tusk_change_values" VALUES (3,'domain','billing','api');
INSERT INTO "tusk_change_values" VALUES (3,'updated_at','2026-12-24 12:15:23','2026-12-24 12:15:24');
INSERT INTO "tusk_change_values" VALUES (4,'closed_at',NULL,'2026-12-24 12:15:24');
INSERT INTO "tusk_change_values" VALUES (4,'closed_reason',NULL,'wont_do');
INSERT INTO "tusk_change_values" VALUES (4,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (4,'status','To Do','Done');
INSERT INTO "tusk_change_values" VALUES (5,'assignee',NULL,'backend');
INSERT INTO "tusk_change_values" VALUES (5,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (5,'complexity',NULL,'S');
INSERT INTO "tusk_change_values" VALUES (5,'created_at',NULL,'2026-12-24 12:15:29');
INSERT INTO "tusk_change_values" VALUES (5,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (5,'domain',NULL,'api');
INSERT INTO "tusk_change_values" VALUES (5,'id',NULL,2);
INSERT INTO "tusk_change_values" VALUES (5,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (5,'priority',NULL,'High');
INSERT INTO "tusk_change_values" VALUES (5,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (5,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (5,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (5,'summary',NULL,'Export the orders as a spreadsheet');
INSERT INTO "tusk_change_values" VALUES (5,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (5,'updated_at',NULL,'2026-12-24 12:15:29');
INSERT INTO "tusk_change_values" VALUES (5,'workflow',NULL,'standard');
INSERT INTO "tusk_change_values" VALUES (6,'created_at',NULL,'2026-12-24 12:15:29');
INSERT INTO "tusk_change_values" VALUES (6,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (6,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (6,'id',NULL,2);
INSERT INTO "tusk_change_values" VALUES (6,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (6,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (6,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (6,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (6,'task_id',NULL,2);
INSERT INTO "tusk_change_values" VALUES (6,'updated_at',NULL,'2026-12-24 12:15:29');
INSERT INTO "tusk_change_values" VALUES (7,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (7,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (7,'created_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (7,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (7,'fixes_task_id',NULL,2);
INSERT INTO "tusk_change_values" VALUES (7,'id',NULL,3);
INSERT INTO "tusk_change_values" VALUES (7,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (7,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (7,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (7,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (7,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (7,'summary',NULL,'Größe prüfen: 日本語 🦣 ''quoted'' "twice"');
INSERT INTO "tusk_change_values" VALUES (7,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (7,'updated_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (8,'created_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (8,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (8,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (8,'id',NULL,3);
INSERT INTO "tusk_change_values" VALUES (8,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (8,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (8,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (8,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (8,'task_id',NULL,3);
INSERT INTO "tusk_change_values" VALUES (8,'updated_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (9,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (9,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (9,'created_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (9,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (9,'expires_at',NULL,'2027-01-23 12:15:30');
INSERT INTO "tusk_change_values" VALUES (9,'id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (9,'is_deferred',NULL,1);
INSERT INTO "tusk_change_values" VALUES (9,'not_before',NULL,'2026-12-27 12:15:30');
INSERT INTO "tusk_change_values" VALUES (9,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (9,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (9,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (9,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (9,'summary',NULL,'[Deferred] Archive old carts');
INSERT INTO "tusk_change_values" VALUES (9,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (9,'updated_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (10,'created_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (10,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (10,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (10,'id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (10,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (10,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (10,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (10,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (10,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (10,'updated_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (11,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (11,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (11,'created_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (11,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (11,'id',NULL,5);
INSERT INTO "tusk_change_values" VALUES (11,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (11,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (11,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (11,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (11,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (11,'summary',NULL,'Export the orders as spreadsheets');
INSERT INTO "tusk_change_values" VALUES (11,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (11,'updated_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (12,'created_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (12,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (12,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (12,'id',NULL,5);
INSERT INTO "tusk_change_values" VALUES (12,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (12,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (12,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (12,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (12,'task_id',NULL,5);
INSERT INTO "tusk_change_values" VALUES (12,'updated_at',NULL,'2026-12-24 12:15:30');
INSERT INTO "tusk_change_values" VALUES (13,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (13,'complexity',NULL,'S');
INSERT INTO "tusk_change_values" VALUES (13,'created_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (13,'description',NULL,'');
INSERT INTO "tusk_change_values" VALUES (13,'id',NULL,6);
INSERT INTO "tusk_change_values" VALUES (13,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (13,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (13,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (13,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (13,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (13,'summary',NULL,'Fetch exchange rates daily');
INSERT INTO "tusk_change_values" VALUES (13,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (13,'updated_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (14,'created_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (14,'criterion',NULL,'Rates are under a day old');
INSERT INTO "tusk_change_values" VALUES (14,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (14,'id',NULL,6);
INSERT INTO "tusk_change_values" VALUES (14,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (14,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (14,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (14,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (14,'task_id',NULL,6);
INSERT INTO "tusk_change_values" VALUES (14,'updated_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (15,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (15,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (15,'created_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (15,'description',NULL,'');
INSERT INTO "tusk_change_values" VALUES (15,'expires_at',NULL,'2027-02-22 12:15:31');
INSERT INTO "tusk_change_values" VALUES (15,'id',NULL,7);
INSERT INTO "tusk_change_values" VALUES (15,'is_deferred',NULL,1);
INSERT INTO "tusk_change_values" VALUES (15,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (15,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (15,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (15,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (15,'summary',NULL,'[Deferred] Show prices in 円 and €');
INSERT INTO "tusk_change_values" VALUES (15,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (15,'updated_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (16,'created_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (16,'criterion',NULL,'Both show');
INSERT INTO "tusk_change_values" VALUES (16,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (16,'id',NULL,7);
INSERT INTO "tusk_change_values" VALUES (16,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (16,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (16,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (16,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (16,'task_id',NULL,7);
INSERT INTO "tusk_change_values" VALUES (16,'updated_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (17,'created_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (17,'depends_on_id',NULL,6);
INSERT INTO "tusk_change_values" VALUES (17,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (17,'task_id',NULL,7);
INSERT INTO "tusk_change_values" VALUES (18,'description','Users ask for it','Line one'||char(13)||''||char(10)||'Line two	\ ; -- end');
INSERT INTO "tusk_change_values" VALUES (18,'priority','Medium','Low');
INSERT INTO "tusk_change_values" VALUES (18,'updated_at','2026-12-24 12:15:30','2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (19,'domain',NULL,'web');
INSERT INTO "tusk_change_values" VALUES (20,'domain',NULL,'web');
INSERT INTO "tusk_change_values" VALUES (20,'updated_at','2026-12-24 12:15:30','2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (21,'created_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (21,'criterion',NULL,'A stranger''s check passes');
INSERT INTO "tusk_change_values" VALUES (21,'criterion_type',NULL,'test');
INSERT INTO "tusk_change_values" VALUES (21,'id',NULL,8);
INSERT INTO "tusk_change_values" VALUES (21,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (21,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (21,'is_untrusted',NULL,1);
INSERT INTO "tusk_change_values" VALUES (21,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (21,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (21,'updated_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (21,'verification_spec',NULL,'test -f carts.txt');
INSERT INTO "tusk_change_values" VALUES (22,'created_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (22,'criterion',NULL,'The guide exists');
INSERT INTO "tusk_change_values" VALUES (22,'criterion_type',NULL,'code');
INSERT INTO "tusk_change_values" VALUES (22,'id',NULL,9);
INSERT INTO "tusk_change_values" VALUES (22,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (22,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (22,'is_untrusted',NULL,1);
INSERT INTO "tusk_change_values" VALUES (22,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (22,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (22,'updated_at',NULL,'2026-12-24 12:15:31');
INSERT INTO "tusk_change_values" VALUES (22,'verification_spec',NULL,'test -f GUIDE.md');
INSERT INTO "tusk_change_values" VALUES (23,'is_untrusted',1,0);
INSERT INTO "tusk_change_values" VALUES (24,'updated_at','2026-12-24 12:15:31','2026-12-24 12:15:32');
INSERT INTO "tusk_change_values" VALUES (24,'verification_result',NULL,'{"passed":false,"output":"Exit status 1."}');
INSERT INTO "tusk_change_values" VALUES (25,'criterion','The guide exists','The README exists');
INSERT INTO "tusk_change_values" VALUES (25,'verification_result','{"passed":false,"output":"Exit status 1."}',NULL);
INSERT INTO "tusk_change_values" VALUES (25,'verification_spec','test -f GUIDE.md','test -f README.md');
INSERT INTO "tusk_change_values" VALUES (26,'completed_at',NULL,'2026-12-24 12:15:32');
INSERT INTO "tusk_change_values" VALUES (26,'is_completed',0,1);
INSERT INTO "tusk_change_values" VALUES (26,'verification_result',NULL,'{"passed":true,"output":""}');
INSERT INTO "tusk_change_values" VALUES (27,'completed_at','2026-12-24 12:15:32',NULL);
INSERT INTO "tusk_change_values" VALUES (27,'is_completed',1,0);
INSERT INTO "tusk_change_values" VALUES (27,'verification_result','{"passed":true,"output":""}',NULL);
INSERT INTO "tusk_change_values" VALUES (28,'created_at',NULL,'2026-12-24 12:15:32');
INSERT INTO "tusk_change_values" VALUES (28,'criterion',NULL,'The chain is reviewed');
INSERT INTO "tusk_change_values" VALUES (28,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (28,'id',NULL,10);
INSERT INTO "tusk_change_values" VALUES (28,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (28,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (28,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (28,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (28,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (28,'updated_at',NULL,'2026-12-24 12:15:32');
INSERT INTO "tusk_change_values" VALUES (29,'deferred_reason',NULL,'chain');
INSERT INTO "tusk_change_values" VALUES (29,'is_deferred',0,1);
INSERT INTO "tusk_change_values" VALUES (30,'completed_at',NULL,'2026-12-24 12:15:32');
INSERT INTO "tusk_change_values" VALUES (30,'is_completed',0,1);
INSERT INTO "tusk_change_values" VALUES (31,'created_at',NULL,'2026-12-24 12:15:33');
INSERT INTO "tusk_change_values" VALUES (31,'criterion',NULL,'It works on staging');
INSERT INTO "tusk_change_values" VALUES (31,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (31,'id',NULL,11);
INSERT INTO "tusk_change_values" VALUES (31,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (31,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (31,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (31,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (31,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (31,'updated_at',NULL,'2026-12-24 12:15:33');
INSERT INTO "tusk_change_values" VALUES (32,'deferred_reason',NULL,'There is no staging yet');
INSERT INTO "tusk_change_values" VALUES (32,'is_deferred',0,1);
INSERT INTO "tusk_change_values" VALUES (33,'created_at',NULL,'2026-12-24 12:15:33');
INSERT INTO "tusk_change_values" VALUES (33,'criterion',NULL,'Added by mistake');
INSERT INTO "tusk_change_values" VALUES (33,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (33,'id',NULL,12);
INSERT INTO "tusk_change_values" VALUES (33,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (33,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (33,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (33,'source',NULL,'pr_review');
INSERT INTO "tusk_change_values" VALUES (33,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (33,'updated_at',NULL,'2026-12-24 12:15:33');
INSERT INTO "tusk_change_values" VALUES (34,'created_at','2026-12-24 12:15:33',NULL);
INSERT INTO "tusk_change_values" VALUES (34,'criterion','Added by mistake',NULL);
INSERT INTO "tusk_change_values" VALUES (34,'criterion_type','manual',NULL);
INSERT INTO "tusk_change_values" VALUES (34,'id',12,NULL);
INSERT INTO "tusk_change_values" VALUES (34,'is_completed',0,NULL);
INSERT INTO "tusk_change_values" VALUES (34,'is_deferred',0,NULL);
INSERT INTO "tusk_change_values" VALUES (34,'is_untrusted',0,NULL);
INSERT INTO "tusk_change_values" VALUES (34,'source','pr_review',NULL);
INSERT INTO "tusk_change_values" VALUES (34,'task_id',4,NULL);
INSERT INTO "tusk_change_values" VALUES (34,'updated_at','2026-12-24 12:15:33',NULL);
INSERT INTO "tusk_change_values" VALUES (35,'created_at',NULL,'2026-12-24 12:15:33');
INSERT INTO "tusk_change_values" VALUES (35,'depends_on_id',NULL,2);
INSERT INTO "tusk_change_values" VALUES (35,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (35,'task_id',NULL,3);
INSERT INTO "tusk_change_values" VALUES (36,'created_at',NULL,'2026-12-24 12:15:33');
INSERT INTO "tusk_change_values" VALUES (36,'depends_on_id',NULL,2);
INSERT INTO "tusk_change_values" VALUES (36,'relationship_type',NULL,'contingent');
INSERT INTO "tusk_change_values" VALUES (36,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (37,'created_at',NULL,'2026-12-24 12:15:33');
INSERT INTO "tusk_change_values" VALUES (37,'depends_on_id',NULL,3);
INSERT INTO "tusk_change_values" VALUES (37,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (37,'task_id',NULL,4);
INSERT INTO "tusk_change_values" VALUES (38,'created_at','2026-12-24 12:15:33',NULL);
INSERT INTO "tusk_change_values" VALUES (38,'depends_on_id',3,NULL);
INSERT INTO "tusk_change_values" VALUES (38,'relationship_type','blocks',NULL);
INSERT INTO "tusk_change_values" VALUES (38,'task_id',4,NULL);
INSERT INTO "tusk_change_values" VALUES (39,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (39,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (39,'created_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (39,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (39,'expires_at',NULL,'2027-02-22 12:15:37');
INSERT INTO "tusk_change_values" VALUES (39,'id',NULL,8);
INSERT INTO "tusk_change_values" VALUES (39,'is_deferred',NULL,1);
INSERT INTO "tusk_change_values" VALUES (39,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (39,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (39,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (39,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (39,'summary',NULL,'[Deferred] Try a dark theme');
INSERT INTO "tusk_change_values" VALUES (39,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (39,'updated_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (40,'created_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (40,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (40,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (40,'id',NULL,13);
INSERT INTO "tusk_change_values" VALUES (40,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (40,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (40,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (40,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (40,'task_id',NULL,8);
INSERT INTO "tusk_change_values" VALUES (40,'updated_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (41,'complexity','M',NULL);
INSERT INTO "tusk_change_values" VALUES (41,'expires_at','2027-02-22 12:15:37','2020-01-01 00:00:00');
INSERT INTO "tusk_change_values" VALUES (42,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (42,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (42,'created_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (42,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (42,'id',NULL,9);
INSERT INTO "tusk_change_values" VALUES (42,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (42,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (42,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (42,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (42,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (42,'summary',NULL,'Let users pick colours');
INSERT INTO "tusk_change_values" VALUES (42,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (42,'updated_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (43,'created_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (43,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (43,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (43,'id',NULL,14);
INSERT INTO "tusk_change_values" VALUES (43,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (43,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (43,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (43,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (43,'task_id',NULL,9);
INSERT INTO "tusk_change_values" VALUES (43,'updated_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (44,'created_at',NULL,'2026-12-24 12:15:37');
INSERT INTO "tusk_change_values" VALUES (44,'depends_on_id',NULL,8);
INSERT INTO "tusk_change_values" VALUES (44,'relationship_type',NULL,'contingent');
INSERT INTO "tusk_change_values" VALUES (44,'task_id',NULL,9);
INSERT INTO "tusk_change_values" VALUES (45,'closed_at',NULL,'2026-12-24 12:15:38');
INSERT INTO "tusk_change_values" VALUES (45,'closed_reason',NULL,'expired');
INSERT INTO "tusk_change_values" VALUES (45,'priority_score',22,22);
INSERT INTO "tusk_change_values" VALUES (45,'status','To Do','Done');
INSERT INTO "tusk_change_values" VALUES (45,'updated_at','2026-12-24 12:15:37','2026-12-24 12:15:38');
INSERT INTO "tusk_change_values" VALUES (46,'description','Users ask for it','Users ask for it'||char(10)||''||char(10)||'Auto-closed as expired: it was deferred and passed its expiry date.');
INSERT INTO "tusk_change_values" VALUES (47,'closed_at',NULL,'2026-12-24 12:15:38');
INSERT INTO "tusk_change_values" VALUES (47,'closed_reason',NULL,'wont_do');
INSERT INTO "tusk_change_values" VALUES (47,'priority_score',20,20);
INSERT INTO "tusk_change_values" VALUES (47,'status','To Do','Done');
INSERT INTO "tusk_change_values" VALUES (47,'updated_at','2026-12-24 12:15:37','2026-12-24 12:15:38');
INSERT INTO "tusk_change_values" VALUES (48,'description','Users ask for it','Users ask for it'||char(10)||''||char(10)||'Auto-closed as wont_do: it was contingent on TASK-8, which closed as expired.');
INSERT INTO "tusk_change_values" VALUES (49,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (49,'started_at',NULL,'2026-12-24 12:15:38');
INSERT INTO "tusk_change_values" VALUES (49,'status','To Do','In Progress');
INSERT INTO "tusk_change_values" VALUES (49,'updated_at','2026-12-24 12:15:30','2026-12-24 12:15:38');
INSERT INTO "tusk_change_values" VALUES (50,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (50,'status','In Progress','To Do');
INSERT INTO "tusk_change_values" VALUES (50,'updated_at','2026-12-24 12:15:38','2026-12-24 12:15:39');
INSERT INTO "tusk_change_values" VALUES (51,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (51,'status','To Do','In Progress');
INSERT INTO "tusk_change_values" VALUES (52,'started_at','2026-12-24 12:15:38',NULL);
INSERT INTO "tusk_change_values" VALUES (53,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (53,'status','In Progress','To Do');
INSERT INTO "tusk_change_values" VALUES (54,'closed_at',NULL,'2026-12-24 12:15:39');
INSERT INTO "tusk_change_values" VALUES (54,'closed_reason',NULL,'duplicate');
INSERT INTO "tusk_change_values" VALUES (54,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (54,'status','To Do','Done');
INSERT INTO "tusk_change_values" VALUES (55,'closed_at','2026-12-24 12:15:39',NULL);
INSERT INTO "tusk_change_values" VALUES (55,'closed_reason','duplicate',NULL);
INSERT INTO "tusk_change_values" VALUES (55,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (55,'status','Done','To Do');
INSERT INTO "tusk_change_values" VALUES (56,'closed_at',NULL,'2026-12-24 12:15:39');
INSERT INTO "tusk_change_values" VALUES (56,'closed_reason',NULL,'duplicate');
INSERT INTO "tusk_change_values" VALUES (56,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (56,'status','To Do','Done');
INSERT INTO "tusk_change_values" VALUES (57,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (57,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (57,'created_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (57,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (57,'domain',NULL,'api');
INSERT INTO "tusk_change_values" VALUES (57,'id',NULL,10);
INSERT INTO "tusk_change_values" VALUES (57,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (57,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (57,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (57,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (57,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (57,'summary',NULL,'Add a login form');
INSERT INTO "tusk_change_values" VALUES (57,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (57,'updated_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (58,'created_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (58,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (58,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (58,'id',NULL,15);
INSERT INTO "tusk_change_values" VALUES (58,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (58,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (58,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (58,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (58,'task_id',NULL,10);
INSERT INTO "tusk_change_values" VALUES (58,'updated_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (59,'created_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (59,'criterion',NULL,'The form exists');
INSERT INTO "tusk_change_values" VALUES (59,'criterion_type',NULL,'test');
INSERT INTO "tusk_change_values" VALUES (59,'id',NULL,16);
INSERT INTO "tusk_change_values" VALUES (59,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (59,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (59,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (59,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (59,'task_id',NULL,10);
INSERT INTO "tusk_change_values" VALUES (59,'updated_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (59,'verification_spec',NULL,'test -f src/login.js');
INSERT INTO "tusk_change_values" VALUES (60,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (60,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (60,'created_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (60,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (60,'fixes_task_id',NULL,10);
INSERT INTO "tusk_change_values" VALUES (60,'id',NULL,11);
INSERT INTO "tusk_change_values" VALUES (60,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (60,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (60,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (60,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (60,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (60,'summary',NULL,'Offer a password reset');
INSERT INTO "tusk_change_values" VALUES (60,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (60,'updated_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (61,'created_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (61,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (61,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (61,'id',NULL,17);
INSERT INTO "tusk_change_values" VALUES (61,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (61,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (61,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (61,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (61,'task_id',NULL,11);
INSERT INTO "tusk_change_values" VALUES (61,'updated_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (62,'created_at',NULL,'2026-12-24 12:15:40');
INSERT INTO "tusk_change_values" VALUES (62,'depends_on_id',NULL,10);
INSERT INTO "tusk_change_values" VALUES (62,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (62,'task_id',NULL,11);
INSERT INTO "tusk_change_values" VALUES (63,'priority_score',25,25);
INSERT INTO "tusk_change_values" VALUES (63,'started_at',NULL,'2026-12-24 12:15:41');
INSERT INTO "tusk_change_values" VALUES (63,'status','To Do','In Progress');
INSERT INTO "tusk_change_values" VALUES (63,'updated_at','2026-12-24 12:15:40','2026-12-24 12:15:41');
INSERT INTO "tusk_change_values" VALUES (64,'commit_hash',NULL,'47659fc');
INSERT INTO "tusk_change_values" VALUES (64,'committed_at',NULL,'2026-12-24 12:15:44');
INSERT INTO "tusk_change_values" VALUES (64,'completed_at',NULL,'2026-12-24 12:15:44');
INSERT INTO "tusk_change_values" VALUES (64,'is_completed',0,1);
INSERT INTO "tusk_change_values" VALUES (64,'updated_at','2026-12-24 12:15:40','2026-12-24 12:15:44');
INSERT INTO "tusk_change_values" VALUES (65,'cost_dollars',NULL,0.009);
INSERT INTO "tusk_change_values" VALUES (65,'tokens_in',NULL,2000);
INSERT INTO "tusk_change_values" VALUES (65,'tokens_out',NULL,200);
INSERT INTO "tusk_change_values" VALUES (66,'commit_hash',NULL,'47659fc');
INSERT INTO "tusk_change_values" VALUES (66,'committed_at',NULL,'2026-12-24 12:15:44');
INSERT INTO "tusk_change_values" VALUES (66,'completed_at',NULL,'2026-12-24 12:15:45');
INSERT INTO "tusk_change_values" VALUES (66,'is_completed',0,1);
INSERT INTO "tusk_change_values" VALUES (66,'updated_at','2026-12-24 12:15:40','2026-12-24 12:15:45');
INSERT INTO "tusk_change_values" VALUES (66,'verification_result',NULL,'{"passed":true,"output":""}');
INSERT INTO "tusk_change_values" VALUES (67,'cost_dollars',0.009,0.0045);
INSERT INTO "tusk_change_values" VALUES (67,'tokens_in',2000,1000);
INSERT INTO "tusk_change_values" VALUES (67,'tokens_out',200,100);
INSERT INTO "tusk_change_values" VALUES (68,'cost_dollars',NULL,0.0045);
INSERT INTO "tusk_change_values" VALUES (68,'tokens_in',NULL,1000);
INSERT INTO "tusk_change_values" VALUES (68,'tokens_out',NULL,100);
INSERT INTO "tusk_change_values" VALUES (69,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (69,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (69,'created_at',NULL,'2026-12-24 12:15:45');
INSERT INTO "tusk_change_values" VALUES (69,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (69,'id',NULL,12);
INSERT INTO "tusk_change_values" VALUES (69,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (69,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (69,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (69,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (69,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (69,'summary',NULL,'Translate the help pages');
INSERT INTO "tusk_change_values" VALUES (69,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (69,'updated_at',NULL,'2026-12-24 12:15:45');
INSERT INTO "tusk_change_values" VALUES (70,'created_at',NULL,'2026-12-24 12:15:45');
INSERT INTO "tusk_change_values" VALUES (70,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (70,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (70,'id',NULL,18);
INSERT INTO "tusk_change_values" VALUES (70,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (70,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (70,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (70,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (70,'task_id',NULL,12);
INSERT INTO "tusk_change_values" VALUES (70,'updated_at',NULL,'2026-12-24 12:15:45');
INSERT INTO "tusk_change_values" VALUES (71,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (71,'started_at',NULL,'2026-12-24 12:15:45');
INSERT INTO "tusk_change_values" VALUES (71,'status','To Do','In Progress');
INSERT INTO "tusk_change_values" VALUES (72,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (72,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (72,'created_at',NULL,'2026-12-24 12:15:48');
INSERT INTO "tusk_change_values" VALUES (72,'description',NULL,'Remember the last user name');
INSERT INTO "tusk_change_values" VALUES (72,'domain',NULL,'api');
INSERT INTO "tusk_change_values" VALUES (72,'expires_at',NULL,'2027-02-22 12:15:48');
INSERT INTO "tusk_change_values" VALUES (72,'id',NULL,13);
INSERT INTO "tusk_change_values" VALUES (72,'is_deferred',NULL,1);
INSERT INTO "tusk_change_values" VALUES (72,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (72,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (72,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (72,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (72,'summary',NULL,'[Deferred] Remember the last user name');
INSERT INTO "tusk_change_values" VALUES (72,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (72,'updated_at',NULL,'2026-12-24 12:15:48');
INSERT INTO "tusk_change_values" VALUES (73,'created_at',NULL,'2026-12-24 12:15:48');
INSERT INTO "tusk_change_values" VALUES (73,'criterion',NULL,'Address deferred finding: Remember the last user name');
INSERT INTO "tusk_change_values" VALUES (73,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (73,'id',NULL,19);
INSERT INTO "tusk_change_values" VALUES (73,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (73,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (73,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (73,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (73,'task_id',NULL,13);
INSERT INTO "tusk_change_values" VALUES (73,'updated_at',NULL,'2026-12-24 12:15:48');
INSERT INTO "tusk_change_values" VALUES (74,'merge_base_sha',NULL,'b916f1b969bec4dcef3b38af660fab825b77ed6f');
INSERT INTO "tusk_change_values" VALUES (74,'merge_commit_sha',NULL,'0f8d0ceca8895e0a8ee4eb622d22366df8b8c31b');
INSERT INTO "tusk_change_values" VALUES (74,'updated_at','2026-12-24 12:15:45','2026-12-24 12:15:50');
INSERT INTO "tusk_change_values" VALUES (75,'closed_at',NULL,'2026-12-24 12:15:50');
INSERT INTO "tusk_change_values" VALUES (75,'closed_reason',NULL,'completed');
INSERT INTO "tusk_change_values" VALUES (75,'priority_score',25,25);
INSERT INTO "tusk_change_values" VALUES (75,'status','In Progress','Done');
INSERT INTO "tusk_change_values" VALUES (76,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (76,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (76,'created_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (76,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (76,'id',NULL,14);
INSERT INTO "tusk_change_values" VALUES (76,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (76,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (76,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (76,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (76,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (76,'summary',NULL,'Resize uploaded photos');
INSERT INTO "tusk_change_values" VALUES (76,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (76,'updated_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (77,'created_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (77,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (77,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (77,'id',NULL,20);
INSERT INTO "tusk_change_values" VALUES (77,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (77,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (77,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (77,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (77,'task_id',NULL,14);
INSERT INTO "tusk_change_values" VALUES (77,'updated_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (78,'priority_score',23,23);
INSERT INTO "tusk_change_values" VALUES (78,'started_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (78,'status','To Do','In Progress');
INSERT INTO "tusk_change_values" VALUES (79,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (79,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (79,'created_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (79,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (79,'id',NULL,15);
INSERT INTO "tusk_change_values" VALUES (79,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (79,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (79,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (79,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (79,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (79,'summary',NULL,'Cache the front page');
INSERT INTO "tusk_change_values" VALUES (79,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (79,'updated_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (80,'created_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (80,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (80,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (80,'id',NULL,21);
INSERT INTO "tusk_change_values" VALUES (80,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (80,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (80,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (80,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (80,'task_id',NULL,15);
INSERT INTO "tusk_change_values" VALUES (80,'updated_at',NULL,'2026-12-24 12:15:53');
INSERT INTO "tusk_change_values" VALUES (81,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (81,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (81,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (81,'description',NULL,'By hand takes too long');
INSERT INTO "tusk_change_values" VALUES (81,'domain',NULL,'api');
INSERT INTO "tusk_change_values" VALUES (81,'id',NULL,16);
INSERT INTO "tusk_change_values" VALUES (81,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (81,'priority',NULL,'High');
INSERT INTO "tusk_change_values" VALUES (81,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (81,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (81,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (81,'summary',NULL,'Print delivery labels');
INSERT INTO "tusk_change_values" VALUES (81,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (81,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (82,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (82,'criterion',NULL,'One prints');
INSERT INTO "tusk_change_values" VALUES (82,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (82,'id',NULL,22);
INSERT INTO "tusk_change_values" VALUES (82,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (82,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (82,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (82,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (82,'task_id',NULL,16);
INSERT INTO "tusk_change_values" VALUES (82,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (83,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (83,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (83,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (83,'description',NULL,'By hand takes too long');
INSERT INTO "tusk_change_values" VALUES (83,'id',NULL,17);
INSERT INTO "tusk_change_values" VALUES (83,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (83,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (83,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (83,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (83,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (83,'summary',NULL,'Order a thermal printer');
INSERT INTO "tusk_change_values" VALUES (83,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (83,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (84,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (84,'criterion',NULL,'It came');
INSERT INTO "tusk_change_values" VALUES (84,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (84,'id',NULL,23);
INSERT INTO "tusk_change_values" VALUES (84,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (84,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (84,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (84,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (84,'task_id',NULL,17);
INSERT INTO "tusk_change_values" VALUES (84,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (85,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (85,'depends_on_id',NULL,16);
INSERT INTO "tusk_change_values" VALUES (85,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (85,'task_id',NULL,17);
INSERT INTO "tusk_change_values" VALUES (86,'created_at','2026-12-24 12:15:58',NULL);
INSERT INTO "tusk_change_values" VALUES (86,'depends_on_id',16,NULL);
INSERT INTO "tusk_change_values" VALUES (86,'relationship_type','blocks',NULL);
INSERT INTO "tusk_change_values" VALUES (86,'task_id',17,NULL);
INSERT INTO "tusk_change_values" VALUES (87,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (87,'depends_on_id',NULL,16);
INSERT INTO "tusk_change_values" VALUES (87,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (87,'task_id',NULL,17);
INSERT INTO "tusk_change_values" VALUES (88,'complexity','M','XS');
INSERT INTO "tusk_change_values" VALUES (89,'priority_score',95,95);
INSERT INTO "tusk_change_values" VALUES (89,'started_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (89,'status','To Do','In Progress');
INSERT INTO "tusk_change_values" VALUES (90,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (90,'criterion',NULL,'It exists');
INSERT INTO "tusk_change_values" VALUES (90,'criterion_type',NULL,'file');
INSERT INTO "tusk_change_values" VALUES (90,'id',NULL,24);
INSERT INTO "tusk_change_values" VALUES (90,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (90,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (90,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (90,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (90,'task_id',NULL,16);
INSERT INTO "tusk_change_values" VALUES (90,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (90,'verification_spec',NULL,'labels.txt');
INSERT INTO "tusk_change_values" VALUES (91,'verification_result',NULL,'{"passed":false,"output":"No file matches labels.txt"}');
INSERT INTO "tusk_change_values" VALUES (92,'commit_hash',NULL,'ad0c5a3');
INSERT INTO "tusk_change_values" VALUES (92,'committed_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (92,'completed_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (92,'is_completed',0,1);
INSERT INTO "tusk_change_values" VALUES (93,'commit_hash',NULL,'ad0c5a3');
INSERT INTO "tusk_change_values" VALUES (93,'committed_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (93,'completed_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (93,'is_completed',0,1);
INSERT INTO "tusk_change_values" VALUES (93,'verification_result','{"passed":false,"output":"No file matches labels.txt"}','{"passed":true,"output":"Found labels.txt"}');
INSERT INTO "tusk_change_values" VALUES (94,'closed_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (94,'closed_reason',NULL,'completed');
INSERT INTO "tusk_change_values" VALUES (94,'priority_score',95,95);
INSERT INTO "tusk_change_values" VALUES (94,'status','In Progress','Done');
INSERT INTO "tusk_change_values" VALUES (95,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (95,'closed_reason',NULL,'completed');
INSERT INTO "tusk_change_values" VALUES (95,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (95,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (95,'description',NULL,'Imported from CSV: SHOP-1');
INSERT INTO "tusk_change_values" VALUES (95,'id',NULL,18);
INSERT INTO "tusk_change_values" VALUES (95,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (95,'priority',NULL,'High');
INSERT INTO "tusk_change_values" VALUES (95,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (95,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (95,'status',NULL,'Done');
INSERT INTO "tusk_change_values" VALUES (95,'summary',NULL,'Rename the café');
INSERT INTO "tusk_change_values" VALUES (95,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (95,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (96,'completed_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (96,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (96,'criterion',NULL,'The sign is new');
INSERT INTO "tusk_change_values" VALUES (96,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (96,'id',NULL,25);
INSERT INTO "tusk_change_values" VALUES (96,'is_completed',NULL,1);
INSERT INTO "tusk_change_values" VALUES (96,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (96,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (96,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (96,'task_id',NULL,18);
INSERT INTO "tusk_change_values" VALUES (96,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (97,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (97,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (97,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (97,'description',NULL,'Imported from CSV: SHOP-2');
INSERT INTO "tusk_change_values" VALUES (97,'id',NULL,19);
INSERT INTO "tusk_change_values" VALUES (97,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (97,'priority',NULL,'Low');
INSERT INTO "tusk_change_values" VALUES (97,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (97,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (97,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (97,'summary',NULL,'Reprint the menus');
INSERT INTO "tusk_change_values" VALUES (97,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (97,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (98,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (98,'criterion',NULL,'They are on the tables');
INSERT INTO "tusk_change_values" VALUES (98,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (98,'id',NULL,26);
INSERT INTO "tusk_change_values" VALUES (98,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (98,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (98,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (98,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (98,'task_id',NULL,19);
INSERT INTO "tusk_change_values" VALUES (98,'updated_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (99,'created_at',NULL,'2026-12-24 12:15:58');
INSERT INTO "tusk_change_values" VALUES (99,'depends_on_id',NULL,18);
INSERT INTO "tusk_change_values" VALUES (99,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (99,'task_id',NULL,19);
INSERT INTO "tusk_change_values" VALUES (100,'bakeoff_shadow',NULL,0);
INSERT INTO "tusk_change_values" VALUES (100,'complexity',NULL,'M');
INSERT INTO "tusk_change_values" VALUES (100,'created_at',NULL,'2026-12-24 12:16:01');
INSERT INTO "tusk_change_values" VALUES (100,'description',NULL,'Users ask for it');
INSERT INTO "tusk_change_values" VALUES (100,'id',NULL,20);
INSERT INTO "tusk_change_values" VALUES (100,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (100,'priority',NULL,'Medium');
INSERT INTO "tusk_change_values" VALUES (100,'priority_score',NULL,0);
INSERT INTO "tusk_change_values" VALUES (100,'scope_enforced',NULL,1);
INSERT INTO "tusk_change_values" VALUES (100,'status',NULL,'To Do');
INSERT INTO "tusk_change_values" VALUES (100,'summary',NULL,'Count the stock ☕');
INSERT INTO "tusk_change_values" VALUES (100,'task_type',NULL,'feature');
INSERT INTO "tusk_change_values" VALUES (100,'updated_at',NULL,'2026-12-24 12:16:01');
INSERT INTO "tusk_change_values" VALUES (101,'created_at',NULL,'2026-12-24 12:16:01');
INSERT INTO "tusk_change_values" VALUES (101,'criterion',NULL,'It is done');
INSERT INTO "tusk_change_values" VALUES (101,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (101,'id',NULL,27);
INSERT INTO "tusk_change_values" VALUES (101,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (101,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (101,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (101,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (101,'task_id',NULL,20);
INSERT INTO "tusk_change_values" VALUES (101,'updated_at',NULL,'2026-12-24 12:16:01');
INSERT INTO "tusk_change_values" VALUES (102,'created_at',NULL,'2026-12-24 12:16:01');
INSERT INTO "tusk_change_values" VALUES (102,'criterion',NULL,'The shelves are counted');
INSERT INTO "tusk_change_values" VALUES (102,'criterion_type',NULL,'manual');
INSERT INTO "tusk_change_values" VALUES (102,'id',NULL,28);
INSERT INTO "tusk_change_values" VALUES (102,'is_completed',NULL,0);
INSERT INTO "tusk_change_values" VALUES (102,'is_deferred',NULL,0);
INSERT INTO "tusk_change_values" VALUES (102,'is_untrusted',NULL,0);
INSERT INTO "tusk_change_values" VALUES (102,'source',NULL,'original');
INSERT INTO "tusk_change_values" VALUES (102,'task_id',NULL,20);
INSERT INTO "tusk_change_values" VALUES (102,'updated_at',NULL,'2026-12-24 12:16:01');
INSERT INTO "tusk_change_values" VALUES (103,'created_at',NULL,'2026-12-24 12:16:01');
INSERT INTO "tusk_change_values" VALUES (103,'depends_on_id',NULL,2);
INSERT INTO "tusk_change_values" VALUES (103,'relationship_type',NULL,'blocks');
INSERT INTO "tusk_change_values" VALUES (103,'task_id',NULL,20);
INSERT INTO "tusk_change_values" VALUES (104,'created_at','2026-12-24 12:16:01',NULL);
INSERT INTO "tusk_change_values" VALUES (104,'criterion','It is done',NULL);
INSERT INTO "tusk_change_values" VALUES (104,'criterion_type','manual',NULL);
INSERT INTO "tusk_change_values" VALUES (104,'id',27,NULL);
INSERT INTO "tusk_change_values" VALUES (104,'is_completed',0,NULL);
INSERT INTO "tusk_change_values" VALUES (104,'is_deferred',0,NULL);
INSERT INTO "tusk_change_values" VALUES (104,'is_untrusted',0,NULL);
INSERT INTO "tusk_change_values" VALUES (104,'source','original',NULL);
INSERT INTO "tusk_change_values" VALUES (104,'task_id',20,NULL);
INSERT INTO "tusk_change_values" VALUES (104,'updated_at','2026-12-24 12:16:01',NULL);
INSERT INTO "tusk_change_values" VALUES (105,'priority','Medium','Highest');
INSERT INTO "tusk_change_values" VALUES (105,'summary','Count the stock ☕','Count the stock weekly');
CREATE TABLE imported_tasks (
  task_id INTEGER PRIMARY KEY REFERENCES tasks ON DELETE CASCADE,
  -- The kind of tracker, as given to `tusk import --from`.
  source TEXT NOT NULL,
  -- Shared by the records of one backlog. It keeps apart two backlogs of one kind whose ids clash.
  backlog INTEGER NOT NULL,
  -- Where the record was last read: relative to the project when inside it.
  origin TEXT NOT NULL,
  source_id TEXT NOT NULL,
  -- JSON: the record as last imported. A later import compares both sides with it to see who changed what.
  record TEXT NOT NULL,
  -- JSON: the source ids of the dependencies that were linked, so that one removed here does not come back.
  linked TEXT NOT NULL DEFAULT '[]'
);
INSERT INTO "imported_tasks" VALUES (18,'csv',1,'/example/shop.csv','SHOP-1','{"sourceId":"SHOP-1","body":"","values":{"summary":"Rename the café","is_deferred":0,"status":"Done","closed_reason":"completed","priority":"High","task_type":"feature","assignee":null,"domain":null,"complexity":"M","started_at":null,"closed_at":null,"not_before":null,"description":"Imported from CSV: SHOP-1"},"createdAt":null,"updatedAt":null,"criteria":[{"criterion":"The sign is new","is_completed":1,"criterion_type":"manual","verification_spec":null}],"notes":[{"note":"Comment:\nAgreed in spring","created_at":null}],"dependsOn":[]}','[]');
INSERT INTO "imported_tasks" VALUES (19,'csv',1,'/example/shop.csv','SHOP-2','{"sourceId":"SHOP-2","body":"","values":{"summary":"Reprint the menus","is_deferred":0,"status":"To Do","closed_reason":null,"priority":"Low","task_type":"feature","assignee":null,"domain":null,"complexity":"M","started_at":null,"closed_at":null,"not_before":null,"description":"Imported from CSV: SHOP-2"},"createdAt":null,"updatedAt":null,"criteria":[{"criterion":"They are on the tables","is_completed":0,"criterion_type":"manual","verification_spec":null}],"notes":[],"dependsOn":["SHOP-1"]}','["SHOP-1"]');
CREATE TABLE own_notes (id INTEGER PRIMARY KEY, task_id INTEGER REFERENCES tasks, body TEXT, amount, picture BLOB);
INSERT INTO "own_notes" VALUES (1,2,'Привет',9007199254740993,X'00FF');
INSERT INTO "own_notes" VALUES (2,NULL,'',0.1,NULL);
DELETE FROM sqlite_sequence;
INSERT INTO "sqlite_sequence" VALUES ('acceptance_criteria',28);
INSERT INTO "sqlite_sequence" VALUES ('code_reviews',4);
INSERT INTO "sqlite_sequence" VALUES ('conventions',2);
INSERT INTO "sqlite_sequence" VALUES ('external_blockers',3);
INSERT INTO "sqlite_sequence" VALUES ('glossary',1);
INSERT INTO "sqlite_sequence" VALUES ('jots',1);
INSERT INTO "sqlite_sequence" VALUES ('lint_rules',2);
INSERT INTO "sqlite_sequence" VALUES ('objectives',1);
INSERT INTO "sqlite_sequence" VALUES ('pillars',3);
INSERT INTO "sqlite_sequence" VALUES ('plans',1);
INSERT INTO "sqlite_sequence" VALUES ('precheck_verdicts',1);
INSERT INTO "sqlite_sequence" VALUES ('retro_findings',1);
INSERT INTO "sqlite_sequence" VALUES ('review_comments',3);
INSERT INTO "sqlite_sequence" VALUES ('skill_runs',3);
INSERT INTO "sqlite_sequence" VALUES ('task_context_items',8);
INSERT INTO "sqlite_sequence" VALUES ('task_progress',9);
INSERT INTO "sqlite_sequence" VALUES ('task_scope',1);
INSERT INTO "sqlite_sequence" VALUES ('task_sessions',6);
INSERT INTO "sqlite_sequence" VALUES ('task_status_transitions',16);
INSERT INTO "sqlite_sequence" VALUES ('task_workspaces',2);
INSERT INTO "sqlite_sequence" VALUES ('tasks',20);
INSERT INTO "sqlite_sequence" VALUES ('test_runs',3);
INSERT INTO "sqlite_sequence" VALUES ('tool_call_events',20);
INSERT INTO "sqlite_sequence" VALUES ('tool_call_stats',24);
INSERT INTO "sqlite_sequence" VALUES ('tusk_steps',70);
CREATE INDEX tasks_by_rank ON tasks (status, priority_score DESC, id);
CREATE INDEX tasks_by_fixed_task ON tasks (fixes_task_id) WHERE fixes_task_id IS NOT NULL;
CREATE INDEX task_dependencies_by_upstream ON task_dependencies (depends_on_id);
CREATE INDEX acceptance_criteria_by_task ON acceptance_criteria (task_id);
CREATE INDEX external_blockers_by_task ON external_blockers (task_id);
CREATE INDEX task_progress_by_task ON task_progress (task_id);
CREATE INDEX task_sessions_by_task ON task_sessions (task_id);
CREATE UNIQUE INDEX task_sessions_one_open ON task_sessions (task_id) WHERE ended_at IS NULL;
CREATE INDEX task_status_transitions_by_task ON task_status_transitions (task_id);
CREATE INDEX code_reviews_by_task ON code_reviews (task_id);
CREATE INDEX review_comments_by_review ON review_comments (review_id);
CREATE INDEX skill_runs_by_task ON skill_runs (task_id);
CREATE INDEX tool_call_events_by_session ON tool_call_events (session_id);
CREATE INDEX tool_call_events_by_criterion ON tool_call_events (criterion_id);
CREATE INDEX tool_call_events_by_skill_run ON tool_call_events (skill_run_id);
CREATE INDEX task_context_items_by_task ON task_context_items (task_id);
CREATE VIEW tusk_dependency_holds AS
SELECT link.task_id, 'dependency' AS block_reason, link.depends_on_id AS blocking_id,
  coalesce(upstream.summary, '(missing task)') AS blocking_summary
FROM task_dependencies link
LEFT JOIN tasks upstream ON upstream.id = link.depends_on_id
WHERE link.relationship_type = 'blocks' AND upstream.status IS NOT 'Done';
CREATE VIEW tusk_blocker_holds AS
SELECT task_id, 'external_blocker' AS block_reason, id AS blocking_id, description AS blocking_summary
FROM external_blockers
WHERE is_resolved = 0;
CREATE VIEW tusk_holds AS
SELECT * FROM tusk_dependency_holds
UNION ALL
SELECT * FROM tusk_blocker_holds;
CREATE VIEW tusk_workable_tasks AS
SELECT *
FROM tasks task
WHERE status <> 'Done' AND bakeoff_shadow = 0
  AND (not_before IS NULL OR (datetime(not_before) > datetime('now')) IS NOT 1)
  AND NOT EXISTS (SELECT 1 FROM tusk_dependency_holds hold WHERE hold.task_id = task.id)
  AND NOT EXISTS (SELECT 1 FROM tusk_blocker_holds hold WHERE hold.task_id = task.id);
CREATE VIEW v_ready_tasks AS
SELECT * FROM tusk_workable_tasks WHERE status = 'To Do';
CREATE VIEW v_chain_heads AS
SELECT *
FROM tusk_workable_tasks task
WHERE EXISTS (
  SELECT 1
  FROM task_dependencies link
  JOIN tasks dependent ON dependent.id = link.task_id
  WHERE link.depends_on_id = task.id AND dependent.status <> 'Done'
);
CREATE VIEW v_blocked_tasks AS
SELECT task.id, task.summary, task.status, task.priority, task.domain, task.assignee,
  hold.block_reason, hold.blocking_id, hold.blocking_summary
FROM tusk_holds hold
JOIN tasks task ON task.id = hold.task_id
WHERE task.status <> 'Done' AND task.bakeoff_shadow = 0;
CREATE VIEW v_criteria_coverage AS
SELECT task.id AS task_id, task.summary,
  count(criterion.id) AS total_criteria,
  count(CASE WHEN criterion.is_completed = 1 THEN 1 END) AS completed_criteria,
  count(CASE WHEN criterion.is_completed = 0 THEN 1 END) AS remaining_criteria
FROM tasks task
LEFT JOIN acceptance_criteria criterion ON criterion.task_id = task.id AND criterion.is_deferred IS NOT 1
WHERE task.bakeoff_shadow = 0
GROUP BY task.id;
CREATE VIEW task_metrics AS
SELECT task.*,
  count(session.id) AS session_count,
  sum(session.duration_seconds) AS total_duration_seconds,
  sum(session.cost_dollars) AS total_cost,
  sum(session.tokens_in) AS total_tokens_in,
  sum(session.tokens_out) AS total_tokens_out,
  sum(session.lines_added) AS total_lines_added,
  sum(session.lines_removed) AS total_lines_removed,
  sum(session.request_count) AS total_request_count,
  (SELECT count(*) FROM task_status_transitions WHERE task_id = task.id AND to_status = 'To Do') AS reopen_count
FROM tasks task
LEFT JOIN task_sessions session ON session.task_id = task.id
WHERE task.bakeoff_shadow = 0
GROUP BY task.id;
CREATE VIEW v_velocity AS
SELECT strftime('%Y-W%W', coalesce(closed_at, updated_at)) AS week,
  count(*) AS task_count,
  avg(total_cost) AS avg_cost,
  avg(total_tokens_in) AS avg_tokens_in,
  avg(total_tokens_out) AS avg_tokens_out
FROM task_metrics
WHERE status = 'Done' AND closed_reason = 'completed'
GROUP BY week;
CREATE INDEX tusk_changes_by_step ON tusk_changes (step_id);
CREATE VIEW tusk_next_change AS
SELECT coalesce((SELECT max(id) FROM tusk_changes), 0) + 1 AS id
WHERE NOT EXISTS (SELECT 1 FROM tusk_meta WHERE key = 'history_paused');
CREATE TRIGGER tusk_file_change AFTER INSERT ON tusk_changes
BEGIN
  INSERT INTO tusk_steps (command)
  SELECT NULL WHERE NEW.step_id IS NULL AND NOT EXISTS (
    SELECT 1 FROM tusk_steps
    WHERE id = (SELECT max(id) FROM tusk_steps) AND command IS NULL
      AND started_at = strftime('%Y-%m-%d %H:%M:%f', 'now'));
  UPDATE tusk_changes SET step_id = (SELECT max(id) FROM tusk_steps) WHERE id = NEW.id AND step_id IS NULL;
  UPDATE tusk_steps
  SET bytes = min(8000000, bytes + 80 + (
    SELECT total(24 + ifnull(length(CAST(old_value AS BLOB)), 0) + ifnull(length(CAST(new_value AS BLOB)), 0))
    FROM tusk_change_values WHERE change_id = NEW.id))
  WHERE id = (SELECT step_id FROM tusk_changes WHERE id = NEW.id);
  UPDATE tusk_steps SET is_complete = 0
  WHERE id = (SELECT step_id FROM tusk_changes WHERE id = NEW.id) AND bytes = 8000000;
  DELETE FROM tusk_changes WHERE id = NEW.id AND NOT (SELECT is_complete FROM tusk_steps WHERE id = step_id);
END;
CREATE TRIGGER tusk_trim_steps AFTER INSERT ON tusk_steps
BEGIN
  DELETE FROM tusk_steps WHERE id <= NEW.id - 1000;
  DELETE FROM tusk_steps WHERE id <= CASE WHEN (SELECT sum(bytes) FROM tusk_steps) > 16000000 THEN (
    SELECT max(id) FROM (SELECT id, sum(bytes) OVER (ORDER BY id DESC) AS kept FROM tusk_steps) WHERE kept > 16000000
  ) END;
END;
CREATE TRIGGER tusk_forget_step AFTER DELETE ON tusk_steps
BEGIN
  DELETE FROM tusk_changes WHERE step_id = OLD.id;
END;
CREATE TRIGGER tusk_forget_change AFTER DELETE ON tusk_changes
BEGIN
  DELETE FROM tusk_change_values WHERE change_id = OLD.id;
END;
CREATE TRIGGER tusk_watch_tasks BEFORE INSERT ON tasks
BEGIN
  DELETE FROM tusk_meta WHERE key = 'replacing_tasks';
  INSERT INTO tusk_meta (key, value)
  SELECT 'replacing_tasks', '1' FROM tasks
  WHERE id = NEW.id;
END;
CREATE TRIGGER tusk_record_tasks_insert AFTER INSERT ON tasks
BEGIN
  INSERT INTO tusk_change_values (change_id, field, new_value)
  SELECT id, column1, column2 FROM tusk_next_change, (VALUES
    ('id', +NEW.id), ('summary', +NEW.summary), ('description', +NEW.description), ('status', +NEW.status),
    ('priority', +NEW.priority), ('domain', +NEW.domain), ('assignee', +NEW.assignee), ('task_type', +NEW.task_type),
    ('priority_score', +NEW.priority_score), ('expires_at', +NEW.expires_at), ('closed_reason', +NEW.closed_reason),
    ('complexity', +NEW.complexity), ('is_deferred', +NEW.is_deferred), ('workflow', +NEW.workflow),
    ('created_at', +NEW.created_at), ('updated_at', +NEW.updated_at), ('started_at', +NEW.started_at),
    ('closed_at', +NEW.closed_at), ('fixes_task_id', +NEW.fixes_task_id), ('bakeoff_id', +NEW.bakeoff_id),
    ('bakeoff_shadow', +NEW.bakeoff_shadow), ('not_before', +NEW.not_before),
    ('merge_commit_sha', +NEW.merge_commit_sha), ('merge_base_sha', +NEW.merge_base_sha),
    ('scope_enforced', +NEW.scope_enforced)
  ) WHERE column2 IS NOT NULL;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'tasks', NEW.id, NEW.id,
    iif(EXISTS (SELECT 1 FROM tusk_meta WHERE key = 'replacing_tasks'), 'replace', 'insert')
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_record_tasks_update AFTER UPDATE OF
  id, summary, description, status, priority, domain, assignee, task_type, expires_at, closed_reason, complexity,
  is_deferred, workflow, created_at, started_at, closed_at, fixes_task_id, bakeoff_id, bakeoff_shadow, not_before,
  merge_commit_sha, merge_base_sha, scope_enforced
ON tasks
WHEN (
  OLD.id, OLD.summary, OLD.description, OLD.status, OLD.priority, OLD.domain, OLD.assignee, OLD.task_type,
  OLD.expires_at, OLD.closed_reason, OLD.complexity, OLD.is_deferred, OLD.workflow, OLD.created_at, OLD.started_at,
  OLD.closed_at, OLD.fixes_task_id, OLD.bakeoff_id, OLD.bakeoff_shadow, OLD.not_before, OLD.merge_commit_sha,
  OLD.merge_base_sha, OLD.scope_enforced
) IS NOT (
  NEW.id, NEW.summary, NEW.description, NEW.status, NEW.priority, NEW.domain, NEW.assignee, NEW.task_type,
  NEW.expires_at, NEW.closed_reason, NEW.complexity, NEW.is_deferred, NEW.workflow, NEW.created_at, NEW.started_at,
  NEW.closed_at, NEW.fixes_task_id, NEW.bakeoff_id, NEW.bakeoff_shadow, NEW.not_before, NEW.merge_commit_sha,
  NEW.merge_base_sha, NEW.scope_enforced
)
BEGIN
  -- The score goes with a change of status, because a task that is Done is never scored again.
  INSERT INTO tusk_change_values (change_id, field, old_value, new_value)
  SELECT id, column1, column2, column3 FROM tusk_next_change, (VALUES
    ('id', +OLD.id, +NEW.id), ('summary', +OLD.summary, +NEW.summary),
    ('description', +OLD.description, +NEW.description), ('status', +OLD.status, +NEW.status),
    ('priority', +OLD.priority, +NEW.priority), ('domain', +OLD.domain, +NEW.domain),
    ('assignee', +OLD.assignee, +NEW.assignee), ('task_type', +OLD.task_type, +NEW.task_type),
    ('priority_score', +OLD.priority_score, +NEW.priority_score), ('expires_at', +OLD.expires_at, +NEW.expires_at),
    ('closed_reason', +OLD.closed_reason, +NEW.closed_reason), ('complexity', +OLD.complexity, +NEW.complexity),
    ('is_deferred', +OLD.is_deferred, +NEW.is_deferred), ('workflow', +OLD.workflow, +NEW.workflow),
    ('created_at', +OLD.created_at, +NEW.created_at), ('updated_at', +OLD.updated_at, +NEW.updated_at),
    ('started_at', +OLD.started_at, +NEW.started_at), ('closed_at', +OLD.closed_at, +NEW.closed_at),
    ('fixes_task_id', +OLD.fixes_task_id, +NEW.fixes_task_id), ('bakeoff_id', +OLD.bakeoff_id, +NEW.bakeoff_id),
    ('bakeoff_shadow', +OLD.bakeoff_shadow, +NEW.bakeoff_shadow), ('not_before', +OLD.not_before, +NEW.not_before),
    ('merge_commit_sha', +OLD.merge_commit_sha, +NEW.merge_commit_sha),
    ('merge_base_sha', +OLD.merge_base_sha, +NEW.merge_base_sha),
    ('scope_enforced', +OLD.scope_enforced, +NEW.scope_enforced)
  ) WHERE column2 IS NOT column3 OR (column1 = 'priority_score' AND NEW.status IS NOT OLD.status);
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'tasks', NEW.id, NEW.id, 'update'
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_record_tasks_delete AFTER DELETE ON tasks
BEGIN
  INSERT INTO tusk_change_values (change_id, field, old_value)
  SELECT id, column1, column2 FROM tusk_next_change, (VALUES
    ('id', +OLD.id), ('summary', +OLD.summary), ('description', +OLD.description), ('status', +OLD.status),
    ('priority', +OLD.priority), ('domain', +OLD.domain), ('assignee', +OLD.assignee), ('task_type', +OLD.task_type),
    ('priority_score', +OLD.priority_score), ('expires_at', +OLD.expires_at), ('closed_reason', +OLD.closed_reason),
    ('complexity', +OLD.complexity), ('is_deferred', +OLD.is_deferred), ('workflow', +OLD.workflow),
    ('created_at', +OLD.created_at), ('updated_at', +OLD.updated_at), ('started_at', +OLD.started_at),
    ('closed_at', +OLD.closed_at), ('fixes_task_id', +OLD.fixes_task_id), ('bakeoff_id', +OLD.bakeoff_id),
    ('bakeoff_shadow', +OLD.bakeoff_shadow), ('not_before', +OLD.not_before),
    ('merge_commit_sha', +OLD.merge_commit_sha), ('merge_base_sha', +OLD.merge_base_sha),
    ('scope_enforced', +OLD.scope_enforced)
  ) WHERE column2 IS NOT NULL;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'tasks', OLD.id, OLD.id, 'delete'
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_watch_acceptance_criteria BEFORE INSERT ON acceptance_criteria
BEGIN
  DELETE FROM tusk_meta WHERE key = 'replacing_acceptance_criteria';
  INSERT INTO tusk_meta (key, value)
  SELECT 'replacing_acceptance_criteria', '1' FROM acceptance_criteria
  WHERE id = NEW.id;
END;
CREATE TRIGGER tusk_record_acceptance_criteria_insert AFTER INSERT ON acceptance_criteria
BEGIN
  INSERT INTO tusk_change_values (change_id, field, new_value)
  SELECT id, column1, column2 FROM tusk_next_change, (VALUES
    ('id', +NEW.id), ('task_id', +NEW.task_id), ('criterion', +NEW.criterion), ('source', +NEW.source),
    ('is_completed', +NEW.is_completed), ('completed_at', +NEW.completed_at), ('cost_dollars', +NEW.cost_dollars),
    ('tokens_in', +NEW.tokens_in), ('tokens_out', +NEW.tokens_out), ('criterion_type', +NEW.criterion_type),
    ('verification_spec', +NEW.verification_spec), ('verification_result', +NEW.verification_result),
    ('commit_hash', +NEW.commit_hash), ('committed_at', +NEW.committed_at), ('is_deferred', +NEW.is_deferred),
    ('deferred_reason', +NEW.deferred_reason), ('skip_note', +NEW.skip_note), ('created_at', +NEW.created_at),
    ('updated_at', +NEW.updated_at), ('is_untrusted', +NEW.is_untrusted)
  ) WHERE column2 IS NOT NULL;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'acceptance_criteria', NEW.task_id, NEW.id,
    iif(EXISTS (SELECT 1 FROM tusk_meta WHERE key = 'replacing_acceptance_criteria'), 'replace', 'insert')
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_record_acceptance_criteria_update AFTER UPDATE OF
  id, task_id, criterion, source, is_completed, completed_at, cost_dollars, tokens_in, tokens_out, criterion_type,
  verification_spec, verification_result, commit_hash, committed_at, is_deferred, deferred_reason, skip_note,
  created_at, is_untrusted
ON acceptance_criteria
WHEN (
  OLD.id, OLD.task_id, OLD.criterion, OLD.source, OLD.is_completed, OLD.completed_at, OLD.cost_dollars, OLD.tokens_in,
  OLD.tokens_out, OLD.criterion_type, OLD.verification_spec, OLD.verification_result, OLD.commit_hash,
  OLD.committed_at, OLD.is_deferred, OLD.deferred_reason, OLD.skip_note, OLD.created_at, OLD.is_untrusted
) IS NOT (
  NEW.id, NEW.task_id, NEW.criterion, NEW.source, NEW.is_completed, NEW.completed_at, NEW.cost_dollars, NEW.tokens_in,
  NEW.tokens_out, NEW.criterion_type, NEW.verification_spec, NEW.verification_result, NEW.commit_hash,
  NEW.committed_at, NEW.is_deferred, NEW.deferred_reason, NEW.skip_note, NEW.created_at, NEW.is_untrusted
)
BEGIN
  INSERT INTO tusk_change_values (change_id, field, old_value, new_value)
  SELECT id, column1, column2, column3 FROM tusk_next_change, (VALUES
    ('id', +OLD.id, +NEW.id), ('task_id', +OLD.task_id, +NEW.task_id), ('criterion', +OLD.criterion, +NEW.criterion),
    ('source', +OLD.source, +NEW.source), ('is_completed', +OLD.is_completed, +NEW.is_completed),
    ('completed_at', +OLD.completed_at, +NEW.completed_at), ('cost_dollars', +OLD.cost_dollars, +NEW.cost_dollars),
    ('tokens_in', +OLD.tokens_in, +NEW.tokens_in), ('tokens_out', +OLD.tokens_out, +NEW.tokens_out),
    ('criterion_type', +OLD.criterion_type, +NEW.criterion_type),
    ('verification_spec', +OLD.verification_spec, +NEW.verification_spec),
    ('verification_result', +OLD.verification_result, +NEW.verification_result),
    ('commit_hash', +OLD.commit_hash, +NEW.commit_hash), ('committed_at', +OLD.committed_at, +NEW.committed_at),
    ('is_deferred', +OLD.is_deferred, +NEW.is_deferred),
    ('deferred_reason', +OLD.deferred_reason, +NEW.deferred_reason), ('skip_note', +OLD.skip_note, +NEW.skip_note),
    ('created_at', +OLD.created_at, +NEW.created_at), ('updated_at', +OLD.updated_at, +NEW.updated_at),
    ('is_untrusted', +OLD.is_untrusted, +NEW.is_untrusted)
  ) WHERE column2 IS NOT column3;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'acceptance_criteria', NEW.task_id, NEW.id, 'update'
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_record_acceptance_criteria_delete AFTER DELETE ON acceptance_criteria
BEGIN
  INSERT INTO tusk_change_values (change_id, field, old_value)
  SELECT id, column1, column2 FROM tusk_next_change, (VALUES
    ('id', +OLD.id), ('task_id', +OLD.task_id), ('criterion', +OLD.criterion), ('source', +OLD.source),
    ('is_completed', +OLD.is_completed), ('completed_at', +OLD.completed_at), ('cost_dollars', +OLD.cost_dollars),
    ('tokens_in', +OLD.tokens_in), ('tokens_out', +OLD.tokens_out), ('criterion_type', +OLD.criterion_type),
    ('verification_spec', +OLD.verification_spec), ('verification_result', +OLD.verification_result),
    ('commit_hash', +OLD.commit_hash), ('committed_at', +OLD.committed_at), ('is_deferred', +OLD.is_deferred),
    ('deferred_reason', +OLD.deferred_reason), ('skip_note', +OLD.skip_note), ('created_at', +OLD.created_at),
    ('updated_at', +OLD.updated_at), ('is_untrusted', +OLD.is_untrusted)
  ) WHERE column2 IS NOT NULL;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'acceptance_criteria', OLD.task_id, OLD.id, 'delete'
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_watch_task_dependencies BEFORE INSERT ON task_dependencies
BEGIN
  DELETE FROM tusk_meta WHERE key = 'replacing_task_dependencies';
  INSERT INTO tusk_meta (key, value)
  SELECT 'replacing_task_dependencies', '1' FROM task_dependencies
  WHERE task_id = NEW.task_id AND depends_on_id = NEW.depends_on_id;
END;
CREATE TRIGGER tusk_record_task_dependencies_insert AFTER INSERT ON task_dependencies
BEGIN
  INSERT INTO tusk_change_values (change_id, field, new_value)
  SELECT id, column1, column2 FROM tusk_next_change, (VALUES
    ('task_id', +NEW.task_id), ('depends_on_id', +NEW.depends_on_id), ('relationship_type', +NEW.relationship_type),
    ('created_at', +NEW.created_at)
  ) WHERE column2 IS NOT NULL;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'task_dependencies', NEW.task_id, NEW.depends_on_id,
    iif(EXISTS (SELECT 1 FROM tusk_meta WHERE key = 'replacing_task_dependencies'), 'replace', 'insert')
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_record_task_dependencies_update AFTER UPDATE OF
  task_id, depends_on_id, relationship_type, created_at
ON task_dependencies
WHEN (
  OLD.task_id, OLD.depends_on_id, OLD.relationship_type, OLD.created_at
) IS NOT (
  NEW.task_id, NEW.depends_on_id, NEW.relationship_type, NEW.created_at
)
BEGIN
  INSERT INTO tusk_change_values (change_id, field, old_value, new_value)
  SELECT id, column1, column2, column3 FROM tusk_next_change, (VALUES
    ('task_id', +OLD.task_id, +NEW.task_id), ('depends_on_id', +OLD.depends_on_id, +NEW.depends_on_id),
    ('relationship_type', +OLD.relationship_type, +NEW.relationship_type),
    ('created_at', +OLD.created_at, +NEW.created_at)
  ) WHERE column2 IS NOT column3;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'task_dependencies', NEW.task_id, NEW.depends_on_id, 'update'
  FROM tusk_next_change;
END;
CREATE TRIGGER tusk_record_task_dependencies_delete AFTER DELETE ON task_dependencies
BEGIN
  INSERT INTO tusk_change_values (change_id, field, old_value)
  SELECT id, column1, column2 FROM tusk_next_change, (VALUES
    ('task_id', +OLD.task_id), ('depends_on_id', +OLD.depends_on_id), ('relationship_type', +OLD.relationship_type),
    ('created_at', +OLD.created_at)
  ) WHERE column2 IS NOT NULL;
  INSERT INTO tusk_changes (id, table_name, task_id, row_id, action)
  SELECT id, 'task_dependencies', OLD.task_id, OLD.depends_on_id, 'delete'
  FROM tusk_next_change;
END;
CREATE INDEX tasks_open_by_rank ON tasks (priority_score DESC, id) WHERE status <> 'Done' AND bakeoff_shadow = 0;
CREATE INDEX own_notes_by_task ON own_notes (task_id);
CREATE VIEW own_tickets AS SELECT id, own_ticket FROM tasks WHERE own_ticket IS NOT NULL;
CREATE TRIGGER own_notes_keep BEFORE DELETE ON own_notes BEGIN SELECT raise(ABORT, 'Notes stay'); END;
CREATE TRIGGER log_task_status_transition AFTER UPDATE OF status ON tasks
WHEN NEW.status IS NOT OLD.status
BEGIN
  INSERT INTO task_status_transitions (task_id, from_status, to_status) VALUES (NEW.id, OLD.status, NEW.status);
END;
CREATE TRIGGER validate_status_transition BEFORE UPDATE OF status ON tasks
  WHEN NEW.status IS NOT OLD.status
    AND (OLD.status = 'Done' OR (OLD.status = 'In Progress' AND NEW.status = 'To Do'))
    AND NOT EXISTS (SELECT 1 FROM tusk_meta WHERE key = 'reopening')
  BEGIN
    SELECT RAISE(ABORT, 'Invalid status transition: only tusk task-reopen moves a task back.');
  END;
CREATE TRIGGER validate_status_insert BEFORE INSERT ON tasks
    WHEN NEW.status NOT IN ('To Do', 'In Progress', 'Done')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid status. Must be one of: To Do, In Progress, Done');
    END;
CREATE TRIGGER validate_status_update BEFORE UPDATE OF status ON tasks
    WHEN NEW.status NOT IN ('To Do', 'In Progress', 'Done')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid status. Must be one of: To Do, In Progress, Done');
    END;
CREATE TRIGGER validate_priority_insert BEFORE INSERT ON tasks
    WHEN NEW.priority NOT IN ('Highest', 'High', 'Medium', 'Low', 'Lowest')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid priority. Must be one of: Highest, High, Medium, Low, Lowest');
    END;
CREATE TRIGGER validate_priority_update BEFORE UPDATE OF priority ON tasks
    WHEN NEW.priority NOT IN ('Highest', 'High', 'Medium', 'Low', 'Lowest')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid priority. Must be one of: Highest, High, Medium, Low, Lowest');
    END;
CREATE TRIGGER validate_closed_reason_insert BEFORE INSERT ON tasks
    WHEN NEW.closed_reason NOT IN ('completed', 'expired', 'wont_do', 'duplicate')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid closed_reason. Must be one of: completed, expired, wont_do, duplicate');
    END;
CREATE TRIGGER validate_closed_reason_update BEFORE UPDATE OF closed_reason ON tasks
    WHEN NEW.closed_reason NOT IN ('completed', 'expired', 'wont_do', 'duplicate')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid closed_reason. Must be one of: completed, expired, wont_do, duplicate');
    END;
CREATE TRIGGER validate_domain_insert BEFORE INSERT ON tasks
    WHEN NEW.domain NOT IN ('api', 'web')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid domain. Must be one of: api, web');
    END;
CREATE TRIGGER validate_domain_update BEFORE UPDATE OF domain ON tasks
    WHEN NEW.domain NOT IN ('api', 'web')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid domain. Must be one of: api, web');
    END;
CREATE TRIGGER validate_task_type_insert BEFORE INSERT ON tasks
    WHEN NEW.task_type NOT IN ('bug', 'feature', 'refactor', 'test', 'docs', 'infrastructure', 'issue')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid task_type. Must be one of: bug, feature, refactor, test, docs, infrastructure, issue');
    END;
CREATE TRIGGER validate_task_type_update BEFORE UPDATE OF task_type ON tasks
    WHEN NEW.task_type NOT IN ('bug', 'feature', 'refactor', 'test', 'docs', 'infrastructure', 'issue')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid task_type. Must be one of: bug, feature, refactor, test, docs, infrastructure, issue');
    END;
CREATE TRIGGER validate_complexity_insert BEFORE INSERT ON tasks
    WHEN NEW.complexity NOT IN ('XS', 'S', 'M', 'L', 'XL')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid complexity. Must be one of: XS, S, M, L, XL');
    END;
CREATE TRIGGER validate_complexity_update BEFORE UPDATE OF complexity ON tasks
    WHEN NEW.complexity NOT IN ('XS', 'S', 'M', 'L', 'XL')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid complexity. Must be one of: XS, S, M, L, XL');
    END;
CREATE TRIGGER validate_workflow_insert BEFORE INSERT ON tasks
    WHEN NEW.workflow NOT IN ('standard', 'hotfix')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid workflow. Must be one of: standard, hotfix');
    END;
CREATE TRIGGER validate_workflow_update BEFORE UPDATE OF workflow ON tasks
    WHEN NEW.workflow NOT IN ('standard', 'hotfix')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid workflow. Must be one of: standard, hotfix');
    END;
CREATE TRIGGER validate_external_blockers_blocker_type_insert BEFORE INSERT ON external_blockers
    WHEN NEW.blocker_type NOT IN ('data', 'approval', 'infra', 'external')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid blocker_type. Must be one of: data, approval, infra, external');
    END;
CREATE TRIGGER validate_external_blockers_blocker_type_update BEFORE UPDATE OF blocker_type ON external_blockers
    WHEN NEW.blocker_type NOT IN ('data', 'approval', 'infra', 'external')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid blocker_type. Must be one of: data, approval, infra, external');
    END;
CREATE TRIGGER validate_acceptance_criteria_criterion_type_insert BEFORE INSERT ON acceptance_criteria
    WHEN NEW.criterion_type NOT IN ('manual', 'code', 'test', 'file')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid criterion_type. Must be one of: manual, code, test, file');
    END;
CREATE TRIGGER validate_acceptance_criteria_criterion_type_update BEFORE UPDATE OF criterion_type ON acceptance_criteria
    WHEN NEW.criterion_type NOT IN ('manual', 'code', 'test', 'file')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid criterion_type. Must be one of: manual, code, test, file');
    END;
CREATE TRIGGER validate_review_comments_category_insert BEFORE INSERT ON review_comments
    WHEN NEW.category NOT IN ('must_fix', 'suggest', 'defer')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid category. Must be one of: must_fix, suggest, defer');
    END;
CREATE TRIGGER validate_review_comments_category_update BEFORE UPDATE OF category ON review_comments
    WHEN NEW.category NOT IN ('must_fix', 'suggest', 'defer')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid category. Must be one of: must_fix, suggest, defer');
    END;
CREATE TRIGGER validate_review_comments_severity_insert BEFORE INSERT ON review_comments
    WHEN NEW.severity NOT IN ('critical', 'major', 'minor')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid severity. Must be one of: critical, major, minor');
    END;
CREATE TRIGGER validate_review_comments_severity_update BEFORE UPDATE OF severity ON review_comments
    WHEN NEW.severity NOT IN ('critical', 'major', 'minor')
    BEGIN
      SELECT RAISE(ABORT, 'Invalid severity. Must be one of: critical, major, minor');
    END;
COMMIT;
