import assert from "node:assert/strict";
import { readReportSettings } from "../../../../src/core/exchange/github/report-settings.ts";
import { AGENT_FOOTER } from "../../../../src/core/exchange/github/report.ts";
import { VERSION } from "../../../../src/platform/version.ts";
import { GitHubStandIn } from "../../../support/github.ts";
import { Workspace } from "../../../support/workspace.ts";

const REPORT = ["report-issue", "--title", "merge hangs"];

/** Points the workspace at the stand-in, and returns the issues of the tracker that it reports to. */
function connect(workspace: Workspace, github: GitHubStandIn) {
  Object.assign(workspace.env, github.env, { TUSK_ISSUE_REPO: "acme/tusk" });
  return github.repository("acme/tusk").issues;
}

Deno.test("a report is filed with its texts as written, from a folder with no repository or database", async () => {
  using workspace = new Workspace();
  await using github = await GitHubStandIn.start();
  const issues = connect(workspace, github);
  const observed = "    It printed $HOME and `id`\n'twice'";

  const args = [...REPORT, "--observed-file", "-", "--steps", " "];
  const { code, stdout, stderr } = await workspace.run(args, { stdin: `\ufeff${observed.replace("\n", "\r\n")}\r\n` });
  assert.deepEqual([code, stdout, stderr], [0, "https://github.com/acme/tusk/issues/1\n", ""]);
  assert.deepEqual(issues.map(({ title, labels, body }) => [title, labels, body?.split("\n\n")]), [[
    "merge hangs",
    ["instance-feedback", "cluster:triage-needed"],
    [
      ...["## Tusk version", `tusk version ${VERSION}`, "## Project context", "_Not given._"],
      ...["## Behavior observed", observed, "## Steps to reproduce", "_Not given._"],
      ...["## Expected behavior", "_Not given._"],
    ],
  ]]);
  assert.deepEqual([...Deno.readDirSync(workspace.root)], []);
});

Deno.test("a dry run sends nothing, and shows just what is filed afterwards", async () => {
  using workspace = await Workspace.create();
  await using github = await GitHubStandIn.start();
  const issues = connect(workspace, github);
  const args = [...REPORT, "--cluster", "merge", "--by-agent", "--observed", "\x1b[2J"];

  const shown = await workspace.ok(...args, "--dry-run");
  assert.match(shown, /^gh issue create --repo acme\/tusk .*cluster:merge.* --title 'merge hangs'/m);
  assert.ok(shown.includes("\\u001b[2J") && shown.includes(AGENT_FOOTER));
  const draft = await workspace.json(...args, "--dry-run", "--json");
  assert.deepEqual([draft.url, github.requests], [null, []]);

  await workspace.ok(...args);
  assert.deepEqual([issues[0]?.body, issues[0]?.labels], [draft.body, draft.labels]);
});

Deno.test("the footer and the branch's task close the body, once each", async () => {
  using workspace = await Workspace.create({ report_tusk_issue_footer: "_From the shop._" });
  await using github = await GitHubStandIn.start();
  connect(workspace, github);
  const draft = (...flags: string[]) => workspace.json(...REPORT, "--dry-run", "--json", ...flags);
  await workspace.task("Add login");
  await workspace.task("Add logout");
  assert.equal((await draft()).task_id, null);

  workspace.git("switch", "--quiet", "--create", "feature/TASK-1-login");
  const closing = "---\n\n_From the shop._\n\n- Originating tusk task: TASK-1: Add login";
  assert.ok((await draft("--by-agent")).body.endsWith(`_Not given._\n\n${closing}`));
  assert.ok((await draft("--expected", closing)).body.endsWith(`## Expected behavior\n\n${closing}`));
  assert.match((await draft("--task-id", "2")).body, /TASK-2: Add logout$/);
  assert.doesNotMatch((await draft("--no-task")).body, /login/);

  workspace.git("switch", "--quiet", "--create", "feature/TASK-9-unknown");
  assert.equal((await draft()).task_id, null);
});

