import assert from "node:assert/strict";
import { join } from "node:path";
import { criteriaColumn, PAUSING_SPEC, whileChecking, withCriteria } from "../../support/criteria.ts";
import { savedForms } from "../../support/encodings.ts";

Deno.test("done goes on after failures and exits with the highest status", async () => {
  using workspace = await withCriteria(["test", "echo out; echo err >&2; exit 7"], ["code", "true"], "Reads well");
  assert.match(await workspace.fails(1, "criteria", "done", 1, 2), /Exit status 7\.\n +out\n +err\nhint: .*done 1/);
  assert.deepEqual(criteriaColumn(workspace, "verification_result ->> 'passed'"), [0, 1, null]);

  const result = await workspace.run(["criteria", "done", "99,1", 2, "#3", "--json"]);
  assert.equal(result.code, 2);
  const outcomes = result.json().map(({ outcome }: { outcome: string }) => outcome);
  assert.deepEqual(outcomes, ["not_found", "failed", "already_completed", "completed"]);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [0, 1, 1]);
});

Deno.test("checks run at the top of the checkout that the command was run in", async () => {
  using workspace = await withCriteria(["code", "test -f lib/only-here"], ["file", "**/only-*"]);
  const linked = join(workspace.scratch, "linked");
  workspace.git("worktree", "add", "--quiet", linked);
  workspace.write("../linked/lib/only-here", "");

  await workspace.fails(1, "criteria", "done", 1, 2);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [0, 0]);
  assert.equal((await workspace.run(["criteria", "done", 1, 2], { cwd: join(linked, "lib") })).code, 0);
});

Deno.test("a file spec is a glob or a literal path, and never reaches the shell", async () => {
  const specs = ["app/**/*.tsx", "app/[id]/page.tsx", "app/*.tsx", "absent/**", "$(touch made)"];
  using workspace = await withCriteria(...specs.map((spec): [string, string] => ["file", spec]), ["file", "made"]);
  workspace.write("app/[id]/page.tsx", "");
  await workspace.fails(1, "criteria", "done", 1, 2, 3, 4, 5, 6);
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [1, 1, 0, 0, 0, 0]);
});

Deno.test("grep skips dependencies and caches, and nothing else", async () => {
  using workspace = await withCriteria(["code", "! grep -r NEEDLE src"], ["code", "cat README.md | grep -q Example"]);
  for (const folder of ["node_modules", "__pycache__", ".pytest_cache"]) workspace.write(`src/${folder}/a`, "NEEDLE");
  workspace.write("src/own", "NEEDLE");
  assert.doesNotMatch(await workspace.fails(1, "criteria", "done", 1), /node_modules|cache/);
  workspace.write("src/own", "");
  await workspace.ok("criteria", "done", 1, 2);
});

Deno.test("long output keeps its start and its end within 2000 characters", async () => {
  using workspace = await withCriteria(["test", "echo first; yes 🚀 | head -n 200000; echo last; false"]);
  await workspace.fails(1, "criteria", "done", 1);
  const { output } = JSON.parse(String(criteriaColumn(workspace, "verification_result")[0]));
  assert.equal(output.length, 2000);
  assert.match(output, /first[^]*truncated[^]*last$/);
  assert.ok(output.isWellFormed());
});

Deno.test("a timeout shows signs of life, and is no pass even if the command then exits 0", async () => {
  using workspace = await withCriteria(["test", "trap 'exit 0' TERM; sleep 600 & wait"]);
  const stderr = await workspace.fails(1, "criteria", "done", 1, "--timeout", 3);
  assert.match(stderr, /Checking criterion #1[^]*timed out[^]*--timeout SECONDS/);
  assert.deepEqual(criteriaColumn(workspace, "verification_result ->> 'timed_out'"), [1]);
});

Deno.test("a typed criterion whose spec was lost does not pass", async () => {
  using workspace = await withCriteria(["test", "true"]);
  workspace.sql("UPDATE acceptance_criteria SET verification_spec = NULL");
  assert.match(await workspace.fails(1, "criteria", "done", 1), /tusk criteria update 1 --spec/);
});

Deno.test("a spec file works however it was saved", async () => {
  using workspace = await withCriteria();
  const spec = "cd tusk\ntest -f config.json\n";
  for (const bytes of [...Object.values(savedForms(spec)), spec.replaceAll("\n", "\r")]) {
    workspace.write("spec", bytes);
    const { id } = await workspace.json("criteria", "add", 1, "Runs", "--type=CODE", "--spec-file=spec", "--json");
    await workspace.ok("criteria", "done", id);
  }
  assert.deepEqual(criteriaColumn(workspace, "is_completed"), [1, 1, 1, 1, 1]);
});

Deno.test("HEAD is stored only when it was made for the task, and sharing it warns", async () => {
  using workspace = await withCriteria(["code", "true"], "Second", "Third", "Fourth");
  workspace.commit("[TASK-2] Mentions [TASK-1]");
  assert.match((await workspace.run(["criteria", "done", 1])).stderr, /has no commit/);
  const hash = workspace.commit("[TASK-1] Work");
  assert.equal((await workspace.run(["criteria", "done", 2])).stderr, "");
  assert.match((await workspace.run(["criteria", "done", 3])).stderr, /shares commit .* with #2/);
  assert.equal((await workspace.run(["criteria", "done", 4, "--batch"])).stderr, "");
  assert.deepEqual(criteriaColumn(workspace, "commit_hash"), [null, hash, hash, hash]);
});

Deno.test("--skip-verify runs nothing, and --note needs it", async () => {
  using workspace = await withCriteria(["test", "false"]);
  await workspace.fails(2, "criteria", "done", 1, "--note", "Seen");
  await workspace.ok("criteria", "done", 1, "--skip-verify", "--note", "Seen");
  assert.deepEqual(workspace.sql("SELECT is_completed, skip_note, verification_result FROM acceptance_criteria"), [
    [1, "Seen", null],
  ]);
});

Deno.test("a pass does not count for a spec that was edited during the run", async () => {
  using workspace = await withCriteria(["test", PAUSING_SPEC]);
  const edit = () => workspace.ok("criteria", "update", 1, "--spec", "false");
  const { code, stderr } = await whileChecking(workspace, ["criteria", "done", 1], edit);
  assert.equal(code, 1);
  assert.match(stderr, /was edited/);
  assert.deepEqual(workspace.sql("SELECT is_completed, verification_result FROM acceptance_criteria"), [[0, null]]);
});
