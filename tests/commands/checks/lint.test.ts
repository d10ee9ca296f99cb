import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { Workspace } from "../../support/workspace.ts";

async function violations(w, options = {}, ...flags) {
  return (await w.run(["lint", "--json", ...flags], options)).json().violations;
}

async function places(w, options = {}) {
  return (await violations(w, options)).map(({ path, line }) => `${path}:${line}`);
}

Deno.test("a rule advises until it is made blocking, and advisory enforcement holds it back", async () => {
  using w = await Workspace.create();
  w.write("src/a.js", "let a;\nconsole.log(a);\n");
  assert.equal(await w.ok("lint-rule", "add", "console\\.log", "src/*.js", "Use the logger"), "1\n");
  assert.equal(await w.ok("lint", "--quiet"), "[rule 1] src/a.js:2:console.log(a); — Use the logger (advisory)\n");

  await w.ok("lint-rule", "update", 1, "--blocking");
  await w.ok("lint-rule", "update", 1, "--message", "Log it");
  const blocked = await w.run(["lint", "--quiet"]);
  assert.deepEqual([blocked.code, blocked.stdout], [1, "[rule 1] src/a.js:2:console.log(a); — Log it\n"]);

  w.sql("UPDATE lint_rules SET enforcement = 'advisory'");
  await w.ok("lint");
  await w.ok("lint-rule", "update", 1, "--blocking");
  await w.fails(1, "lint");
  await w.ok("lint-rule", "update", 1, "--no-blocking");
  assert.match(await w.ok("lint-rule", "list"), /^1 +no +- +src\/\*\.js +console\\\.log +Log it$/m);
  await w.ok("lint-rule", "remove", 1);
  assert.equal(await w.ok("lint", "--quiet"), "");
});

Deno.test("patterns mean what they mean to grep -E", async () => {
  using w = await Workspace.create();
  w.write("a.txt", "cat\nconcat\nx 42\n--force\né\nabab\n");
  await w.ok("lint-rule", "add", "x", "*.txt", "No");
  const cases = { "\\<cat\\>": [1], "\\bcon": [2], "[[:digit:]]{2}$": [3], "--f": [4], "^.$": [5], "(ab)\\1": [6] };
  for (const [pattern, lines] of Object.entries(cases)) {
    await w.ok("lint-rule", "update", 1, `--grep-pattern=${pattern}`);
    assert.deepEqual((await violations(w)).map(({ line }) => line), lines, pattern);
  }
});

Deno.test("globs start at the root, and only ** spans folders", async () => {
  using w = await Workspace.create();
  for (const path of ["a.js", "src/b.js", "src/.c.ts", "src/x/d.js", "app/[id]/é f.js"]) w.write(path, "bad\n");
  await w.ok("lint-rule", "add", "bad", "*", "No");
  const cases = {
    "*.js": ["a.js"],
    "src/*.js, ./a.js": ["a.js", "src/b.js"],
    "src/**/*.js,src/b.js": ["src/b.js", "src/x/d.js"],
    "src/**.js": ["src/b.js", "src/x/d.js"],
    "src/*.{js,ts},a.js": ["a.js", "src/.c.ts", "src/b.js"],
    "app/[id]/é f.js": ["app/[id]/é f.js"],
  };
  for (const [globs, paths] of Object.entries(cases)) {
    await w.ok("lint-rule", "update", 1, "--file-glob", globs);
    assert.deepEqual(await places(w, { cwd: w.path("src/x") }), paths.map((path) => `${path}:1`), globs);
  }
});

Deno.test("lint reads this checkout's tracked and unignored text files", async () => {
  using w = await Workspace.create();
  w.commit("Add", { "kept.log": "bad\n", "gone.txt": "bad\n" });
  w.write(".gitignore", "tusk/\n*.log\n");
  w.write("ignored.log", "bad\n");
  w.write("new.txt", "bad\n");
  w.write("image.png", "bad\0\0\n");
  Deno.removeSync(w.path("gone.txt"));
  Deno.symlinkSync("ignored.log", w.path("link.txt"));
  await w.ok("lint-rule", "add", "bad", "**", "No");
  assert.deepEqual(await places(w), ["kept.log:1", "new.txt:1"]);

  const cwd = join(w.scratch, "linked");
  w.git("worktree", "add", "--quiet", cwd);
  assert.deepEqual(await places(w, { cwd }), ["gone.txt:1", "kept.log:1"]);
});

