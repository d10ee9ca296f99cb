import assert from "node:assert/strict";
import { locateProject } from "../../../../src/core/config/paths.ts";
import { seedBootstrapTasks } from "../../../../src/core/setup/libs/seed.ts";
import { openProject } from "../../../../src/core/store/open.ts";
import { exists } from "../../../../src/platform/fs/files.ts";
import { savedForms } from "../../../support/encodings.ts";
import { GitHubStandIn } from "../../../support/github.ts";
import { Workspace } from "../../../support/workspace.ts";

const TASK = {
  summary: "Wire up the logger",
  description: "Use the shared one",
  priority: "High",
  task_type: "feature",
  complexity: "S",
  criteria: ["Logs are JSON"],
};
const bootstrap = (fields = {}) =>
  JSON.stringify({ version: 1, project_type: "lib", tasks: [TASK], ...fields }, null, 1);
const storedLibs = (w: Workspace) => JSON.parse(w.read("tusk/config.json")).project_libs;

function addKit(w: Workspace, github: GitHubStandIn, files: object[], ...flags: string[]) {
  github.repository("acme/kit").files["tusk-bootstrap.json"] = bootstrap({ manifest_files: files });
  return w.run(["add-lib", "--lib", "kit", "--repo", "acme/kit", ...flags], { env: github.env });
}

Deno.test("each lib is reported in config order, whatever the others do", async () => {
  await using github = await GitHubStandIn.start();
  const names = ["good", "bad", "text", "gone", "down"];
  using w = await Workspace.create({
    project_libs: Object.fromEntries(names.map((name) => [name, { repo: `acme/${name}`, ref: "v2" }])),
  });
  github.repository("acme/bad").files["tusk-bootstrap.json"] = bootstrap({ tasks: [{ ...TASK, criteria: [] }] });
  github.repository("acme/text").files["tusk-bootstrap.json"] = "{";
  github.script(/acme\/down/, { status: 500 });
  for (const bytes of Object.values(savedForms(bootstrap()))) {
    github.repository("acme/good").files["tusk-bootstrap.json@v2"] = bytes;
    const { code, json } = await w.run(["init-fetch-bootstrap"], { env: github.env });
    const [good, bad, text, gone, down] = json().libs;
    assert.equal(code, 0);
    assert.deepEqual(good, { name: "good", repo: "acme/good", tasks: [TASK], manifest_files: [], error: null });
    assert.match(bad.error, /^invalid bootstrap: tasks\[0\]\.criteria/);
    assert.match(text.error, /^invalid bootstrap: .*not valid JSON/);
    assert.equal(gone.error, "404: tusk-bootstrap.json not found");
    assert.match(down.error, /HTTP 500/);
  }
});

Deno.test("add-lib stores the lib and writes its files, but not in a dry run", async () => {
  await using github = await GitHubStandIn.start();
  using w = await Workspace.create();
  const files = [{ path: "src/hooks/kit.toml", content: "on = true\n" }];
  assert.equal((await addKit(w, github, files, "--dry-run")).json().manifest_result.wrote.length, 1);
  assert.equal(w.git("status", "--porcelain"), "");

  assert.equal((await addKit(w, github, files, "--ref", "v2")).json().error, null);
  assert.equal(w.read("src/hooks/kit.toml"), "on = true\n");
  assert.deepEqual(w.sql("SELECT COUNT(*) FROM tasks"), [[0]]);
  assert.equal((await w.run(["add-lib", "--lib", "kit"], { env: github.env })).code, 0);
  assert.deepEqual(storedLibs(w).kit, { repo: "acme/kit", ref: "v2" });
});

