import assert from "node:assert/strict";
import { AREAS, type Audit } from "../../../../src/core/reports/health/audit.ts";
import { weeklyVelocity } from "../../../../src/core/reports/health/velocity.ts";
import { type Columns, Database } from "../../../../src/platform/sqlite.ts";
import { PAST, storeTasks } from "../../../support/rows.ts";
import { Workspace } from "../../../support/workspace.ts";

const SOUND = { description: "Why", complexity: "S", priority_score: 35 };
const COMPLETED = { status: "Done", closed_reason: "completed" };
const BLANKS: Record<string, string> = { TEXT: "true", SIZE: "S", VALUE: "api" };

/** Tasks that are sound but for the columns given. */
function store(workspace: Workspace, ...tasks: Columns[]) {
  storeTasks(workspace, ...tasks.map((task) => ({ ...SOUND, ...task })));
  workspace.sql(
    `INSERT INTO acceptance_criteria (task_id, criterion, is_completed, updated_at)
     SELECT id, 'Works', status = 'Done', ? FROM tasks`,
    PAST,
  );
}

function link(workspace: Workspace, ...links: [number, number, string?][]) {
  using db = new Database(workspace.path("tusk/tasks.db"));
  db.exec("PRAGMA foreign_keys = OFF");
  for (const [task_id, depends_on_id, relationship_type = "blocks"] of links) {
    db.insert("task_dependencies", { task_id, depends_on_id, relationship_type });
  }
}

const findingsOf = (audit: Audit) => AREAS.flatMap((area) => audit.findings[area]);
const codesOf = (audit: Audit) => findingsOf(audit).map(({ task_id, code }) => `${task_id} ${code}`);

/** Expects just these findings, runs their fixes, and returns what is found then. */
async function mend(workspace: Workspace, expected: string[]) {
  const audit = await workspace.json("audit");
  assert.deepEqual(codesOf(audit), expected);
  for (const { fix } of findingsOf(audit)) {
    const sql = /^tusk sql "(.*)"$/.exec(fix)?.[1]?.replace("VALUE", "completed");
    await workspace.ok(...sql ? [sql] : fix.split(" ").slice(1).map((word) => BLANKS[word] ?? word));
  }
  return codesOf(await workspace.json("audit"));
}

Deno.test("ordinary work gives six zeros and eight weeks", async () => {
  using workspace = await Workspace.create();
  await workspace.ok("task-start", await workspace.task("Add export", "--complexity", "S"));
  const audit = await workspace.json("audit");
  assert.deepEqual(AREAS.map((area) => audit[area]), [0, 0, 0, 0, 0, 0]);
  assert.equal(audit.velocity.length, 8);
});

Deno.test("open tasks are held to the config, and a task counts once", async () => {
  using workspace = await Workspace.create();
  store(workspace, { domain: "old", assignee: "api" }, {}, { ...COMPLETED, domain: "old" }, { bakeoff_shadow: 1 });
  workspace.configure({ domains: ["api"], agents: { api: "Builds the API" } });
  assert.equal((await workspace.json("audit")).config_fitness, 2);
  assert.deepEqual(await mend(workspace, ["1 unlisted_value", "2 no_domain", "2 no_assignee"]), []);
});

Deno.test("each hygiene and scoring finding is cleared by its fix", async () => {
  using workspace = await Workspace.create();
  store(
    workspace,
    { is_deferred: 1, expires_at: PAST },
    { expires_at: PAST },
    { is_deferred: 1 },
    { description: " \r\n" },
    { status: "In Progress", updated_at: PAST },
    { status: "In Progress", updated_at: PAST },
    { status: "Done" },
    { complexity: null },
    { priority_score: 0 },
  );
  workspace.sql("INSERT INTO task_sessions (task_id, started_at, ended_at) VALUES (5, ?1, ?1), (6, ?1, ?1)", PAST);
  workspace.sql("INSERT INTO task_progress (task_id, note) VALUES (6, 'Still at it')");
  const hygiene = ["1 expired", "2 expired", "3 never_expires", "4 no_description", "5 stalled", "7 no_closed_reason"];
  assert.deepEqual(await mend(workspace, [...hygiene, "8 unsized", "9 unscored"]), []);
});

