import assert from "node:assert/strict";
import { PROJECT_KINDS } from "../../../src/core/setup/wizard/catalogue.ts";
import { GitHubStandIn } from "../../support/github.ts";
import { KNOWN_LIBS } from "../../../src/core/setup/libs/known-libs.ts";
import { Workspace } from "../../support/workspace.ts";

const configOf = (workspace: Workspace) => JSON.parse(workspace.read("tusk/config.json"));
const namesIn = (folder: string) => Array.from(Deno.readDirSync(folder), ({ name }) => name);
const PACKAGE = JSON.stringify({ scripts: { test: "vitest" }, dependencies: { express: "5" } });

/** Every test talks to a stand-in, whether or not it expects a request. */
async function standIn(workspace: Workspace) {
  const github = await GitHubStandIn.start();
  Object.assign(workspace.env, github.env);
  const task = { description: "Why", priority: "High", task_type: "feature", complexity: "S", criteria: ["Works"] };
  const tasks = [
    { ...task, summary: "Adopt the shared logger", migration_hints: ["Remove print calls"] },
    { ...task, summary: "Pin the version", task_type: "chore" },
  ];
  const bootstrap = JSON.stringify({ version: 1, project_type: "python_service", tasks });
  github.repository("gioe/python-libs").files["tusk-bootstrap.json"] = bootstrap;
  return github;
}

Deno.test("a script gets empty keys filled, with the values that open tasks have", async () => {
  using workspace = await Workspace.create();
  await using github = await standIn(workspace);
  await workspace.task("Send invoices", "--domain", "billing", "--assignee", "payments");
  workspace.write("package.json", PACKAGE);
  const { mode, written, scaffold, init } = await workspace.json("init-wizard");
  assert.deepEqual([mode, scaffold, init], ["non-interactive", null, null]);
  assert.deepEqual(written.domains, ["api", "billing"]);
  assert.deepEqual(Object.keys(configOf(workspace).agents), ["backend", "general", "payments"]);
  assert.equal(configOf(workspace).test_command, "npm test");
  assert.deepEqual((await workspace.json("init-wizard")).written, {});
  assert.deepEqual(workspace.sql("SELECT summary FROM tasks"), [["Send invoices"]]);
  assert.deepEqual(github.requests, []);
});

Deno.test("flags win over the scan, and --no-auto-scan writes only flags", async () => {
  using workspace = await Workspace.create();
  await using _github = await standIn(workspace);
  workspace.write("package.json", PACKAGE);
  const bare = await workspace.json("init-wizard", "--no-auto-scan", "--project-type", "library");
  assert.deepEqual([bare.written, bare.scan], [{ project_type: "library" }, null]);
  await workspace.ok("init-wizard", "--domains", '["cli"]', "--test-command", "");
  const { domains, agents, test_command } = configOf(workspace);
  assert.deepEqual([domains, Object.keys(agents), test_command], [["cli"], ["cli", "general"], ""]);
});

Deno.test("a bad flag is named, and nothing is written", async () => {
  using workspace = new Workspace();
  await using _github = await standIn(workspace);
  const cases: [string[], RegExp][] = [
    [["--domains", "api"], /--domains/],
    [["--agents", '{"a":{}}'], /agents\.a/],
    [["--scaffold-spec", "{}"], /--scaffold-spec/],
    [["--scaffold-spec", "[]", "--no-scaffold"], /together/],
    [["--interactive", "--non-interactive"], /together/],
  ];
  for (const [flags, cause] of cases) {
    const result = await workspace.run(["init-wizard", ...flags]);
    assert.deepEqual([result.code, result.json().success], [1, false]);
    assert.match(result.json().error, cause);
  }
  assert.deepEqual(namesIn(workspace.root), []);
});

