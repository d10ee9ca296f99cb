import assert from "node:assert/strict";
import { findToken } from "../../../../src/commands/exchange/github/token.ts";
import { gitHubAddress } from "../../../../src/platform/github/address.ts";
import { GitHubStandIn } from "../../../support/github.ts";
import { Workspace } from "../../../support/workspace.ts";

/** A checkout of acme/app, whose PATH holds git and no gh. */
async function setUp(config = {}) {
  const github = await GitHubStandIn.start();
  const workspace = await Workspace.create(config);
  workspace.git("remote", "add", "origin", "git@github.com:acme/app.git");
  Object.assign(workspace.env, github.env, { PATH: workspace.path("bin") });
  const dispose = async () => {
    workspace[Symbol.dispose]();
    await github[Symbol.asyncDispose]();
  };
  return { github, workspace, app: github.repository(), [Symbol.asyncDispose]: dispose };
}

Deno.test("fetch pages past pull requests to the newest issue, and reads all its comments", async () => {
  await using world = await setUp();
  const { workspace, app } = world;
  assert.match(await workspace.fails(1, "issue", "fetch"), /acme\/app has no open issues/);
  app.addIssue({ title: "Older" });
  const comments = Array.from({ length: 205 }, (_, index) => ({ body: `${index}`, author: "reporter" }));
  app.addIssue({ title: "Crash", labels: ["bug"], body: "## Failing Test\r\n```\r\nmake\r\n```", comments });
  app.addIssue({ state: "closed" });
  for (let count = 0; count < 101; count++) app.addIssue({ isPullRequest: true });

  const issue = await workspace.json("issue", "fetch");
  assert.deepEqual([issue.repo, issue.number, issue.failing_test], ["acme/app", 2, "make"]);
  assert.deepEqual(issue.comments.map(({ body }) => body), comments.map(({ body }) => body));
  assert.equal(issue.suggested.summary, "Fix: Crash");
});

Deno.test("null bodies, deleted authors and terminal escapes are shown safely", async () => {
  await using world = await setUp();
  const { workspace, app } = world;
  app.addIssue({ title: "\x1b[2J", author: null, comments: [{ body: null, author: null }] });
  app.addIssue({ body: "\x1b]0;x\x07", labels: ["\x1b"], comments: [{ body: "\x1b", author: "\x1b" }] });
  const { body, author, failing_test, comments: [comment] } = await workspace.json("issue", "fetch", "#1");
  assert.deepEqual([body, author, failing_test, comment.body, comment.author], ["", null, null, "", null]);
  for (const number of [1, 2]) {
    const { stdout } = await workspace.run(["issue", "fetch", number], { terminal: [] });
    assert.ok(stdout.includes("\\u001b") && !stdout.includes("\x1b"), stdout);
  }
});

Deno.test("the repository is REF's, then --repo's, then origin's", async () => {
  await using world = await setUp();
  const { workspace, github } = world;
  for (const name of ["a/ref", "a/flag"]) github.repository(name).addIssue();
  workspace.git("remote", "set-url", "origin", "https://me:secret@example.test/acme/app.git");
  assert.equal((await workspace.json("issue", "fetch", "a/ref#1", "--repo", "a/flag")).repo, "a/ref");
  assert.equal((await workspace.json("issue", "fetch", 1, "--repo", "a/flag")).repo, "a/flag");
  const refusal = await workspace.fails(2, "issue", "fetch", 1);
  assert.match(refusal, /origin remote is on example.test/);
  assert.doesNotMatch(refusal, /secret/);
  workspace.git("remote", "remove", "origin");
  assert.match(await workspace.fails(2, "issue", "fetch", 1), /no origin remote.*\n.*--repo/);
});

Deno.test("a transferred issue is read and closed where it is now", async () => {
  await using world = await setUp();
  const { workspace, github } = world;
  const moved = github.repository("acme/new").addIssue({ number: 40 });
  github.script(/acme\/app/, { status: 301, headers: { location: `${github.url}/repos/acme/new/issues/40` } });
  assert.equal((await workspace.json("issue", "fetch", 7)).url, "https://github.com/acme/new/issues/40");
  await workspace.ok("issue", "close", 7);
  assert.equal(moved.state, "closed");
});

Deno.test("the token is GH_TOKEN, then GITHUB_TOKEN, then gh's, and reading needs none", async () => {
  await using world = await setUp();
  const { workspace, github, app } = world;
  app.addIssue();
  const sent = async (env: Record<string, string>) => {
    await workspace.run(["issue", "fetch", 1], { env });
    return github.requests.at(-1)?.authorization;
  };
  assert.equal(await sent({ GH_TOKEN: "first\r\n", GITHUB_TOKEN: "second" }), "token first");
  delete workspace.env.GH_TOKEN;
  assert.equal(await sent({ GITHUB_TOKEN: "second" }), "token second");
  assert.equal((await workspace.json("issue", "fetch", 1)).number, 1);
  assert.match(await workspace.fails(1, "issue", "comment", 1, "--body", "Hi"), /no GitHub token/);
  workspace.write("bin/gh", '#!/bin/sh\necho "for-$4"\n');
  Deno.chmodSync(workspace.path("bin/gh"), 0o755);
  assert.equal(await sent({}), "token for-github.com");
});

