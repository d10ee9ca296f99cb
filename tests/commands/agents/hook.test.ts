import assert from "node:assert/strict";
import { Workspace } from "../../support/workspace.ts";

const EVENTS = ["session-start", "pre-edit", "pre-bash", "stop"];
const RAW = { command: "sqlite3 tusk/tasks.db .tables", file_path: "a.py" };

/** Starts outside the project, so that only the input's cwd can lead there. */
function hook(space: Workspace, event: string, tool_input = {}, { cwd = space.root, env = {} } = {}) {
  return space.run(["hook", event], { cwd: space.scratch, env, stdin: JSON.stringify({ cwd, tool_input }) });
}

function assertSilent({ code, stdout, stderr }: { code: number; stdout: string; stderr: string }, label = "") {
  assert.deepEqual([code, stdout, stderr], [0, "", ""], label);
}

Deno.test("session-start gives the work in progress and its latest next steps", async () => {
  using space = await Workspace.create();
  await space.task("Waiting");
  assertSilent(await hook(space, "session-start"));
  await space.ok("task-start", await space.task("Add login"));
  space.sql("INSERT INTO task_progress (task_id, next_steps) VALUES (2, 'Old'), (2, 'Wire\nthe form'), (2, NULL)");
  const { hookEventName, additionalContext } = (await hook(space, "session-start")).json().hookSpecificOutput;
  assert.equal(hookEventName, "SessionStart");
  assert.match(additionalContext, /TASK-2: Add login \(1 open criterion\)\n {2}Next steps: Wire the form/);
  assert.doesNotMatch(additionalContext, /Waiting|Old/);
  assertSilent(await hook(space, "session-start", {}, { env: { TUSK_NO_SESSION_CONTEXT: "1" } }));
});

Deno.test("messages stay under the hosts' cap and count what they leave out", async () => {
  using space = await Workspace.create();
  for (let id = 1; id <= 30; id++) {
    const long = `${id} ${"\x1b😀".repeat(3000)}`;
    space.sql("INSERT INTO tasks (summary, status) VALUES (?, 'In Progress')", long);
    space.sql("INSERT INTO task_progress (task_id, next_steps) VALUES (?, ?)", id, long);
    space.sql("INSERT INTO acceptance_criteria (task_id, criterion) VALUES (?, ?)", id, long);
    space.sql("INSERT INTO conventions (text, topics) VALUES (?, 'python')", long);
  }
  for (const event of ["session-start", "pre-edit", "stop"]) {
    const { stdout } = await hook(space, event, RAW);
    assert.ok(stdout.length < 10_000, event);
    assert.match(stdout, /and 2\d more/);
  }
});

Deno.test("stop tells only the user, and only of open criteria", async () => {
  using space = await Workspace.create();
  await space.ok("task-start", await space.task("Add login"));
  const result = await hook(space, "stop");
  assert.deepEqual([result.code, Object.keys(result.json())], [0, ["systemMessage"]]);
  assert.match(result.json().systemMessage, /\[ \] Done: Add login/);
  space.sql("UPDATE acceptance_criteria SET is_deferred = 1");
  assertSilent(await hook(space, "stop"));
});

Deno.test("pre-edit gives conventions for a file or a patch, in any checkout of the project", async () => {
  using space = await Workspace.create();
  space.sql("INSERT INTO conventions (text, topics) VALUES ('Use pathlib', 'python'), ('No sleeps', 'testing')");
  const linked = `${space.scratch}/tests/linked`;
  space.git("worktree", "add", "--quiet", linked);
  const command = "*** Begin Patch\n*** Update File: a.py\n*** Add File: b.py\n+x\n*** End Patch";
  for (const input of [{ file_path: space.path("new/a.py") }, { file_path: `${linked}/a.py` }, { command }]) {
    assert.deepEqual((await hook(space, "pre-edit", input)).json().hookSpecificOutput, {
      hookEventName: "PreToolUse",
      additionalContext: "This project's conventions for what you are editing:\n- Use pathlib",
    });
  }
  for (const file_path of ["a.rs", "../elsewhere.py"]) assertSilent(await hook(space, "pre-edit", { file_path }));
});