Deno.test("seeding goes past a failed lib, an invalid task and a duplicate", async () => {
  using workspace = await Workspace.create({ project_libs: Object.fromEntries(KNOWN_LIBS) });
  await using _github = await standIn(workspace);
  const first = await workspace.json("init-wizard", "--seed-bootstrap-tasks", "all");
  assert.deepEqual(first.seeded_tasks, [{ task_id: 1, summary: "Adopt the shared logger" }]);
  assert.match(first.skipped_tasks[0].reason, /chore/);
  assert.equal(first.failed_libs[0].name, "ios_app");
  const second = await workspace.json("init-wizard", "--seed-bootstrap-tasks", "all", "--task-types", "[]");
  assert.deepEqual(second.seeded_tasks, [{ task_id: 2, summary: "Pin the version" }]);
  assert.match(second.skipped_tasks[0].reason, /duplicate/);
});

/** git init, Python service, domains, agents, task types, test command, folders, libs, and the summary. */
const FRESH_ANSWERS = ["", "4", "+docs", "", "", "pytest", "-docs", "", ""];

Deno.test("the dialogue takes an empty folder to a working project", async () => {
  using workspace = new Workspace();
  await using _github = await standIn(workspace);
  const { code, stdout, stderr } = await workspace.run(["init-wizard"], { terminal: FRESH_ANSWERS });
  assert.equal(code, 0, stderr);
  assert.match(stderr, /Summary[^]*Adopt the shared logger[^]*Write this\?/);
  assert.match(stdout, /Added TASK-1/);
  const { project_type, domains, test_command } = configOf(workspace);
  assert.deepEqual([project_type, domains, test_command], ["python_service", ["api", "database", "docs"], "pytest"]);
  assert.match(workspace.read("backend/CLAUDE.md"), /`backend` agent/);
  assert.ok(!namesIn(workspace.root).includes("docs"));
  assert.equal(workspace.git("check-ignore", "tusk/tasks.db"), "tusk/tasks.db");
});

Deno.test("the end of input at any question, or a no, writes nothing", async () => {
  using workspace = new Workspace();
  await using _github = await standIn(workspace);
  const cutShort = FRESH_ANSWERS.map((_, count) => FRESH_ANSWERS.slice(0, count));
  for (const terminal of [...cutShort, [...FRESH_ANSWERS.slice(0, -1), "n"]]) {
    const { code, stderr } = await workspace.run(["init-wizard"], { terminal });
    assert.equal(code, 1);
    assert.match(stderr, /Nothing was written/);
    assert.deepEqual(namesIn(workspace.root), []);
  }
});

Deno.test("bad answers are asked again, and earlier choices are the suggestions", async () => {
  using workspace = await Workspace.create({ domains: ["billing"], agents: { payments: "Money" } });
  await using github = await standIn(workspace);
  workspace.write("package.json", PACKAGE);
  await workspace.task("Send invoices", "--domain", "billing");
  const terminal = ["api", "+api", "+qa", "y", "make\x1b[A", "", "nosuch", "", "maybe", "YES"];
  const { code, stderr } = await workspace.run(["init-wizard"], { terminal });
  assert.equal(code, 0, stderr);
  for (const said of [/Open tasks use billing/, /control key/, /nosuch/, /Answer y or n/, /\(was billing\)/]) {
    assert.match(stderr, said);
  }
  const { domains, agents, task_types, test_command } = configOf(workspace);
  assert.deepEqual([domains, agents.payments, test_command], [["billing", "api"], "Money", "npm test"]);
  assert.ok(task_types.includes("issue"));
  assert.deepEqual(github.requests, []);
});

Deno.test("the skill knows every project type that the wizard offers", () => {
  const page = Deno.readTextFileSync(new URL("../../../skills/tusk-init/PILLARS.md", import.meta.url));
  for (const { projectType } of PROJECT_KINDS) assert.ok(!projectType || page.includes(`\`${projectType}\``));
});

Deno.test("a new config names nobody's lib", async () => {
  using workspace = new Workspace();
  await workspace.ok("init-wizard", "--non-interactive");
  assert.deepEqual(JSON.parse(workspace.read("tusk/config.json")).project_libs, {});
});
