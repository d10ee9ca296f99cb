import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededSample } from "./support/property.ts";
import { ids } from "./support/rows.ts";
import { Workspace } from "./support/workspace.ts";

type Step = { args: (string | number)[]; stdin?: string };

const id = fc.integer({ min: 1, max: 6 });
const linkType = fc.constantFrom("blocks", "contingent");
const timing = fc.constantFrom([], ["--not-before", "+3d"], ["--not-before", "2020-01-01"], ["--deferred"]);

/** A command line. Each word is fixed or drawn, and a drawn list is spread. */
function line(...words: (string | fc.Arbitrary<string | number | readonly string[]>)[]): fc.Arbitrary<Step> {
  const drawn = words.map((word) => typeof word === "string" ? fc.constant(word) : word);
  return fc.tuple(...drawn).map((args) => ({ args: args.flat() }));
}

const batch = fc.tuple(id, linkType, fc.boolean()).map(([on, type, isCircular]): Step => {
  const item = { criteria: ["It works"], description: "Why", skip_dupe: true };
  const items = [
    { ...item, key: "a", summary: "Lay pipes", depends_on: [isCircular ? "b" : { on: `TASK-${on}`, type }] },
    { ...item, key: "b", summary: "Paint walls", depends_on: ["a"] },
  ];
  return { args: ["task-batch"], stdin: JSON.stringify(items) };
});

const STEPS = [
  line("task-insert", "More", "Why", "--criteria", "It works", "--skip-dupe", timing),
  batch,
  line("task-update", id, "--priority", fc.constantFrom("Low", "High"), timing),
  line("task-start", fc.oneof(id, fc.constant([])), "--agent", fc.constantFrom("one", "two")),
  line("task-start", id),
  line("task-unstart", id, "--force", "--close-sessions"),
  line("task-done", id, "--force", "--reason", fc.constantFrom("completed", "wont_do", "duplicate", "expired")),
  line("task-reopen", id, "--force"),
  line("deps", "add", id, id, "--type", linkType),
  line("deps", "add", id, id),
  line("deps", "remove", id, id),
  line("blockers", "add", id, "Sign-off"),
  line("blockers", fc.constantFrom("resolve", "remove"), fc.constantFrom(1, 2)),
  line("autoclose"),
  line("claims", "release", fc.oneof(id, fc.constant("--idle"))),
];

const column = (w: Workspace, query: string) => w.sql(query).flat() as number[];

function assertSound(w: Workspace) {
  const onCycles = `WITH RECURSIVE reach (task, upstream) AS (
      SELECT task_id, depends_on_id FROM task_dependencies
      UNION SELECT task, depends_on_id FROM reach JOIN task_dependencies ON task_id = upstream)
    SELECT task FROM reach WHERE task = upstream`;
  assert.deepEqual(column(w, onCycles), []);
  assert.deepEqual(
    column(w, "SELECT task_id FROM task_sessions WHERE ended_at IS NULL ORDER BY task_id"),
    column(w, "SELECT id FROM tasks WHERE status = 'In Progress' ORDER BY id"),
  );
}

/** The documented rule, worked out from the tables without the views. Best first. */
function expectedReady(w: Workspace) {
  const done = column(w, "SELECT id FROM tasks WHERE status = 'Done'");
  const links = w.sql("SELECT task_id, depends_on_id FROM task_dependencies WHERE relationship_type = 'blocks'");
  const held = [
    ...links.filter(([, on]) => !done.includes(Number(on))).map(([task]) => task),
    ...column(w, "SELECT task_id FROM external_blockers WHERE is_resolved = 0"),
    ...column(w, "SELECT id FROM tasks WHERE not_before > datetime('now')"),
  ];
  const toDo = column(w, "SELECT id FROM tasks WHERE status = 'To Do' ORDER BY is_deferred, priority_score DESC, id");
  return toDo.filter((task) => !held.includes(task));
}

async function assertAllAgree(w: Workspace) {
  const ready = expectedReady(w);
  const taskIds = (rows: { task_id: number }[]) => rows.map((row) => row.task_id);
  assert.deepEqual(column(w, "SELECT id FROM v_ready_tasks ORDER BY is_deferred, priority_score DESC, id"), ready);
  assert.deepEqual(ids(await w.json("deps", "ready", "--json")), ready);
  assert.deepEqual(ids((await w.json("status", "--limit", 999)).ready.tasks), ready);
  assert.deepEqual(taskIds((await w.json("loop", "--dry-run", "--include-deferred", "--json")).tasks), ready);
  const selected = await w.run(["task-select"]);
  assert.deepEqual(selected.code === 0 ? selected.json().id : selected.code, ready[0] ?? 1);
  assert.equal(selected.code === 0, ready.length > 0);

  const scope = ids((await w.json("chain", "scope", 1)).tasks);
  const frontier = ids((await w.json("chain", "frontier", 1)).frontier);
  assert.deepEqual(new Set(frontier), new Set(ready).intersection(new Set(scope)));

  // groom lists what holds tasks up, start times aside.
  const { backlog, dependencies, blockers } = await w.json("groom", "--all");
  const held = [
    ...taskIds(dependencies.items.filter((link: { relationship_type: string }) => link.relationship_type === "blocks")),
    ...taskIds(blockers.items),
    ...column(w, "SELECT id FROM tasks WHERE not_before > datetime('now')"),
  ];
  const toDo = ids(backlog.items.filter((task: { status: string }) => task.status === "To Do"));
  assert.deepEqual(new Set(toDo.filter((task) => !held.includes(task))), new Set(ready));
}

Deno.test("no sequence of commands makes a cycle, a stray session or two ideas of what is ready", async () => {
  const attempted = new Set<unknown>();
  const succeeded = new Set<unknown>();
  const sequences = fc.array(fc.oneof(...STEPS), { minLength: 20, maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(sequences, async (steps) => {
      using w = await Workspace.create();
      for (const summary of ["First", "Second", "Third", "Fourth"]) await w.task(summary);
      w.sql("UPDATE tasks SET is_deferred = 1, expires_at = '2020-01-01' WHERE id = 4");
      for (const { args, stdin } of steps) {
        const { code } = await w.run(args, { stdin });
        attempted.add(args[0]);
        assertSound(w);
        if (code !== 0) continue;
        succeeded.add(args[0]);
        await assertAllAgree(w);
      }
    }),
    seededSample(8),
  );
  // A misspelt command would be refused every time, and so prove nothing.
  assert.deepEqual(succeeded, attempted);
});

Deno.test("a dependency on a task that has gone missing is reported, and not taken as done", async () => {
  using w = await Workspace.create();
  for (const summary of ["Head", "Blocked", "Contingent", "Gone"]) await w.task(summary);
  for (const link of [[2, 1], [3, 1], [2, 4], [3, 4, "--type", "contingent"]]) await w.ok("deps", "add", ...link);
  await w.ok("PRAGMA foreign_keys = OFF; DELETE FROM tasks WHERE id = 4");

  assert.deepEqual((await w.json("task-done", 1, "--reason", "completed", "--force")).unblocked_tasks, []);
  assert.deepEqual(expectedReady(w), [3]);
  await assertAllAgree(w);
  for (const args of [["status"], ["deps", "list", 2], ["deps", "all"], ["task-brief", 2]]) {
    assert.match(await w.ok(...args), /missing task/, args.join(" "));
  }
  assert.equal((await w.json("audit")).dependency_health, 2);
  assert.match((await w.run(["task-start", 2])).stderr, /waits for TASK-4/);
});