Deno.test("pre-bash blocks sqlite3 on tusk's database", async () => {
  using space = await Workspace.create();
  Deno.symlinkSync("tusk/tasks.db", space.path("link.db"));
  const commands = [
    RAW.command,
    "/usr/bin/sqlite3 -json './tusk/tasks.db' 'SELECT 1' 2>&1 | head",
    'sqlite3 "$(tusk path)" .dump',
    "ls\nsqlite3 `tusk path`",
    "cd tusk && timeout 5 sqlite3 tasks.db",
    'DB=$(tusk path); echo "rows: $(sqlite3 "$DB" .dump)"',
    "bash -lc 'sqlite3 link.db'",
    "echo .tables | sqlite3 'file:tusk/tasks.db?mode=ro'",
    "cat <<EOF\nit's text\nEOF\nsqlite3 \\\n  tusk/tasks.db <<SQL\nSELECT 1;\nSQL",
  ];
  for (const command of commands) {
    const { code, stdout, stderr } = await hook(space, "pre-bash", { command });
    assert.deepEqual([code, stdout], [2, ""], command);
    assert.match(stderr, /hint: .*tusk sql 'SELECT/);
  }
});

Deno.test("pre-bash passes other databases and mere mentions", async () => {
  using space = await Workspace.create();
  space.write("app/tasks.db", "");
  const commands = [
    "sqlite3 app/tasks.db .tables; ls tusk/tasks.db",
    "(cd tusk); sqlite3 tasks.db",
    "cd app && sqlite3 tusk/tasks.db",
    'git commit -m "Stop; sqlite3 tusk/tasks.db is banned"',
    "git commit -m \"$(cat <<'EOF'\nDon't (ever) run\nsqlite3 tusk/tasks.db\nEOF\n)\"",
    "grep sqlite3 tusk/tasks.db",
    "ls # ; sqlite3 tusk/tasks.db",
    "echo '$(sqlite3 tusk/tasks.db)'",
  ];
  for (const command of commands) assertSilent(await hook(space, "pre-bash", { command }), command);
});

Deno.test("hooks are silent on bad input, unknown words, a damaged database and no project", async () => {
  using space = await Workspace.create();
  await space.ok("task-start", await space.task("Add login"));
  for (const args of [[], ["later"], ["stop", "--later"], ["stop", "more"]]) {
    assertSilent(await space.run(["hook", ...args], { stdin: "{}" }));
  }
  for (const event of EVENTS) {
    for (const stdin of ["", "{", "null", "[]"]) assertSilent(await space.run(["hook", event], { stdin }));
    assertSilent(await hook(space, event, RAW, { cwd: space.scratch }));
  }
  space.write("tusk/tasks.db", "not a database".repeat(100));
  for (const event of EVENTS) assertSilent(await hook(space, event, RAW), event);
  assert.match((await hook(space, "stop", {}, { env: { TUSK_DEBUG: "1" } })).stderr, /damaged/);
});

Deno.test("hooks neither migrate nor write, and need no valid config", async () => {
  using space = await Workspace.create();
  await space.ok("task-start", await space.task("Add login"));
  space.sql("PRAGMA user_version = 1001");
  space.write("tusk/config.json", "{");
  const state = () => [[...Deno.readDirSync(space.path("tusk"))], Deno.readFileSync(space.path("tusk/tasks.db"))];
  const before = state();
  for (const event of EVENTS) await hook(space, event, RAW);
  assert.match((await hook(space, "stop")).stdout, /Add login/);
  assert.deepEqual(state(), before);
});

Deno.test("a conversation's open skill runs end with it, and reopen when it resumes", async () => {
  using space = await Workspace.create();
  for (const id of ["mine", "other"]) {
    await space.run(["skill-run", "start", id], { env: { CLAUDE_CODE_SESSION_ID: id } });
  }
  const tell = (event: string) => {
    return space.run(["hook", event], {
      cwd: space.scratch,
      stdin: JSON.stringify({ cwd: space.root, session_id: "mine" }),
    });
  };
  const open = () => space.sql("SELECT skill_name, metadata FROM skill_runs WHERE ended_at IS NULL");
  await tell("session-end");
  assert.deepEqual(open(), [["other", null]]);
  await tell("session-start");
  assert.deepEqual(open(), [["mine", null], ["other", null]]);
});

Deno.test("the plugin's hook acts only where the host does not run the project's own", async () => {
  using space = await Workspace.create();
  const stdin = JSON.stringify({ cwd: space.root, tool_input: RAW });
  const blocks = async (env: Record<string, string>) =>
    (await space.run(["hook", "pre-bash", "--plugin"], { env, stdin })).code === 2;
  await space.ok("init", "--agent", "claude");
  assert.equal(await blocks({ CLAUDE_PROJECT_DIR: space.root }), false);
  assert.equal(await blocks({ CLAUDE_PROJECT_DIR: space.path("src") }), true);
  assert.equal(await blocks({ PLUGIN_ROOT: "/plugin" }), true);
  await space.ok("init", "--agent", "codex");
  assert.equal(await blocks({ PLUGIN_ROOT: "/plugin" }), false);
});
