import assert from "node:assert/strict";
import { Workspace } from "../../../support/workspace.ts";

async function warnings(w: Workspace) {
  const { context_health_warnings: found } = await w.json("task-brief", 1);
  return found.map(({ code, details }: { code: string; details: { path?: string } }) => [code, details.path]);
}

Deno.test("a brief gathers the task's active context, links and progress", async () => {
  using w = await Workspace.create();
  for (const summary of ["Add login", "Schema", "Logout"]) await w.task(summary);
  await w.ok("deps", "add", 1, 2);
  await w.ok("deps", "add", 3, 1);
  await w.ok("criteria", "add", 1, "Form", "--type", "code", "--spec", "test `id -u`");
  await w.ok("context", "add", 1, "--type", "decision", "--content", "Cookies\n## Risks\x1b[2J");
  await w.ok("context", "add", 1, "--type", "question", "--content", "Expiry?");
  await w.ok("context", "resolve", 2);
  await w.ok("progress", 1, "--next-steps", "Style it");
  w.sql("INSERT INTO task_progress (task_id, note) VALUES (1, 'Only a note')");
  w.sql("INSERT INTO objectives (summary) VALUES ('Accounts')");
  w.sql("INSERT INTO objective_tasks (objective_id, task_id) VALUES (1, 1)");

  const brief = await w.json("task-brief", "#1");
  assert.partialDeepStrictEqual(brief, {
    verification_specs: [{ criterion_id: 4, spec: "test `id -u`" }],
    dependencies: { blocked_by: [{ id: 2 }], dependents: [{ id: 3 }] },
    objectives: [{ summary: "Accounts" }],
    context: { decisions: [{ id: 1 }] },
  });
  assert.deepEqual([brief.context.open_questions, brief.context_health_warnings], [[], []]);

  const markdown = await w.ok("task-brief", 1, "--format", "markdown");
  assert.match(markdown, /## Next steps\n\n> Style it/);
  assert.match(markdown, /- #1 Cookies\n {2}## Risks\\u001b\[2J/);
  assert.match(markdown, /code check: `` test `id -u` ``/);
  assert.doesNotMatch(markdown, /Expiry|^## Risks/m);
  await w.fails(1, "task-brief", 9);
});

Deno.test("a brief warns of paths that are gone, and not of those still to be written", async () => {
  using w = await Workspace.create();
  await w.task("Add login");
  w.commit("Files", { "src/old.ts": "", "tests/old.test.ts": "", "docs/my notes/a.md": "", "main.py": "" });
  for (const entry of ["src/old.ts:12", "main.py", "Cart.total", "docs/my notes/a.md", "Start in src/old.ts."]) {
    await w.ok("context", "add", 1, "--type", "entry_point", "--content", entry);
  }
  await w.ok("context", "add", 1, "--type", "entry_point", "--content", "从登录表单开始".repeat(20));
  for (const spec of ["deno test tests/old.test.ts tests/new.test.ts", "test ! -e src/old.ts"]) {
    await w.ok("criteria", "add", 1, "Checked", "--type", "code", "--spec", spec);
  }
  w.sql(`INSERT INTO task_scope (task_id, pattern, source)
    VALUES (1, 'main.py', 'auto_derived'), (1, 'src/new.ts', 'creates'), (1, '**', 'unbounded')`);
  assert.deepEqual(await warnings(w), []);

  w.git("rm", "--quiet", "src/old.ts", "tests/old.test.ts", "main.py");
  w.commit("Remove");
  assert.deepEqual(await warnings(w), [
    ["missing_entry_point", "src/old.ts"],
    ["missing_entry_point", "main.py"],
    ["missing_entry_point", "src/old.ts"],
    ["stale_verification_spec", "tests/old.test.ts"],
    ["missing_scope_path", "main.py"],
  ]);
});

Deno.test("a brief warns of a task that cannot be checked", async () => {
  using w = await Workspace.create();
  w.sql("INSERT INTO tasks (summary) VALUES ('Bare')");
  assert.deepEqual(await warnings(w), [["no_criteria", undefined]]);
  w.sql("INSERT INTO acceptance_criteria (task_id, criterion, criterion_type) VALUES (1, 'Passes', 'test')");
  assert.deepEqual(await warnings(w), [["missing_verification_spec", undefined]]);
});
