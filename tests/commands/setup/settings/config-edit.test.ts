import assert from "node:assert/strict";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

const FILE = "tusk/config.json";
const stored = (w: Workspace) => JSON.parse(w.read(FILE));

Deno.test("config set types each value by its key", async () => {
  using w = await Workspace.create();
  const cases = [
    ["review.max_passes", "3", ["review", "max_passes"], 3],
    ["Merge.Mode", "PR", ["merge", "mode"], "pr"],
    ["test_command", "true", ["test_command"], "true"],
    ["review.reviewer", "null", ["review", "reviewer"], null],
    ["review.reviewer.name", "7", ["review", "reviewer"], { name: "7" }],
    ["retro.auto_apply", "TRUE", ["retro", "auto_apply"], true],
    ["domains", "api, web", ["domains"], ["api", "web"]],
    ["loop.agent", '["run","{prompt}"]', ["loop", "agent"], ["run", "{prompt}"]],
    ["path_test_commands.src/*.ts", "[ -f x ]", ["path_test_commands", "src/*.ts"], "[ -f x ]"],
    ["pricing.models.m-5.1.input", "1.5", ["pricing", "models", "m-5.1", "input"], 1.5],
    ["issue_scoring.factors.duplicate.yes", "-4", ["issue_scoring", "factors", "duplicate", "yes"], -4],
  ] as const;
  for (const [key, text, path, expected] of cases) {
    await w.ok("config", "set", key, text);
    assert.deepEqual(path.reduce((value, step) => value[step], stored(w)), expected, key);
  }
});

Deno.test("a refused edit or a dry run leaves the file alone", async () => {
  using w = await Workspace.create({ domains: ["api"] });
  const before = w.read(FILE);
  const cases = [
    [["set", "review.max_passes", "many"], /review.max_passes: expected number/],
    [["set", "review.mod", "disabled"], /Did you mean review.mode/],
    [["set", "domains", '["a",'], /not valid JSON/],
    [["set", "domains", '[" "]'], /blank value/],
    [["set", "workflows", JSON.stringify(["a\0"])], /workflows\[0\]: must not hold a NUL/],
    [["add", "test_command", "x"], /not a list/],
    [["remove", "domains", "web"], /It holds: api/],
    [["remove", "domains"], /Name the value/],
    [["remove", "statuses", "done"], /rely on it/],
    [["set", "closed_reasons", "wont_do"], /"completed" cannot be removed/],
  ] as const;
  for (const [args, message] of cases) assert.match(await w.fails(2, "config", ...args), message);
  const { changed } = await w.json("config", "add", "domains", "web", "--dry-run");
  assert.deepEqual(changed, [{ key: "domains", before: ["api"], after: ["api", "web"] }]);
  assert.deepEqual((await w.json("config", "add", "domains", "API")).changed, []);
  assert.equal(w.read(FILE), before);
});

Deno.test("a value in use goes only with its open tasks", async () => {
  using w = await Workspace.create({ domains: ["api", "web"], agents: { a: "", b: "" } });
  const open = await w.task("Open one", "--domain", "web", "--assignee", "a", "--priority", "Lowest");
  const closed = await w.task("Closed one", "--domain", "web");
  await w.ok("task-done", closed, "--reason", "wont_do", "--force");
  for (const args of [["remove", "domains", "web"], ["set", "domains", "[]"], ["remove", "agents.a"]]) {
    const stderr = await w.fails(2, "config", ...args);
    assert.match(stderr, new RegExp(`TASK-${open} .*Open one`));
    assert.doesNotMatch(stderr, /Closed one/);
  }
  assert.match(await w.fails(2, "config", "remove", "domains", "web", "--reassign", "web"), /Use one of: api/);
  assert.match(await w.fails(2, "config", "remove", "criterion_types", "manual", "--reassign", "test"), /no spec/);

  await w.ok("config", "set", "domains", "api,kid's", "--reassign", "KID'S");
  assert.deepEqual(w.sql("SELECT domain FROM tasks ORDER BY id"), [["kid's"], ["web"]]);
  assert.throws(() => w.sql("UPDATE tasks SET domain = 'web'"), /Invalid domain/);
  await w.ok("config", "remove", "priorities", "Lowest", "--reassign", "High");
  assert.deepEqual(w.sql("SELECT priority, priority_score FROM tasks WHERE id = ?", open), [["High", 30]]);
});

