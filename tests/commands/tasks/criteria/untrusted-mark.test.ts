import assert from "node:assert/strict";
import { criteriaColumn, PAUSING_SPEC, whileChecking, withCriteria } from "../../../support/criteria.ts";
import { Workspace } from "../../../support/workspace.ts";

const marks = (workspace: Workspace) => criteriaColumn(workspace, "is_untrusted");
const STRANGERS = { text: "It passes", type: "test", spec: "make check", untrusted: true };

Deno.test("task-insert, task-batch, criteria add and criteria update set the mark", async () => {
  using w = await Workspace.create();
  await w.task("Fix the crash", "--typed-criteria", JSON.stringify(STRANGERS));
  const batch = [{ summary: "Export orders", criteria: [{ ...STRANGERS, text: "A" }, { text: "B", untrusted: null }] }];
  assert.equal((await w.run(["task-batch"], { stdin: JSON.stringify(batch) })).code, 0);
  await w.ok("criteria", "add", 1, "Builds", "--type", "code", "--spec", "make", "--untrusted");
  assert.deepEqual(marks(w), [0, 1, 1, 0, 1]);
  await w.ok("criteria", "update", 1, "--untrusted");
  assert.deepEqual(marks(w), [1, 1, 1, 0, 1]);
});

Deno.test("a mark that is misspelt or not a boolean is refused, never dropped", async () => {
  using w = await Workspace.create();
  for (const criterion of [{ ...STRANGERS, untrusted: "yes" }, { text: "It passes", untrustd: true }]) {
    const json = JSON.stringify(criterion);
    assert.match(await w.fails(2, "task-insert", "Fix", "Why", "--typed-criteria", json), /untrust/);
    assert.equal((await w.run(["task-batch"], { stdin: `[{"summary": "Fix", "criteria": [${json}]}]` })).code, 2);
  }
  assert.deepEqual(marks(w), []);
});

Deno.test("the mark shows wherever a task's criteria do", async () => {
  using w = await Workspace.create();
  await w.task("Fix the crash", "--typed-criteria", JSON.stringify(STRANGERS));
  const shown = (rows: { is_untrusted: number }[]) => rows.map((row) => row.is_untrusted);
  assert.deepEqual(shown((await w.json("task-get", 1)).acceptance_criteria), [0, 1]);
  assert.deepEqual(shown((await w.json("task-start", 1)).criteria), [0, 1]);
  const brief = await w.json("task-brief", 1);
  assert.deepEqual([shown(brief.acceptance_criteria), brief.verification_specs[0].untrusted], [[0, 1], true]);
  for (const args of [["criteria", "list", 1], ["task-brief", 1, "--format", "markdown"]]) {
    assert.deepEqual((await w.ok(...args)).match(/\[untrusted\].*/g), ["[untrusted] It passes"]);
  }
});

Deno.test("only trust clears the mark, and it shows and records the spec", async () => {
  using w = await withCriteria(["test", "true"]);
  for (
    const args of [
      ["criteria", "update", 1, "--untrusted"],
      ["criteria", "update", 1, "--text", "Reworded"],
      ["criteria", "update", 1, "--type", "manual"],
      ["criteria", "update", 1, "--type", "code", "--spec", "false"],
      ["criteria", "skip", 1, "--reason", "Later"],
      ["criteria", "done", 1, "--skip-verify"],
      ["criteria", "reset", 1],
      ["UPDATE acceptance_criteria SET verification_spec = 'one' || char(10, 27) || '[2Ktwo'"],
    ]
  ) {
    await w.ok(...args);
    assert.deepEqual(marks(w), [1], args.join(" "));
  }
  const { stdout } = await w.run(["criteria", "trust", 1], { terminal: [] });
  assert.match(stdout, /^Trusted: #1 .*\n.*\n {2}one\n {2}\\u001b\[2Ktwo\n/);
  assert.deepEqual(marks(w), [0]);
  assert.equal((await w.json("criteria", "trust", 1)).changed, false);
  assert.equal(w.sql("SELECT id FROM task_progress WHERE note LIKE '[criterion #1 trusted]%one%two%'").length, 1);
  await w.fails(2, "criteria", "trust", 9);
});

Deno.test("a check on the host does not complete a criterion that was marked while it ran", async () => {
  using w = await withCriteria(["test", PAUSING_SPEC]);
  const mark = () => w.ok("criteria", "update", 1, "--untrusted");
  const { code, stderr } = await whileChecking(w, ["criteria", "done", 1], mark);
  assert.match(stderr, /edited while it was being checked/);
  assert.deepEqual([code, criteriaColumn(w, "is_completed")], [1, [0]]);
});

Deno.test("an untrusted file spec sees the project's files and nothing else", async () => {
  using w = await withCriteria();
  Deno.writeTextFileSync(`${w.scratch}/home/secret.txt`, "");
  w.commit("Files", { "gone.txt": "", "moved/secret.txt": "", "app/[id]/page.tsx": "" });
  w.write("src/deep/new.ts", "");
  Deno.removeSync(w.path("gone.txt"));
  Deno.removeSync(w.path("moved"), { recursive: true });
  for (const link of ["link", "moved"]) Deno.symlinkSync(`${w.scratch}/home`, w.path(link));
  const check = async (spec: string) => {
    const { id } = await w.json(
      "criteria",
      "add",
      1,
      "There",
      "--type",
      "file",
      "--spec",
      spec,
      "--untrusted",
      "--json",
    );
    return (await w.run(["criteria", "done", id])).code;
  };

  for (const spec of ["./README.md", "src/", "src/**/*.{ts,js}", "app/[id]/page.tsx"]) {
    assert.equal(await check(spec), 0, spec);
  }
  const outside = [`${w.scratch}/home/secret.txt`, "../home/*", "{..,x}/home/*", "link/secret.txt", "moved/*"];
  const costly = ["{1..999999999}", "*(*(*))", "*R*E*A*D*M*E*"];
  for (const spec of [...outside, ...costly, "gone.txt", "tusk/tasks.db", ".git/HEAD"]) {
    assert.equal(await check(spec), 1, spec);
  }
});

Deno.test("reset drops the tool calls of that criterion alone", async () => {
  using w = await withCriteria("First", "Second");
  w.sql("INSERT INTO tool_call_stats (criterion_id, tool_name) VALUES (1, 'Bash'), (2, 'Bash')");
  w.sql("INSERT INTO tool_call_events (criterion_id, tool_name, called_at) VALUES (1, 'Bash', ''), (2, 'Bash', '')");
  const owners = "SELECT criterion_id FROM tool_call_stats UNION ALL SELECT criterion_id FROM tool_call_events";
  await w.fails(2, "criteria", "reset", 1, 9);
  assert.equal(w.sql(owners).length, 4);
  await w.ok("criteria", "reset", 1);
  assert.deepEqual(w.sql(owners), [[2], [2]]);
});
