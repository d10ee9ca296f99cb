import assert from "node:assert/strict";
import { eventually, liveBoard } from "../support/live-board.ts";
import { Team } from "../support/team.ts";
import { at, reply, writeTranscript } from "../support/transcripts.ts";
import { Workspace } from "../support/workspace.ts";

/** `fetch` sets the Host header itself. */
async function statusWithHost(url: string, host: string) {
  const { port, pathname, search } = new URL(url);
  using connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(port) });
  await connection.write(new TextEncoder().encode(`GET ${pathname}${search} HTTP/1.1\r\nHost: ${host}\r\n\r\n`));
  const start = new Uint8Array(12);
  await connection.read(start);
  return Number(new TextDecoder().decode(start).slice(9));
}

Deno.test("the server answers only its own page, with the token", async () => {
  using workspace = await Workspace.create();
  await workspace.task("A private plan");
  await using board = await liveBoard(workspace);
  const { ask, headers, url } = board;
  const { port, search } = new URL(url);

  const page = await ask(url, { headers: {} });
  assert.equal(page.status, 200);
  assert.doesNotMatch(page.text, /A private plan/);
  assert.match(
    page.headers.get("content-security-policy"),
    /^default-src 'none'; script-src 'sha256-[^ ]+'; .*frame-ancestors 'none'$/,
  );
  assert.doesNotMatch(page.headers.get("content-security-policy"), /unsafe/);

  for (const path of ["/", "/?token=", "/?token=wrong", "/api/board", `/api/board${search}`, "/open", "/other"]) {
    assert.equal((await ask(path, { headers: {} })).status, 401, path);
  }
  const body = JSON.stringify({ command: "comment", input: { id: 1, body: "No" } });
  const post = async (init: RequestInit) => (await ask("/api/run", { method: "POST", body, ...init })).status;
  assert.equal(await post({ headers: { ...headers, authorization: "Bearer wrong" } }), 401);
  for (const origin of ["http://example.test", "null", "http://127.0.0.1:1"]) {
    assert.equal(await post({ headers: { ...headers, origin } }), 403, origin);
  }
  assert.equal(await post({ headers: { ...headers, "content-type": "text/plain" } }), 415);
  assert.equal(await post({ body: "{" }), 400);
  assert.equal(await post({ body: body.replace("No", "o".repeat(1024 * 1024)) }), 413);
  assert.equal((await ask("/api/run")).status, 404);
  assert.deepEqual(workspace.sql("SELECT * FROM task_comments"), []);

  const hosts = [`example.test:${port}`, `127.0.0.1.example.test:${port}`, "127.0.0.1:1", `localhost:${port}`];
  assert.deepEqual(await Promise.all(hosts.map((host) => statusWithHost(url, host))), [403, 403, 403, 200]);

  assert.equal((await ask(board.oneTimeUrl, { headers: {} })).headers.get("location"), `/${search}`);
  assert.equal((await ask(board.oneTimeUrl, { headers: {} })).status, 401);
});

Deno.test("the board cannot write, trust or run a spec, nor run SQL", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Guarded", "--typed-criteria", '{"text": "Runs", "type": "code", "spec": "touch ran"}');
  await workspace.ok("criteria", "update", 2, "--spec", "touch ran-too");
  await using board = await liveBoard(workspace);
  const state = () => ["tasks", "acceptance_criteria"].map((table) => workspace.sql(`SELECT * FROM ${table}`));
  const before = state();
  const [[step]] = workspace.sql("SELECT max(id) FROM tusk_steps");
  const refused: [string, object, RegExp][] = [
    ["sql", { sql: "DELETE FROM tasks" }, /no such command/],
    ["constructor", {}, /no such command/],
    ["criteria trust", { ids: 2 }, /no such command/],
    ["criteria done", { ids: 2 }, /no such command/],
    ["done", { id: 1 }, /no such command/],
    ["close", { id: 1, reason: "Completed" }, /only as expired, wont_do, duplicate/],
    ["criteria add", { task: 1, text: "More", type: "code", spec: "touch ran" }, /"type" cannot be set/],
    ["add", { summary: "New", typedCriteria: '{"text": "A", "type": "code", "spec": "true"}' }, /cannot be set/],
    ["undo", {}, /only its own changes/],
    ["undo", { step }, /only its own changes/],
    ["edit", { priority: "High" }, /needs id/],
    ["edit", { id: 1, summary: { text: "A" } }, /must be a string/],
    ["edit", { id: 1, priority: "Soon" }, /Soon/],
    ["edit", { id: 9, priority: "High" }, /not found/],
  ];
  for (const [command, input, reason] of refused) {
    const { ok, error } = await board.run(command, input);
    assert.deepEqual([ok, reason.test(error?.message)], [false, true], `${command}: ${error?.message}`);
  }
  assert.deepEqual(state(), before);
  assert.equal(workspace.git("status", "--porcelain"), "");
});

