import assert from "node:assert/strict";
import * as fc from "fast-check";
import { graphMermaid } from "../../../../src/commands/tasks/links/graph-mermaid.ts";
import { graphTree } from "../../../../src/commands/tasks/links/graph-tree.ts";
import { seeded } from "../../../support/property.ts";
import { Workspace } from "../../../support/workspace.ts";

async function diamond() {
  const workspace = await Workspace.create();
  for (const summary of ["Schema", "API", "Guide", "Launch", "Alone"]) await workspace.task(summary);
  for (const link of [[2, 1], [3, 1], [4, 2], [4, 3, "--type", "contingent"]]) {
    await workspace.ok("deps", "add", ...link);
  }
  return workspace;
}

const tree = async (workspace: Workspace, ...args: number[]) =>
  (await workspace.ok("deps", "graph", ...args, "--format", "tree")).trimEnd().split("\n");

Deno.test("a task that two others need is spelt out once", async () => {
  using workspace = await diamond();
  assert.deepEqual(await tree(workspace), [
    "#4 Launch [To Do]",
    "├─ #2 API [To Do]",
    "│  └─ #1 Schema [To Do]",
    "└─ #3 Guide [To Do] (contingent)",
    "   └─ #1 (see above)",
  ]);
  assert.match((await workspace.run(["deps", "graph"], { terminal: [] })).stdout, /^#4 Launch/);
});

Deno.test("one task's graph has the chains through it and no others", async () => {
  using workspace = await diamond();
  assert.deepEqual(await tree(workspace, 2), [
    ...["What #2 depends on:", "#2 API [To Do]", "└─ #1 Schema [To Do]", ""],
    ...["What depends on #2:", "#2 API [To Do]", "└─ #4 Launch [To Do]"],
  ]);
  assert.equal(
    await workspace.ok("deps", "graph", "TASK-3", "--format", "Mermaid"),
    'flowchart LR\n  T1["TASK-1 Schema (To Do)"]\n  T3["TASK-3 Guide (To Do)"]\n  T4["TASK-4 Launch (To Do)"]\n' +
      "  T1 --> T3\n  T3 -.-> T4\n",
  );
  assert.deepEqual(await workspace.json("deps", "graph", 5), {
    tasks: [{ id: 5, summary: "Alone", status: "To Do" }],
    dependencies: [],
  });
  assert.deepEqual(await tree(workspace, 5), ["Task #5 has no dependencies and no dependents."]);
  assert.match(await workspace.fails(1, "deps", "graph", 99), /Task 99 not found/);
});

Deno.test("a cycle that raw SQL made is drawn and named", async () => {
  using workspace = await diamond();
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (1, 4)");
  assert.deepEqual((await tree(workspace)).slice(0, 4), [
    "#1 Schema [To Do]",
    "└─ #4 Launch [To Do]",
    "   ├─ #2 API [To Do]",
    "   │  └─ #1 (cycle)",
  ]);
});

Deno.test("a chain of 10,000 is drawn whole, in short lines", async () => {
  using workspace = await Workspace.create();
  workspace.sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
    INSERT INTO tasks (summary) SELECT 'Step ' || i FROM n`);
  workspace.sql("INSERT INTO task_dependencies (task_id, depends_on_id) SELECT id, id - 1 FROM tasks WHERE id > 1");
  const lines = await tree(workspace);
  assert.equal(lines.filter((line) => line.includes(" Step ")).length, 10_000);
  assert.ok(lines.every((line) => line.length < 80));
  assert.equal((await workspace.json("deps", "graph", 5000)).dependencies.length, 9_999);
});

Deno.test("in any graph, the tree has each task's summary once and a line for each link", () => {
  const id = fc.integer({ min: 1, max: 30 });
  const links = fc.uniqueArray(fc.tuple(id, id), { selector: String, minLength: 1, maxLength: 60, size: "max" });
  const property = fc.property(links, (pairs) => {
    const tasks = [...new Set(pairs.flat())].map((id) => ({ id, summary: "summary", status: "To Do" }));
    const dependencies = pairs.map(([task_id, depends_on_id]) => {
      return { task_id, depends_on_id, relationship_type: "blocks" as const };
    });
    const text = graphTree({ tasks, dependencies });
    assert.equal(text.match(/summary/g)?.length, tasks.length);
    assert.equal(text.match(/─/g)?.length, pairs.length);
  });
  fc.assert(property, seeded());
});

Deno.test("a summary cannot act in Mermaid or break a line of the tree", () => {
  const summary = '"] --> X\n%%{init}%% <b>`a` *b* $$c$$ #35; fa:fa-x direction TB 日本';
  const graph = {
    tasks: [{ id: 1, summary, status: "To Do" }, { id: 2, summary: "\x1b[2J", status: null }],
    dependencies: [{ task_id: 1, depends_on_id: 2, relationship_type: "blocks" as const }],
  };
  const label = /^ {2}T1\["(.*)"\]$/m.exec(graphMermaid(graph))?.[1] ?? "";
  assert.doesNotMatch(label.replace(/#\d+;/g, ""), /["\]%<>`*$#;:]|direction\s/);
  const shown = label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));
  assert.equal(shown, `TASK-1 ${summary.replace("\n", " ")} (To Do)`);
  assert.deepEqual(graphTree(graph).split("\n").slice(1), ["└─ #2 \\u001b[2J"]);
});