Deno.test("no failure shows the token, even in debug output", async () => {
  await using world = await setUp();
  const { workspace, github } = world;
  github.script(/./, { status: 401, body: { message: `Bad ${github.token}` } });
  for (const [GH_TOKEN, expected] of [[github.token, 1], [`${github.token}\nmore`, 2]] as const) {
    const { code, stdout, stderr } = await workspace.run(["issue", "close", 1], { env: { GH_TOKEN, TUSK_DEBUG: "1" } });
    assert.equal(code, expected);
    assert.ok(!(stdout + stderr).includes(github.token), stderr);
  }
});

Deno.test("close closes once, and comments on a closed issue", async () => {
  await using world = await setUp();
  const { workspace, github, app } = world;
  const issue = app.addIssue();
  const first = await workspace.json("issue", "close", 1, "--reason", "not_planned", "--comment", "No `$x`");
  const second = await workspace.json("issue", "close", 1, "--comment", "Still no");
  assert.deepEqual([first.already_closed, second.already_closed], [false, true]);
  assert.deepEqual([issue.state, issue.state_reason], ["closed", "not_planned"]);
  assert.deepEqual(issue.comments.map(({ body }) => body), ["No `$x`", "Still no"]);
  assert.equal(github.writes.length, 3);
});

Deno.test("a pull request or a blank comment is refused before any write", async () => {
  await using world = await setUp();
  const { workspace, github, app } = world;
  app.addIssue({ isPullRequest: true });
  app.addIssue();
  assert.match(await workspace.fails(2, "issue", "close", 1), /is a pull request/);
  assert.match(await workspace.fails(2, "issue", "fetch", 1), /is a pull request/);
  assert.match(await workspace.fails(2, "issue", "close", 2, "--comment", " "), /blank/);
  assert.deepEqual(github.writes, []);
});

Deno.test("a failed write says what is left to do by hand", async () => {
  await using world = await setUp();
  const { workspace, github, app } = world;
  app.addIssue();
  github.script(/^POST/, "drop");
  assert.match(
    await workspace.fails(1, "issue", "close", 1, "--comment", "One\nTwo"),
    /may have gone through.*\n.*is closed.*github.com\/acme\/app\/issues\/1\n {2}One\n {2}Two\n/,
  );
  assert.equal(github.writes.length, 2);
  github.script(/^GET/, { status: 500 });
  const unread = await workspace.fails(1, "issue", "comment", 1, "--body", "Text");
  assert.match(unread, /issues\/1\n {2}Text/);
  assert.doesNotMatch(unread, /gone through/);
});

Deno.test("label adds only a label that exists, in the repository's spelling", async () => {
  await using world = await setUp();
  const { workspace, app } = world;
  const issue = app.addIssue();
  app.labels.push(...Array.from({ length: 100 }, (_, index) => `area ${index}`), "Accepted");
  assert.equal((await workspace.json("issue", "label", 1, "unknown")).labeled, false);
  for (let run = 0; run < 2; run++) assert.equal((await workspace.json("issue", "label", 1, "accepted")).labeled, true);
  assert.deepEqual(issue.labels, ["Accepted"]);
});

Deno.test("score follows the config, and refuses what it does not know", async () => {
  const factors = { test_present: { yes: 0.7, no: -1 }, fit: { good: 0.1 } };
  using workspace = await Workspace.create({ issue_scoring: { factors, thresholds: { address: 0.8 } } });
  const score = (type: string, ...given: string[]) =>
    workspace.run(["issue", "score", "--task-type", type, ...given.flatMap((factor) => ["--factor", factor])]);
  assert.equal((await score("Defect", "test_present=YES", "fit=good")).json().verdict, "Address");
  assert.deepEqual((await score("docs", "test_present=yes", "fit=good")).json(), {
    contributions: { test_present: 0, fit: 0.1 },
    total: 0.1,
    verdict: "Defer",
    thresholds: { address: 0.8, decline: 0 },
  });
  assert.equal((await score("bug")).json().verdict, "Decline");
  assert.match((await score("bgu")).stderr, /not a task type/);
  for (const bad of [["fit"], ["fit=bad"], ["toString=yes"], ["test_present=yes", "test_present=no"]]) {
    assert.equal((await score("bug", ...bad)).code, 2, String(bad));
  }
});

Deno.test("an Enterprise Server gets its own token, and never that of github.com", async () => {
  const sourceFor = async (api: string, env: Record<string, string>) => {
    const context = { env: (name) => env[name], isEnabled: (name) => name in env, host: { cwd: "/" } };
    env.PATH = "/nonexistent";
    return (await findToken(context, gitHubAddress(api)))?.source;
  };
  const [server, both] = ["https://git.example.test/api/v3", { GH_TOKEN: "a", GITHUB_ENTERPRISE_TOKEN: "b" }];
  assert.equal(await sourceFor(server, both), "GITHUB_ENTERPRISE_TOKEN");
  assert.equal(await sourceFor(server, { GH_TOKEN: "a", GITHUB_TOKEN: "b" }), undefined);
  assert.equal(await sourceFor(server, { GITHUB_TOKEN: "b", GITHUB_ACTIONS: "true" }), "GITHUB_TOKEN");
  assert.equal(await sourceFor("https://api.acme.ghe.com", both), "GH_TOKEN");
  assert.equal(await sourceFor("", { GH_ENTERPRISE_TOKEN: "b" }), undefined);
});