Deno.test("a change is a step of the history, and its undo leaves an agent's later step alone", async () => {
  using workspace = await Workspace.create();
  for (const summary of ["Mine", "Theirs"]) await workspace.task(summary);
  await using board = await liveBoard(workspace);
  const { step } = await board.run("edit", { id: 1, priority: "highest" });
  await workspace.ok("edit", 2, "--priority", "Low");
  assert.deepEqual(workspace.sql("SELECT command FROM tusk_steps WHERE id = ?", step), [
    ['tusk serve: edit {"id":1,"priority":"highest"}'],
  ]);
  assert.equal((await board.run("undo", { step })).ok, true);
  assert.deepEqual(workspace.sql("SELECT priority FROM tasks").flat(), ["Medium", "Low"]);
  assert.equal((await board.run("deps remove", { task: 1, on: 2 })).step, null);
});

Deno.test("after the first answer only what changed is sent, whoever changed it", async () => {
  using workspace = await Workspace.create();
  for (const summary of ["First", "Second", "Third"]) await workspace.task(summary);
  await using board = await liveBoard(workspace);
  const { version, parts, cards } = await board.get("board?since=0");
  assert.deepEqual([parts.order, cards.length], [[1, 2, 3], 3]);
  assert.doesNotMatch(JSON.stringify(cards), /Why:/);
  assert.equal((await board.get("task?id=2")).description, "Why: Second");
  assert.equal(await board.get("task?id=9"), null);
  assert.deepEqual(await board.get("search?word=why&word=done%3A+third"), [[1, 2, 3], [3]]);

  workspace.sql("UPDATE tasks SET summary = 'Changed' WHERE id = 2");
  await workspace.ok("DELETE FROM tasks WHERE id = 3");
  await eventually(async () => {
    const changes = await board.get(`board?since=${version}`);
    assert.deepEqual([changes.cards.map((card) => card.summary), changes.parts.order], [["Changed"], [1, 2]]);
    assert.equal(changes.parts.priorities, undefined);
  });
  // SQLite removes the write-ahead log when its last connection closes.
  assert.throws(() => workspace.read("tusk/tasks.db-wal"), Deno.errors.NotFound);

  const config = workspace.read("tusk/config.json");
  workspace.write("tusk/config.json", "{");
  assert.match((await board.ask("/api/board")).text, /config\.json/);
  workspace.write("tusk/config.json", config);
  assert.equal((await board.get("board")).cards.length, 2);
});

Deno.test("a claim has its branch, newest checkpoint, criteria and the cost of its own conversation", async () => {
  using workspace = await Workspace.create();
  for (const summary of ["Add login", "Add logout"]) await workspace.task(summary);
  writeTranscript(workspace, "mine", [reply("a", 1), reply("b", 2)]);
  writeTranscript(workspace, "other", [reply("c", 1)]);
  await workspace.run(["start", 1, "--agent", "backend"], { env: { CLAUDE_CODE_SESSION_ID: "mine" } });
  await workspace.ok("task-start", 2);
  for (const text of ["Old", "Wire the form"]) await workspace.ok("progress", 1, "--next-steps", text);
  workspace.sql("UPDATE task_sessions SET started_at = ?", at(0));
  await using board = await liveBoard(workspace);
  const [{ claim }, { claim: unmeasured }] = (await board.get("board")).cards;
  assert.deepEqual(
    [claim.agent_name, claim.branch, claim.checkpoint.next_steps, claim.criteria, claim.cost_dollars],
    [
      "backend",
      "feature/TASK-1-add-login",
      "Wire the form",
      [{ criterion: "Done: Add login", is_completed: false }],
      0.009,
    ],
  );
  assert.deepEqual([unmeasured.branch, unmeasured.cost_dollars], [null, null]);
});

Deno.test("the server pulls a teammate's tasks, and shares its own edits before it stops", async () => {
  await using team = await Team.create();
  const [mine, theirs] = await team.members(2, "Add login");
  await theirs.task("Paint the shed");
  {
    await using board = await liveBoard(mine);
    await eventually(async () => assert.equal((await board.get("board")).cards.length, 2));
    const { step } = await board.run("add", { summary: "Wind the clock" });
    assert.equal((await board.run("undo", { step })).ok, true);
    await board.run("edit", { id: 2, priority: "High" });
  }
  await theirs.ok("sync");
  assert.deepEqual(theirs.sql("SELECT priority FROM tasks").flat(), ["Medium", "High"]);
});