Deno.test("a file matches however it was saved, and prints harmlessly", async () => {
  using w = await Workspace.create();
  const text = "bad\nfine\nbad";
  const saved = {
    bom: `\ufeff${text}`,
    cr: text.replaceAll("\n", "\r"),
    crlf: text.replaceAll("\n", "\r\n"),
    latin1: Buffer.from("bad\ncafé\nbad", "latin1"),
    utf16: Buffer.from(`\ufeff${text}`, "utf16le"),
  };
  for (const [name, content] of Object.entries(saved)) w.write(`in/${name}`, content);
  await w.ok("lint-rule", "add", "^bad$|alarm", "in/*", "No");
  assert.deepEqual(await places(w), Object.keys(saved).flatMap((name) => [`in/${name}:1`, `in/${name}:3`]));
  w.write("in/escape", "alarm\x1b[2J\n");
  assert.match(await w.ok("lint"), /alarm\\u001b\[2J/);
  await w.ok("lint-rule", "update", 1, "--grep-pattern", "café");
  assert.ok((await places(w)).includes("in/latin1:2"));
  w.write("in/torn", Buffer.concat([Buffer.from("naïve caf"), Buffer.from([0xc3])]));
  assert.match(await w.fails(0, "lint"), /^warning: in\/torn is not valid UTF-8[^\n]*\n$/);
});

Deno.test("a bad rule is refused, and nothing changes", async () => {
  using w = await Workspace.create();
  await w.ok("lint-rule", "add", "x", "*.md", "No");
  const before = w.sql("SELECT * FROM lint_rules");
  assert.match(await w.fails(2, "lint-rule", "add", "(", "*", "No"), /not valid for grep -E/);
  assert.match(await w.fails(2, "lint-rule", "add", "a\n", "*", "No"), /line break/);
  assert.match(await w.fails(2, "lint-rule", "add", "", "*", "No"), /empty/);
  assert.match(await w.fails(2, "lint-rule", "add", "x", " ,", "No"), /No file glob/);
  assert.match(await w.fails(2, "lint-rule", "add", "x", "../*", "No"), /leaves the repository/);
  assert.match(await w.fails(2, "lint-rule", "add", "x", "*", " "), /blank/);
  assert.match(
    await w.fails(2, "lint-rule", "update", 1, "--message", "New", "--grep-pattern", "[[:x:]]"),
    /not valid/,
  );
  assert.match(await w.fails(2, "lint-rule", "update", 1), /Nothing to update/);
  assert.match(await w.fails(2, "lint-rule", "update", 1, "--blocking", "--no-blocking"), /conflict/);
  assert.match(await w.fails(2, "lint-rule", "update", 9, "--blocking"), /not found/);
  assert.match(await w.fails(2, "lint-rule", "remove", 9), /not found/);
  assert.deepEqual(w.sql("SELECT * FROM lint_rules"), before);
});

Deno.test("a rule that would never match is stored with a warning", async () => {
  using w = await Workspace.create();
  assert.match(await w.fails(0, "lint-rule", "add", "\\d+", "*.py", "No"), /not a digit[^]*No file matches \*\.py/);
  assert.equal(await w.fails(0, "lint-rule", "add", "\\\\d\\(?", "*.md", "No"), "");
});

Deno.test("a malformed stored rule is reported, and the others still run", async () => {
  using w = await Workspace.create();
  w.sql("INSERT INTO lint_rules (grep_pattern, file_glob, message, is_blocking) VALUES ('(', '*.md', 'No', 1)");
  await w.ok("lint-rule", "add", "Example", "*.md", "No");
  assert.match(await w.ok("lint"), /^\[rule 1\] Not checked.*not valid.*\n\[rule 2\] README.md:1/);
});

Deno.test("a recently closed task with open criteria blocks", async () => {
  using w = await Workspace.create();
  for (const reason of ["completed", "wont_do", "duplicate", "completed"]) {
    await w.ok("task-done", await w.task(`Closed as ${reason}`), "--reason", reason, "--force");
  }
  w.sql("UPDATE tasks SET closed_at = datetime('now', '-31 days') WHERE id = 4");
  assert.deepEqual((await violations(w)).map(({ rule, task_id }) => [rule, task_id]), [["open-criteria", 1]]);
  await w.fails(1, "lint", "--task", "TASK-1");
  await w.ok("lint", "--task", 2);
  await w.fails(2, "lint", "--task", 99);
  await w.ok("criteria", "skip", 1, "--reason", "Dropped");
  assert.equal(await w.ok("lint"), "No violations.\n");
});

Deno.test("the other built-in rules find their cases, and the mends they name work", async () => {
  using w = await Workspace.create();
  await w.task("Later", "--deferred");
  await w.task("Mislabelled");
  await w.task("Lumped", "--criteria", "Second");
  w.write("CLAUDE.md", "line\n".repeat(300));
  assert.deepEqual(await violations(w), []);

  w.write("CLAUDE.md", "line\n".repeat(301));
  w.sql("UPDATE tasks SET expires_at = NULL WHERE id = 1");
  w.sql("UPDATE tasks SET summary = '[Deferred] Mislabelled' WHERE id = 2");
  w.sql("UPDATE acceptance_criteria SET verification_spec = 'true' WHERE id IN (1, 2)");
  w.sql("UPDATE tasks SET status = 'In Progress' WHERE id = 3");
  w.sql("UPDATE acceptance_criteria SET is_completed = 1, commit_hash = 'abc1234' WHERE task_id = 3");
  assert.deepEqual((await violations(w)).map((found) => [found.rule, found.blocking, found.task_id ?? found.path]), [
    ["deferred-expiry", true, 1],
    ["manual-spec", true, 1],
    ["manual-spec", true, 2],
    ["deferred-prefix", false, 2],
    ["single-commit", false, 3],
    ["long-guide", false, "CLAUDE.md"],
  ]);

  await w.ok("task-update", 1, "--deferred");
  await w.ok("criteria", "update", 1, "--type", "code");
  await w.ok("criteria", "update", 2, "--type", "manual");
  assert.match(await w.ok("lint", "--verbose"), /^ok {2}manual-spec$[^]*0 blocking, 3 advisory/m);
});

Deno.test("a proposed rule warns until it is promoted", async () => {
  using w = await Workspace.create();
  w.commit("Code", { "src/a.ts": "debugger\n" });
  await w.fails(2, "lint-rule", "propose", "debugger", "src/*", "Remove it", "--finding-id", 9);
  const rule = await w.json("lint-rule", "propose", "debugger", "src/*", "Remove it", "--json");
  assert.deepEqual([rule.id, rule.is_blocking, rule.enforcement, rule.source_skill], [1, 1, "advisory", "retro"]);
  assert.match(await w.ok("lint"), /Remove it \(advisory\)/);
  for (const _ of [1, 2]) await w.ok("lint-rule", "promote", 1);
  await w.fails(1, "lint");
});