Deno.test("reassigning a status cannot close tasks", async () => {
  using w = await Workspace.create({ statuses: ["To Do", "In Progress", "Parked", "Done"] });
  await w.task("Waiting");
  w.sql("UPDATE tasks SET status = 'Parked'");
  await w.fails(2, "config", "remove", "statuses", "Parked", "--reassign", "Done");
  await w.ok("config", "remove", "statuses", "Parked", "--reassign", "to do");
  assert.deepEqual(w.sql("SELECT status FROM tasks"), [["To Do"]]);
});

Deno.test("a failed save undoes the moves and the triggers", async () => {
  using w = await Workspace.create({ domains: ["api", "web"] });
  await w.task("Open one", "--domain", "web");
  Deno.removeSync(w.path("tusk/backups"), { recursive: true });
  w.write("tusk/backups", "in the way");
  await w.fails(2, "config", "remove", "domains", "web", "--reassign", "api");
  assert.deepEqual(stored(w).domains, ["api", "web"]);
  assert.deepEqual(w.sql("UPDATE tasks SET domain = domain RETURNING domain"), [["web"]]);
});

Deno.test("a bad config is mended one key at a time", async () => {
  using w = await Workspace.create();
  w.configure({ domains: "api", merge: { mode: "fast" }, colour: 1 });
  assert.match((await w.run(["config", "set", "domains", "api"])).stderr, /still has a fault: merge.mode/);
  await w.ok("config", "set", "merge.mode", "local");
  await w.ok("config", "remove", "colour");
  await w.ok("validate");
  assert.throws(() => w.sql("INSERT INTO tasks (summary, domain) VALUES ('x', 'web')"), /Invalid domain/);
});

Deno.test("an edit keeps the file's layout and encoding, and a backup that git ignores", async () => {
  using w = await Workspace.create();
  w.commit("Ignore only the database", { ".gitignore": "tusk/tasks.db*\n" });
  const text = (domains: string) =>
    `{\n\t"statuses": [ "To Do","In Progress","Done" ],\n\t"domains": ${domains},\n` +
    `\t"priorities": ["Médium"], "closed_reasons": ["completed"]\n}`;
  for (const [form, bytes] of Object.entries(savedForms(text('["api"]')))) {
    w.write(FILE, bytes);
    const { backup } = await w.json("config", "add", "domains", "café");
    assert.deepEqual(Deno.readFileSync(w.path(FILE)), savedForms(text('["api", "café"]'))[form], form);
    assert.deepEqual(Deno.readFileSync(backup), bytes);
  }
  assert.equal(w.git("ls-files", "--others", "--exclude-standard"), "");
});

Deno.test("edits made at once all count", async () => {
  using w = await Workspace.create();
  await Promise.all(["a", "b", "c"].map((name) => w.ok("config", "add", "domains", name)));
  assert.deepEqual(stored(w).domains.sort(), ["a", "b", "c"]);
});

Deno.test("init-write-config replaces keys, keeps tasks and a pinned lib, and adds a built-in one", async () => {
  const pinned = { ios_app: { repo: "gioe/ios-libs", ref: "v1" } };
  using w = await Workspace.create({ domains: ["web"], project_libs: pinned });
  await w.task("Keep me", "--domain", "web");
  const result = await w.run(["init-write-config", "--domains", '["api"]', "--project-type", "ios_app"]);
  assert.deepEqual(result.json(), { success: true, config_path: w.path(FILE), backed_up: true });
  assert.match(result.stderr, /"web" is in use by 1 open task/);
  assert.deepEqual(w.sql("SELECT domain FROM tasks"), [["web"]]);
  await w.ok("init-write-config", "--project-type", "python_service");
  assert.deepEqual(stored(w).project_libs, { ...pinned, python_service: { repo: "gioe/python-libs", ref: "main" } });
});

Deno.test("init-write-config creates a project, but not from a bad value", async () => {
  using w = new Workspace();
  const failed = await w.run(["init-write-config", "--agents", '{"backend":{}}']);
  assert.equal(failed.code, 1);
  assert.match(failed.json().error, /agents.backend/);
  assert.deepEqual([...Deno.readDirSync(w.root)], []);
  assert.equal((await w.json("init-write-config", "--domains", '["api"]')).backed_up, false);
  await w.task("First", "--domain", "api");
});