Deno.test("a cycle is reported once, and dead links each", async () => {
  using workspace = await Workspace.create();
  store(workspace, {}, {}, {}, {}, {}, {}, { status: "Done", closed_reason: "wont_do" }, COMPLETED);
  link(workspace, [1, 2], [2, 3], [3, 4], [4, 2], [1, 8], [1, 99], [5, 7], [6, 7, "contingent"]);
  assert.deepEqual(await mend(workspace, ["1 missing_dependency", "2 cycle", "5 dropped_dependency", "6 moot"]), []);
});

Deno.test("sessions that are left open, absent or lately unmeasured are gaps", async () => {
  using workspace = await Workspace.create();
  store(workspace, COMPLETED, {}, { status: "In Progress" });
  workspace.sql("INSERT INTO task_sessions (task_id, started_at) VALUES (1, datetime('now')), (2, ?)", PAST);
  const left = await mend(workspace, ["1 open_session", "2 open_session", "3 no_session"]);
  assert.deepEqual(left, ["1 unmeasured_session", "2 unmeasured_session"]);
  workspace.sql("UPDATE task_sessions SET cost_dollars = 0.5 WHERE task_id = 1");
  workspace.sql("UPDATE task_sessions SET ended_at = ? WHERE task_id = 2", PAST);
  assert.equal((await workspace.json("audit")).session_gaps, 0);
});

Deno.test("criteria gaps spare dropped tasks and skipped criteria", async () => {
  using workspace = await Workspace.create();
  store(workspace, {}, {}, COMPLETED, COMPLETED, { status: "Done", closed_reason: "wont_do" });
  workspace.sql("DELETE FROM acceptance_criteria WHERE task_id = 1");
  workspace.sql("UPDATE acceptance_criteria SET criterion_type = 'test' WHERE task_id = 2");
  workspace.sql("UPDATE acceptance_criteria SET is_completed = 0, is_deferred = (task_id = 4)");
  assert.deepEqual(await mend(workspace, ["1 no_criteria", "2 no_spec", "3 open_criterion"]), []);
});

Deno.test("velocity keeps New Year's week whole, and averages only known costs", async () => {
  using workspace = await Workspace.create();
  const closings = ["2026-12-28 00:00:00", "2027-01-03 23:59:59", "2027-01-04T00:30:00+02:00", "2027-01-04", PAST];
  const dropped = { status: "Done", closed_reason: "wont_do", closed_at: "2027-01-04" };
  store(workspace, ...closings.map((closed_at) => ({ ...COMPLETED, closed_at })), dropped);
  workspace.sql(
    `INSERT INTO task_sessions (task_id, started_at, ended_at, cost_dollars, model)
     VALUES (1, ?1, ?1, 1, 'm'), (1, ?1, ?1, 2, 'm'), (2, ?1, ?1, 1, 'm'), (3, ?1, ?1, 0, ''), (4, ?1, ?1, NULL, NULL)`,
    PAST,
  );
  using db = new Database(workspace.path("tusk/tasks.db"));
  const weeks = weeklyVelocity(db, new Date("2027-01-10T23:00Z"));
  assert.deepEqual(weeks.slice(0, 3), [
    { week: "2027-01-04", task_count: 1, measured: 0, avg_cost: null },
    { week: "2026-12-28", task_count: 3, measured: 2, avg_cost: 2 },
    { week: "2026-12-21", task_count: 0, measured: 0, avg_cost: null },
  ]);
  assert.equal(weeks.at(-1)?.week, "2026-11-16");
});

Deno.test("a terminal gets a limited report of plain text, and nothing is written", async () => {
  using workspace = await Workspace.create();
  store(workspace, { summary: "Red\x1b[31m\nline", complexity: null }, { complexity: null }, COMPLETED);
  using db = new Database(workspace.path("tusk/tasks.db"));
  const before = db.value("PRAGMA data_version");
  const { stdout } = await workspace.run(["audit", "--limit", 1], { terminal: [] });
  assert.match(stdout, /^Scoring gaps +2 tasks$/m);
  assert.match(stdout, /TASK-1 {2}Red.*line\n.*\n +tusk task-update 1 --complexity SIZE\n {2}… and 1 more/);
  assert.match(stdout, /^[\d-]+ +1 +0 +unknown$/m);
  assert.ok(!stdout.includes("\x1b"));
  assert.equal(db.value("PRAGMA data_version"), before);
});
