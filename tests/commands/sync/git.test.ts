import assert from "node:assert/strict";
import { join } from "node:path";
import { gitRemote, initArguments } from "../../../scripts/remotes/remotes.ts";
import { Remote } from "../../support/remote.ts";
import { Team } from "../../support/team.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("nothing is published without a yes, and a bad address changes nothing and is not echoed", async () => {
  using w = await Workspace.create();
  await w.task("Private idea");
  assert.match(await w.fails(2, "sync", "init", "--yes"), /no git remote/);
  const origin = new Remote(w);
  const [config, refs] = [w.read("tusk/config.json"), origin.git("for-each-ref")];
  assert.match(await w.fails(2, "sync", "init"), /Anyone who can fetch from .*origin.git.* 1 task[^]*--yes/);
  assert.equal((await w.run(["sync", "init"], { terminal: ["n"] })).code, 2);
  const bad = [
    [["--remote", "postgres://me:s3cret@127.0.0.1/db"], 2, /PGPASSWORD/],
    [["--remote", "postgres://127.0.0.1/db?password=s3cret"], 2, /credentials/],
    [["--remote", "https://s3cret@127.0.0.1/a.git"], 2, /credential helper/],
    [["--remote", "ext::s3cret"], 2, /name of a git remote/],
    [["--remote", "nowhere"], 2, /git remote add/],
    [["--ref", "data"], 2, /full name/],
    [["--project", "x"], 2, /only for PostgreSQL/],
    [["--ref", "refs/heads/main"], 1, /other than tusk's tasks/],
    [["--remote", join(w.scratch, "absent.git")], 1, /Could not reach/],
  ];
  for (const [flags, code, message] of bad) {
    const stderr = await w.fails(code, "sync", "init", "--yes", ...flags);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /s3cret/);
  }
  origin.rejectPushes();
  assert.match(await w.fails(1, "sync", "init", "--yes"), /refused the push[^]*--ref refs\/heads\/tusk-data/);
  assert.deepEqual([w.read("tusk/config.json"), origin.git("for-each-ref")], [config, refs]);
  assert.match(await w.fails(2, "sync"), /tusk sync init/);
  assert.equal(await w.task("Another"), 2);
  assert.deepEqual(w.sql("SELECT name FROM sqlite_schema WHERE type = 'trigger' AND name LIKE 'tusk_sync%'"), []);
});

Deno.test("init joins an empty clone, a clone with tasks is only told, and the config cannot redirect one", async () => {
  using a = await Workspace.create();
  const origin = new Remote(a);
  await a.task("Add login");
  assert.equal((await a.run(["sync", "init"], { terminal: ["y"] })).code, 0);
  const { sync } = JSON.parse(a.read("tusk/config.json"));
  using empty = await Workspace.create({ sync });
  using busy = await Workspace.create();
  await busy.task("Private idea");
  busy.configure({ sync });
  for (const clone of [empty, busy]) clone.git("remote", "add", "origin", origin.path);

  assert.match((await empty.run(["init"])).stderr, /Joined .* pulled 1 task/);
  for (const command of ["init", "task-start"]) assert.match((await busy.run([command])).stderr, /has not joined/);
  await busy.ok("sync", "off");
  assert.equal((await busy.run(["task-done", 1, "--reason", "wont_do"])).stderr, "");

  empty.configure({ sync: { remote: join(a.scratch, "elsewhere.git") } });
  assert.match((await empty.run(["task-start"])).stderr, /names another place/);
  await a.ok("sync");
  assert.deepEqual(a.sql("SELECT summary, status FROM tasks"), [["Add login", "In Progress"]]);
});

