import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";
import { Team } from "../../support/team.ts";

const item = (summary: string, more = {}) => ({ summary, description: "", criteria: ["It works"], ...more });
const send = (w: Workspace, tasks: unknown[], ...flags: string[]) => {
  return w.run(["task-import", "--stdin", ...flags], { stdin: JSON.stringify({ tasks }) });
};
const fieldsOf = (failed: object) => {
  return Object.fromEntries(Object.entries(failed).map(([at, { errors }]) => [at, errors.map(({ field }) => field)]));
};
const links = (w: Workspace) =>
  w.sql("SELECT task_id, depends_on_id, relationship_type FROM task_dependencies ORDER BY 1, 2").map(String);

Deno.test("a plan names tasks by key or id, and has no length caps", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  await w.ok("objective", "insert", "Ship v1");
  const { code, json, stderr } = await send(w, [
    item("Serve the orders", { key: "1", description: "x".repeat(2000), depends_on: [1], estimate: 3 }),
    item("Draw a button", {
      depends_on: ["1", { id: "TASK-1", type: "contingent" }],
      objectives: [{ id: "OBJ-1", type: "primary" }],
      creates: ["src/button.ts"],
    }),
  ]);
  assert.equal(code, 0);
  assert.deepEqual(json().created, {
    0: { task_id: 2, criteria_ids: [2], key: "1" },
    1: { task_id: 3, criteria_ids: [3] },
  });
  assert.match(stderr, /ignored: estimate/);
  assert.deepEqual(links(w), ["2,1,blocks", "3,1,contingent", "3,2,blocks"]);
  assert.deepEqual(w.sql("SELECT task_id, relationship_type FROM objective_tasks"), [[3, "primary"]]);
  assert.equal(await w.ok("scope-paths", 3), "src/button.ts\n");
});

Deno.test("one failure stores nothing, and --best-effort keeps only what stands without it", async () => {
  using w = await Workspace.create();
  const plan = [
    item("Serve the orders", { key: "api", criteria: ["Answers", { text: "Tests pass", type: "test" }] }),
    item("Draw a button", { key: "ui", depends_on: ["api"] }),
    item("Announce the feature", { depends_on: ["ui"] }),
    item("Paint the shed"),
    { summary: "Mow the lawn", criteria: [], depends_on: ["nobody", 99], objectives: [7], key: "API" },
  ];
  const whole = await send(w, plan);
  assert.deepEqual([whole.code, whole.json().created, w.sql("SELECT * FROM tasks")], [2, {}, []]);
  assert.deepEqual(fieldsOf(whole.json().failed), {
    0: ["criteria[1].spec"],
    4: ["description", "criteria", "objectives[0]", "key", "depends_on[0]", "depends_on[1]"],
  });
  const part = await send(w, plan, "--best-effort");
  assert.deepEqual([part.code, Object.keys(part.json().failed)], [2, ["0", "1", "2", "4"]]);
  assert.deepEqual(w.sql("SELECT summary FROM tasks"), [["Paint the shed"]]);
});

Deno.test("a skipped duplicate stands for its match, unless that makes a cycle", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  const login = (more = {}) => item("Add login", { key: "login", duplicate_policy: "skip", ...more });
  assert.deepEqual(fieldsOf((await send(w, [item("Add login")])).json().failed), { 0: ["summary"] });

  const ring = await send(w, [login({ depends_on: ["db"] }), item("Set up the store", { key: "db", depends_on: [1] })]);
  assert.deepEqual(fieldsOf(ring.json().failed), { 0: ["depends_on"] });

  const { json } = await send(w, [
    login({ depends_on: ["db", 1] }),
    item("Set up the store", { key: "db" }),
    item("Greet the user", { depends_on: ["login"] }),
    item("Add login", { duplicate_policy: "allow" }),
  ]);
  assert.deepEqual([json().skipped[0].matched_task_id, Object.keys(json().created)], [1, ["1", "2", "3"]]);
  assert.deepEqual(links(w), ["1,2,blocks", "3,1,blocks"]);
});

Deno.test("unreadable input is entry 0, and a dry run stores nothing", async () => {
  using w = await Workspace.create();
  for (const stdin of ["", "{", "[]", '{"tasks": 1}']) {
    const { code, json } = await w.run(["task-import", "--stdin"], { stdin });
    assert.deepEqual([code, fieldsOf(json().failed)], [2, { 0: ["$"] }], stdin);
  }
  w.write(
    "plan.json",
    `\ufeff${JSON.stringify({ Tasks: [item("Paint the shed")] }, null, 2).replaceAll("\n", "\r\n")}`,
  );
  assert.deepEqual((await w.json("task-import", "--file", "plan.json", "--dry-run")).created, { 0: { dry_run: true } });
  assert.deepEqual(w.sql("SELECT * FROM tasks"), []);
});

Deno.test("task-batch files tasks under an objective, and words the hint of a field it cannot read", async () => {
  using w = await Workspace.create();
  await w.ok("objective", "insert", "Ship v1");
  const batch = (more: object) => w.run(["task-batch"], { stdin: JSON.stringify([item("Paint the shed", more)]) });
  assert.match((await batch({ objectives: ["TASK-1"] })).json().tasks[0].findings[0].hint, /tusk task-batch --help$/);
  await batch({ objectives: ["OBJ-1"] });
  assert.equal((await w.json("objective", "get", 1)).task_count, 1);
});

Deno.test("imported tasks, their objective, and what groom closes reach the team at once", async () => {
  await using team = await Team.create();
  const [one, other] = await team.members(2);
  await other.task("Add login");
  await one.ok("objective", "insert", "Ship v1");
  const { json } = await send(one, [
    item("[Deferred] Paint the shed", { objectives: [1], scope: ["README.md"], expires_in: -1 }),
  ]);
  assert.equal(json().created[0].task_id, 2);
  one.configure({ python_compat: "2026-08" });
  await one.ok("groom");
  await other.ok("sync");
  assert.equal((await other.json("objective", "get", 1)).closed_count, 1);
  assert.equal(await other.ok("scope-paths", 2), "README.md\n");
});