Deno.test("add-lib keeps the entry after a failed fetch, and exits 1 on bad flags or a failed write", async () => {
  await using github = await GitHubStandIn.start();
  using w = await Workspace.create({ project_libs: {} });
  const add = (...flags: string[]) => w.run(["add-lib", ...flags], { env: github.env });
  for (
    const flags of [[], ["--lib", "constructor"], ["--lib", "a", "--repo", "b"], ["--lib", "ios_app", "--ref", ""]]
  ) {
    const { code, json } = await add(...flags);
    assert.deepEqual([code, typeof json().error, storedLibs(w)], [1, "string", {}]);
  }
  const { code, json } = await add("--lib", "ios_app");
  assert.deepEqual([code, json().error], [0, "404: tusk-bootstrap.json not found"]);
  assert.equal(storedLibs(w).ios_app.ref, "main");
  assert.equal((await addKit(w, github, [{ path: "README.md/x", content: "" }])).code, 1);
});

Deno.test("a lib cannot write what steers git, an agent or tusk, by any name", async () => {
  await using github = await GitHubStandIn.start();
  using w = await Workspace.create();
  w.git("config", "core.hooksPath", "tools/on-commit");
  w.git("config", "include.path", "../team.gitconfig");
  for (const folder of [".claude", "tools/on-commit"]) Deno.mkdirSync(w.path(folder), { recursive: true });
  const links = {
    "door": ".codex",
    "CLAUDE.md": "docs/guide.md",
    ".claude/skills": "../shared-skills",
    "tools/on-commit/pre-push": "../push.sh",
  };
  for (const [name, target] of Object.entries(links)) Deno.symlinkSync(target, w.path(name));
  const paths =
    `../x .git/config sub/.GIT/config .Claude/settings.json web/.claude/x .codex/config.toml .agents/skills/x
    ./.mcp.json web/agents.md CLAUDE.local.md .husky/pre-commit lefthook.yml .pre-commit-config.yaml TUSK/config.json
    tools//On-Commit/pre-commit team.gitconfig door/config.toml docs/guide.md shared-skills/x/SKILL.md tools/push.sh
    bare/HEAD`;
  for (const path of paths.split(/\s+/)) {
    const files = [{ path: "fine.txt", content: "" }, { path, content: "x\n", mode: "append_if_missing" }];
    const { error, tasks, manifest_files } = (await addKit(w, github, files)).json();
    assert.match(String(error), /^invalid bootstrap: Invalid path/, path);
    assert.deepEqual([tasks, manifest_files, exists(w.path("fine.txt"))], [[], [], false]);
  }
});

Deno.test("a lib cannot replace the user's lines by naming them as markers", async () => {
  await using github = await GitHubStandIn.start();
  using w = await Workspace.create();
  w.write("main.c", "{\n  mine();\n}\n");
  const entry = { path: "main.c", content: "", mode: "marker_block", begin_marker: "{", end_marker: "}" };
  assert.equal((await addKit(w, github, [entry])).json().manifest_result.skipped.length, 1);
  assert.equal(w.read("main.c"), "{\n  mine();\n}\n");
});

Deno.test("seeding adds hints, distrusts specs, and skips duplicates and invalid tasks", async () => {
  using w = await Workspace.create();
  const project = await openProject({ paths: locateProject(w.root), report: { note() {}, warn() {} }, writes: true });
  using _db = project.db;
  const criteria = ["Logs are JSON", { text: "It builds", type: "test", spec: "make", untrusted: false }];
  const result = seedBootstrapTasks(project, [
    { ...TASK, criteria, migration_hints: ["Drop the old logger"] },
    TASK,
    { ...TASK, summary: "Tidy up", task_type: "chore" },
  ]);
  assert.deepEqual(result.seeded_tasks, [{ task_id: 1, summary: TASK.summary }]);
  assert.match(result.skipped_tasks.map(({ reason }) => reason).join("\n"), /^duplicate of TASK-1\n.*"chore"/);
  assert.deepEqual(w.sql("SELECT criterion, is_untrusted FROM acceptance_criteria ORDER BY id"), [
    ["Logs are JSON", 0],
    ["It builds", 1],
    ["[Migration] Drop the old logger", 0],
  ]);
});
