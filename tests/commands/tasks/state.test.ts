import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { filesUnder, REPOSITORY } from "../../../scripts/generate-docs.ts";
import { holdsOn } from "../../../src/core/tasks/holds.ts";
import { taskIs } from "../../../src/core/tasks/state.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { seededSample } from "../../support/property.ts";
import { ids, PAST, storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

const IDS = [1, 2, 3, 4, 5, 6];
const taskId = fc.constantFrom(...IDS);
const task = fc.record({
  status: fc.constantFrom("To Do", "To Do", "To Do", "In Progress", "In Review", "Done"),
  bakeoff_shadow: fc.constantFrom(0, 0, 0, 0, 1),
  not_before: fc.constantFrom(null, null, PAST, "2999-01-01 00:00:00"),
});
const backlogs = fc.record({
  tasks: fc.array(task, { minLength: IDS.length, maxLength: IDS.length }),
  links: fc.array(fc.tuple(taskId, taskId, fc.constantFrom("blocks", "contingent")), { maxLength: 9 }),
  blockers: fc.array(fc.tuple(taskId, fc.nat(1)), { maxLength: 2 }),
});
const sorted = (rows) => ids(rows).sort();

Deno.test("status, deps, the views and task-done agree on what is open, ready and blocked", async () => {
  const property = fc.asyncProperty(backlogs, async ({ tasks, links, blockers }) => {
    using w = await Workspace.create({ statuses: ["To Do", "In Progress", "In Review", "Done"] });
    await w.ok("wsjf");
    storeTasks(w, ...tasks);
    using db = new Database(w.path("tusk/tasks.db"));
    for (const link of links.filter(([from, to]) => from !== to)) {
      db.run(
        "INSERT OR IGNORE INTO task_dependencies (task_id, depends_on_id, relationship_type) VALUES (?, ?, ?)",
        ...link,
      );
    }
    for (const [task_id, is_resolved] of blockers) {
      db.insert("external_blockers", { task_id, is_resolved, description: "Key" });
    }
    const where = (condition) => db.column(`SELECT id FROM tasks task WHERE ${condition("task")} ORDER BY id`);
    const [backlog, ready, blocked] = [taskIs.inBacklog, taskIs.ready, taskIs.blocked].map(where);

    const status = await w.json("status");
    assert.deepEqual([...where(taskIs.inProgress), ...ready, ...blocked].sort(), backlog);
    assert.deepEqual(sorted(await w.json("task-list", "--format", "json")), backlog);
    assert.deepEqual([status.ready.total, status.blocked.total], [ready.length, blocked.length]);
    assert.equal(status.in_progress.total, backlog.length - ready.length - blocked.length);
    assert.deepEqual(sorted(await w.json("deps", "ready", "--json")), ready);
    assert.ok(ready.every((id) => holdsOn(db, id).length === 0) && blocked.every((id) => holdsOn(db, id).length > 0));

    const heldBy = (reasons) =>
      backlog.filter((id) => holdsOn(db, id).some((hold) => reasons.includes(hold.block_reason)));
    const inView = db.column("SELECT DISTINCT id FROM v_blocked_tasks ORDER BY id");
    assert.deepEqual(inView, heldBy(["dependency", "external_blocker"]));
    const waiting = async () => sorted(await w.json("deps", "blocked", "--json"));
    const waits = (id) => links.some(([from, to]) => from === id && to !== id && tasks[to - 1].status !== "Done");
    const before = await waiting();
    assert.deepEqual(before, backlog.filter(waits));
    assert.ok(heldBy(["dependency"]).every((id) => before.includes(id)));

    if (tasks[0].status === "Done") return;
    const { unblocked_tasks } = await w.json("task-done", 1, "--reason", "wont_do", "--force");
    const after = await waiting();
    assert.deepEqual(
      sorted(unblocked_tasks),
      where(taskIs.ready).filter((id) => before.includes(id) && !after.includes(id)),
    );
  });
  await fc.assert(property, seededSample(25));
});

Deno.test("the backlog is ranked through its partial index", async () => {
  using w = await Workspace.create();
  const query = `SELECT id FROM tasks task WHERE ${taskIs.inBacklog("task")} ORDER BY priority_score DESC, id`;
  assert.match(JSON.stringify(w.sql(`EXPLAIN QUERY PLAN ${query}`)), /tasks_open_by_rank/);
});

Deno.test("no other query spells out what open means", () => {
  const spelt = /status (<>|!=|IS NOT) 'Done'|bakeoff_shadow (=|IS NOT) \d/;
  const files = filesUnder(join(REPOSITORY, "src"), REPOSITORY);
  const spelling = files.filter((path) => spelt.test(Deno.readTextFileSync(join(REPOSITORY, path))));
  assert.deepEqual(spelling, ["src/core/tasks/state.ts"]);
});