Deno.test("the repository is the flag, else the variable, else the config, and never origin", async () => {
  using workspace = await Workspace.create({ report_issue_repo: "acme/configured" });
  await using github = await GitHubStandIn.start();
  connect(workspace, github);
  workspace.git("remote", "add", "origin", "https://github.com/acme/app.git");
  const target = async (...flags: string[]) => (await workspace.json(...REPORT, "--dry-run", "--json", ...flags)).repo;

  assert.equal(await target("--repo", "acme/flag"), "acme/flag");
  assert.equal(await target(), "acme/tusk");
  delete workspace.env.TUSK_ISSUE_REPO;
  assert.equal(await target(), "acme/configured");
  workspace.configure({ report_issue_repo: null });
  assert.equal(await target(), null);
  assert.match(await workspace.fails(1, ...REPORT), /No repository.*Title: merge hangs.*## Steps.*--repo OWNER/s);
  assert.deepEqual(github.requests, []);
});

Deno.test("the release's repository comes last, and not at all when the config cannot be read", async () => {
  using workspace = new Workspace();
  const warnings: string[] = [];
  const report = { note() {}, warn: (text: string) => void warnings.push(text) };
  const target = async (config?: string) => {
    if (config !== undefined) workspace.write("config.json", config);
    return (await readReportSettings(workspace.path("config.json"), "acme/released", report)).repository;
  };

  assert.equal(await target(), "acme/released");
  assert.equal(await target('{"report_issue_repo": "acme/private", "domains": 5}'), "acme/private");
  assert.deepEqual(warnings, []);
  for (const bad of ['{"report_issue_repo": "acme/private",', '{"report_issue_repo": 5}', "[]"]) {
    assert.equal(await target(bad), null, bad);
  }
  assert.equal(warnings.length, 3);
});

Deno.test("a damaged database and config do not stop the report", async () => {
  using workspace = await Workspace.create();
  await using github = await GitHubStandIn.start();
  const issues = connect(workspace, github);
  workspace.write("tusk/tasks.db", "not a database, though long enough to be taken for one");
  workspace.write("tusk/config.json", "{");

  const { code, stderr } = await workspace.run(REPORT);
  assert.deepEqual([code, issues.length], [0, 1]);
  assert.match(stderr, /without the config.*without the current task/s);
});

Deno.test("bad usage exits 1 and files nothing", async () => {
  using workspace = await Workspace.create();
  await using github = await GitHubStandIn.start();
  connect(workspace, github);

  assert.match(await workspace.fails(1, "report-issue", "--observed", "x"), /--title/);
  assert.match(await workspace.fails(1, "report-issue", "--title", " \n"), /title/);
  assert.match(await workspace.fails(1, ...REPORT, "--sevrity", "high"), /--sevrity/);
  assert.match(await workspace.fails(1, ...REPORT, "--repo", "tusk"), /--repo does not name/);
  assert.match(await workspace.fails(1, ...REPORT, "--task-id", 9), /9/);
  assert.match(await workspace.fails(1, ...REPORT, "--task-id", 9, "--no-task"), /contradict/);
  assert.deepEqual(github.requests, []);
});

Deno.test("a failed request is sent once, and gives back the draft and where to paste it", async () => {
  using workspace = new Workspace();
  await using github = await GitHubStandIn.start();
  connect(workspace, github);

  github.script(/^POST/, { status: 403, body: { message: "Not for you" } });
  const refused = await workspace.fails(1, ...REPORT, "--observed", "A long story");
  assert.match(refused, /Not for you.*A long story.*https:\/\/github.com\/acme\/tusk\/issues\/new/s);
  assert.ok(!refused.includes("may have been filed") && !refused.includes(github.token));

  github.script(/^POST/, "drop");
  assert.match(await workspace.fails(1, ...REPORT), /may have been filed/);
  assert.equal(github.writes.length, 2);
});