Deno.test("sync runs no hook, signs nothing, moves no branch, and gets past its own stale lock", async () => {
  using w = await Workspace.create();
  const origin = new Remote(w);
  await w.ok("sync", "init", "--yes");
  for (const hook of ["pre-push", "reference-transaction", "pre-commit"]) {
    Deno.writeTextFileSync(w.path(`.git/hooks/${hook}`), `#!/bin/sh\ntouch "${w.path("hooked")}"\n`, { mode: 0o755 });
  }
  for (const key of ["commit.gpgSign", "push.gpgSign", "remote.origin.mirror", "fetch.prune"]) {
    w.git("config", key, "true");
  }
  const state = () => [w.git("status", "--porcelain"), w.git("branch", "-av"), origin.git("branch", "-v")];
  const before = state();
  w.write(
    `.git/${
      w.git("for-each-ref", "--format=%(refname)", "refs/tusk/cache/*/staged").replace("staged", "fetched")
    }.lock`,
    "",
  );
  w.write(`.git/${w.git("for-each-ref", "--format=%(refname)", "refs/tusk/cache/*/staged")}.lock`, "");
  assert.equal(await w.task("Add login"), 1);
  assert.deepEqual(state(), before);
  assert.throws(() => w.read(".git/FETCH_HEAD"));
  assert.match(origin.git("log", "-1", "--format=%s %G?", "refs/tusk/data"), /\[skip ci\] N$/);
  assert.match(origin.git("show", "refs/tusk/data:tasks/0/0/1.json"), /^ {2}"tasks": \{"summary":"Add login"/m);

  // With pushes refused, a sequential id could be given out twice.
  origin.rejectPushes();
  assert.ok(await w.task("Export invoices") > 1_000_000);
  origin.acceptPushes();
  origin.git("update-ref", "-d", "refs/tusk/data");
  assert.equal((await w.json("sync")).pushed, 2);
  await w.ok("sync", "off");
  assert.equal(w.git("for-each-ref", "refs/tusk"), "");
});

Deno.test("over HTTP, a host that never answers costs one warning", async () => {
  using w = await Workspace.create();
  await using remote = await gitRemote(w.scratch, "http");
  await w.task("Add login");
  await w.ok(...initArguments(remote));
  await w.ok("config", "set", "sync.timeout_sec", "1");
  remote.setLine("silent");
  const { code, stderr } = await w.run(["task-done", 1, "--reason", "wont_do"]);
  assert.deepEqual([code, stderr.match(/did not answer in time/g)?.length], [0, 1]);
  assert.match((await w.json("sync", "status")).last_error, /did not answer/);
});

Deno.test("start and finish tell the team, and the hooks, tusk and doctor see to the rest", async () => {
  await using team = await Team.create();
  const [a, b] = await team.members(2, "Add login");
  const hook = (clone: Workspace, event: string) =>
    clone.run(["hook", event], { stdin: JSON.stringify({ cwd: clone.root }) });
  await a.ok("comment", 1, "Passkeys first");
  assert.match((await a.run([])).stderr, /1 record .*not shared/);
  assert.match((await a.run(["doctor"])).stdout, /1 record .*not shared/);
  await hook(a, "stop");
  await hook(b, "session-start");
  assert.deepEqual(b.sql("SELECT body FROM task_comments"), [["Passkeys first"]]);

  for (const clone of [a, b]) clone.git("commit", "--quiet", "--all", "--message", "Share");
  const starts = await Promise.all([a, b].map((clone) => clone.run(["start", 1])));
  const [winner, loser] = starts[0].code === 0 ? [a, b] : [b, a];
  assert.equal(loser.git("branch", "--format=%(refname:short)"), "main");
  winner.commit("[TASK-1] Add it", { "login.txt": "" });
  await winner.ok("criteria", "done", 1);
  await winner.ok("finish");
  await hook(loser, "session-start");
  assert.deepEqual(loser.sql("SELECT status FROM tasks"), [["Done"]]);
  team.remote.setLine("down");
  assert.match((await hook(loser, "stop")).json().systemMessage, /Could not reach/);
});

Deno.test("deleting the tasks takes git's cached copy of them too, and leaves the team's", async () => {
  using w = await Workspace.create();
  await w.task("Private idea");
  const origin = new Remote(w);
  await w.ok("sync", "init", "--yes");
  assert.notEqual(w.git("for-each-ref", "refs/tusk"), "");
  await w.ok("uninstall", "--delete-tasks", "--yes");
  assert.equal(w.git("for-each-ref", "refs/tusk"), "");
  assert.match(origin.git("for-each-ref"), /refs\/tusk\/data/);
});
