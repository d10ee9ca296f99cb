import assert from "node:assert/strict";
import { displayWidth } from "../../../src/commands/table.ts";
import { ids, storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

const shown = async (w: Workspace, args: (string | number)[], columns = 80) => {
  return (await w.run(args, { terminal: [], env: { COLUMNS: String(columns) } })).stdout;
};

/** 2 waits for 1, and 3 is a part of 2. */
async function boatyard() {
  const w = await Workspace.create();
  await w.ok("add", "Get the permit", "--label", "Büro");
  await w.ok("add", "Restore the boat", "--after", 1, "-d", "She leaks");
  await w.ok("new", "Sand the hull", "--parent", 2, "-l", "wood", "-l", "WOOD", "--criteria", "It is smooth");
  return w;
}

Deno.test("a title is enough, a duplicate is exit 1, and bad input stores nothing", async () => {
  using w = await Workspace.create();
  assert.deepEqual(await w.json("add", "Paint the shed"), { task_id: 1, summary: "Paint the shed" });
  assert.deepEqual(w.sql("SELECT complexity, priority, priority_score FROM tasks"), [[null, "Medium", 23]]);
  assert.match(await w.fails(1, "create", "--title", "Paint the shed"), /looks like task 1/);
  const refusals: [unknown[], RegExp][] = [
    [[], /needs a title/],
    [[" "], /summary is blank/],
    [["README.md"], /is a file or folder/],
    [["Wind the clock", "--parent", 9], /Task 9 not found/],
    [["Wind the clock", "--after", 9], /Task 9 not found/],
    [["Wind the clock", "--label", " "], /label is blank/],
    [["Wind the clock", "--parent", 1, "--after", 1], /cycle/],
  ];
  for (const [args, cause] of refusals) assert.match(await w.fails(2, "add", ...args), cause);
  assert.deepEqual(w.sql("SELECT count(*) FROM tasks"), [[1]]);
});

Deno.test("children come before their parent, and share what holds it", async () => {
  using w = await boatyard();
  assert.deepEqual(ids(await w.json("list", "--ready")), [1]);
  assert.deepEqual((await w.json("show", 3)).holds.map((hold) => [hold.blocking_id, hold.inherited_from]), [[1, 2]]);
  assert.match(await w.fails(2, "edit", 2, "--parent", 3, "--priority", "High"), /cycle, #2 → #3 → #2/);
  assert.match(await w.fails(2, "edit", 1, "--parent", 2), /tusk deps remove 2 1/);
  assert.match(await w.fails(1, "deps", "add", 2, 3), /Neither can depend on the other/);
  assert.equal((await w.json("show", 2)).task.priority, "Medium");

  assert.deepEqual(ids((await w.json("done", 1)).unblocked_tasks), [3]);
  assert.match(await w.fails(3, "done", 2), /1 open child\.\n {2}TASK-3 Sand the hull/);
  assert.deepEqual(ids((await w.json("close", 3, "--reason", "wont_do")).unblocked_tasks), [2]);
  await w.ok("reopen", 3);
  assert.match((await w.run(["done", 2, "--force"])).stderr, /still has 1 open child/);
  assert.equal((await w.json("edit", 3, "--parent", "")).parent_id, undefined);
});

Deno.test("a blocker on an ancestor refuses a start, and undo never closes a ring of parents", async () => {
  using w = await boatyard();
  await w.ok("blockers", "add", 2, "No slipway");
  assert.match(await w.fails(2, "task-start", 3), /as part of TASK-2, waits for blocker #1/);
  await w.ok("edit", 3, "--parent", "none");
  const [{ id: step }] = await w.json("history");
  await w.ok("edit", 2, "--parent", 3);
  assert.match(await w.fails(2, "undo", "--step", step), /parent cycle: #3 → #2 → #3/);
  w.sql("UPDATE tasks SET parent_id = 2 WHERE id = 3");
  assert.match((await w.run(["audit"])).stdout, /In a cycle of parents/);
});

Deno.test("labels match in any case, and labels and comments are searched, exported and undone", async () => {
  using w = await boatyard();
  const body = '=Use the <b>green</b> `tin`\n"now"';
  await w.run(["comment", 3, body], { env: { TUSK_ACTOR: "owner" } });
  assert.deepEqual(w.sql("SELECT author, body FROM task_comments"), [["owner", body]]);
  assert.deepEqual(ids(await w.json("ls", "--label", "BÜRO")), [1]);
  assert.deepEqual(await w.json("list", "-l", "büro", "-l", "wood"), []);
  assert.deepEqual((await w.json("search", "tin")).results.map(({ id, field }) => [id, field]), [[3, "comments"]]);
  assert.deepEqual(ids((await w.json("search", "wood")).results), [3]);
  assert.match(await w.ok("export", "--format", "csv"), /,2,wood,"\[owner, [\d :-]+\] =Use/);
  assert.match(
    await w.ok("export", "--format", "markdown"),
    /Part of:\*\* TASK-2 · \*\*Labels:\*\* wood[^]*```text\n=Use/,
  );

  using clone = await Workspace.create();
  await clone.ok("add", "Already here");
  await clone.run(["import", "-"], { stdin: await w.ok("export") });
  const joined = `SELECT p.summary, label, body FROM tasks c JOIN tasks p ON p.id = c.parent_id
    JOIN task_labels l ON l.task_id = c.id JOIN task_comments m ON m.task_id = c.id`;
  assert.deepEqual(clone.sql(joined), [["Restore the boat", "wood", body]]);

  assert.deepEqual((await w.json("edit", 3, "--remove-label", "Wood", "--add-label", "007")).labels, ["007"]);
  for (const _ of ["edit", "comment"]) await w.ok("undo");
  const { labels, comments } = await w.json("view", 3);
  assert.deepEqual([labels, comments], [["wood"], undefined]);
  await w.ok("undo");
  assert.deepEqual(w.sql("SELECT task_id FROM task_labels"), [[1]]);
});

Deno.test("the id can be left out on a task's branch and in its worktree, and -C goes there", async () => {
  using w = await boatyard();
  for (const args of [["show"], ["comment", "Hello"], ["done"]]) assert.match(await w.fails(2, ...args), /No task id/);
  const { workspace_path: tree } = await w.json("task-worktree", "create", 1, "permit");
  assert.equal((await w.json("-C", tree, "comment", "From the tree")).task_id, 1);
  w.git("-C", tree, "checkout", "--quiet", "--detach");
  assert.equal((await w.json("--json", "-C", "tusk", "-C", tree, "show")).task.id, 1);
  assert.ok((await w.fails(2, "-C", tree, "show", 9)).includes(`tusk -C ${tree} task-list --all`));
  for (const folder of ["nowhere", "README.md", ""]) {
    assert.match(await w.fails(2, "-C", folder, "list"), /no such folder/);
  }

  w.git("checkout", "--quiet", "-b", "feature/TASK-3-hull");
  assert.equal((await w.json("edit", "-p", "high")).id, 3);
  assert.match(await w.fails(2, "comment", 2), /needs TEXT/);
  for (const args of [["show"], ["edit", "-p", "Low"], ["done"], ["reopen"], ["comment", "--body", "x"]]) {
    assert.match(await w.fails(2, args[0], 99, ...args.slice(1)), /Task 99 not found/);
  }
});

Deno.test("active work is chosen before deferred work, and task-start passes over what it would refuse", async () => {
  using w = await Workspace.create();
  await w.task("Tidy the options", "--complexity", "XS", "--deferred");
  await w.task("Validate prefixes", "--complexity", "L");
  await w.ok("add", "Sketch", "--size", "XS");
  assert.deepEqual(ids(await w.json("list")), [3, 2, 1]);
  assert.equal((await w.json("next")).task.id, 3);
  const planned = async (...flags) =>
    (await w.json("loop", "--dry-run", "--json", ...flags)).tasks.map((t) => t.task_id);
  assert.deepEqual([await planned(), await planned("--include-deferred")], [[3, 2], [3, 2, 1]]);
  assert.deepEqual([(await w.json("task-start")).task.id, (await w.json("task-start")).task.id], [2, 1]);
  assert.match(await w.fails(1, "task-start"), /No ready task has acceptance criteria.*criteria add 3/);
  assert.equal((await w.json("task-start", "--force")).task.id, 3);
});

Deno.test("list is cut at 50, with the true total", async () => {
  using w = await Workspace.create();
  storeTasks(w, ...Array(53).fill("Task"));
  const { json, stderr } = await w.run(["list"]);
  assert.deepEqual([json().length, stderr], [50, "Showing 50 of 53 tasks. Raise --limit to see more.\n"]);
  assert.match(await w.fails(2, "list", "--ready", "--blocked"), /both ready and blocked/);
  assert.match(await w.fails(2, "list", "--status", "open"), /Use one of: To Do, In Progress, Done/);
});

Deno.test("a terminal gets prose that fits its width, and no escape that a user wrote", async () => {
  using w = await boatyard();
  const long = `\x1b[31m 船体を磨く ${"and then some more ".repeat(12)}`;
  await w.ok("edit", 3, "--title", long, "-d", long, "--add-label", "a rather long label");
  await w.ok("comment", 3, long);
  await w.ok("task-start", 3, "--agent", "yard");
  w.git("branch", "feature/TASK-3-hull");
  await w.ok("progress", 3, "--next-steps", "Varnish it");
  for (const columns of [40, 80, 160]) {
    for (const args of [[], ["list"], ["show", 3], ["task-get", 2], ["task-update", 3, "-p", "High"]]) {
      const text = await shown(w, args, columns);
      assert.deepEqual(text.split("\n").filter((line) => displayWidth(line) > columns), [], `${args} at ${columns}`);
      assert.ok(text.includes("#3") && !text.includes("\x1b") && !text.includes('"summary"'), text);
    }
  }
  assert.match(await shown(w, []), /held by yard.*\n +on feature\/TASK-3-hull\n +next: Varnish it\n/);
  assert.match(await shown(w, ["list"], 160), /^#1 +Get the permit +ready +Medium +Büro +just now$/m);
  assert.equal(JSON.parse(await shown(w, ["task-get", 1, "--json"])).labels[0], "Büro");
});

Deno.test("a batch takes parents, labels and comments, and finds a cycle through a stored parent", async () => {
  using w = await boatyard();
  const batch = (...items) => {
    return w.run(["task-batch"], { stdin: JSON.stringify(items.map((item) => ({ criteria: ["Done"], ...item }))) });
  };
  const refused = await batch({ summary: "Fit a keel", parent: "TASK-1", depends_on: ["TASK-3"] }, {
    summary: "Buy rope",
    parent: "nobody",
    comments: [" "],
  });
  assert.deepEqual(refused.json().tasks.map(({ findings }) => findings.map(({ field }) => field).sort()), [
    ["parent"],
    ["comments", "parent"],
  ]);
  const { code } = await batch(
    { summary: "Sew the jib", parent: "sails", labels: ["canvas"], comments: ["Use the red"] },
    { summary: "Replace every sail", key: "sails", parent: "TASK-2" },
  );
  const { parent, labels, comments } = await w.json("show", 4);
  assert.deepEqual([code, parent.id, labels, comments[0].body], [0, 5, ["canvas"], "Use the red"]);
  const { tasks } = JSON.parse(/id="data">(.*?)<\/script>/s.exec(w.read(await dashboardOf(w)))[1]);
  const jib = tasks.find(({ id }) => id === 4);
  assert.deepEqual([jib.parent_id, jib.labels, jib.comments.length], [5, ["canvas"], 1]);
  assert.deepEqual(jib.holds.map((hold) => hold.block_reason), ["held_parent"]);
});

async function dashboardOf(w: Workspace) {
  return (await w.json("dashboard", "--no-open", "--json")).path.slice(w.root.length);
}
