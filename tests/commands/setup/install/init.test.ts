import assert from "node:assert/strict";
import { join } from "node:path";
import { filesUnder } from "../../../../scripts/generate-docs.ts";
import { EMBEDDED_SKILLS } from "../../../../src/core/setup/install/embedded-skills.ts";
import { exists } from "../../../../src/platform/fs/files.ts";
import { Database } from "../../../../src/platform/sqlite.ts";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

function repository(files: Record<string, string | Uint8Array> = {}) {
  const workspace = new Workspace();
  workspace.git("init", "--quiet", "--initial-branch=main");
  for (const [path, content] of Object.entries(files)) workspace.write(path, content);
  return workspace;
}

async function withOneTask() {
  const workspace = repository();
  await workspace.ok("init");
  workspace.sql("INSERT INTO tasks (summary) VALUES ('Keep me')");
  return workspace;
}

const offeredToGit = (workspace: Workspace) => workspace.git("ls-files", "--others", "--exclude-standard");

Deno.test("init sets up a folder without git, and a second run changes nothing", async () => {
  using workspace = new Workspace();
  const first = await workspace.ok("init");
  assert.match(first, /for Claude Code in .*created +tusk\/tasks\.db.*created +CLAUDE\.md.*Next:/s);
  assert.deepEqual(workspace.sql("SELECT count(*) FROM tasks"), [[0]]);
  await workspace.ok("validate");
  const shipped = Object.entries(EMBEDDED_SKILLS).flatMap(([name, skill]) =>
    Object.keys(skill).map((f) => `${name}/${f}`)
  );
  assert.deepEqual(filesUnder(workspace.path(".claude/skills")), shipped.sort());

  const second = await workspace.json("init", "--json");
  assert.deepEqual([second.files, second.kept, second.database_created], [[], [], false]);
  assert.match(await workspace.ok("init"), /nothing changed/);
});

Deno.test("init from a subfolder writes at the root, and --skip-gitignore leaves the shared files alone", async () => {
  using workspace = repository({ "src/a.txt": "" });
  await workspace.run(["init", "--skip-gitignore"], { cwd: workspace.path("src") });
  const present = ["tusk/tasks.db", "src/tusk", ".gitignore", "CLAUDE.md"].filter((path) =>
    exists(workspace.path(path))
  );
  assert.deepEqual(present, ["tusk/tasks.db"]);
});

Deno.test("a bad config or an obstacle stops init before it writes anything", async () => {
  const cases: [Record<string, string>, number, RegExp][] = [
    [{ "tusk/config.json": '{"statuses": []}' }, 1, /statuses/],
    [{ "tusk/installed.json": "<<<<<<< HEAD" }, 2, /installed\.json is not valid JSON.*Restore it/s],
    [{ "CLAUDE.md/notes.txt": "" }, 2, /CLAUDE\.md is not a file/],
    [{ "tusk": "#!/bin/sh" }, 2, /tusk is a file/],
  ];
  for (const [files, code, message] of cases) {
    using workspace = repository(files);
    assert.match(await workspace.fails(code, "init"), message);
    assert.equal(offeredToGit(workspace), Object.keys(files).join("\n"));
  }
});

Deno.test("--force saves the tasks where git ignores them, keeps the config and never reuses a name", async () => {
  using workspace = await withOneTask();
  workspace.configure({ domains: ["api"] });
  const first = await workspace.json("init", "--force", "--json");
  const second = await workspace.json("init", "--force", "--json");
  assert.notEqual(first.backup, second.backup);
  assert.doesNotMatch(offeredToGit(workspace), /tasks\.db/);
  using saved = new Database(first.backup);
  assert.deepEqual(saved.column("SELECT summary FROM tasks"), ["Keep me"]);
  assert.deepEqual(workspace.sql("SELECT count(*) FROM tasks"), [[0]]);
  assert.equal(await workspace.ok("config", "domains"), "api\n");
});

Deno.test("--force saves rows that are still in the log of an open connection", async () => {
  using workspace = await withOneTask();
  using open = new Database(workspace.path("tusk/tasks.db"));
  open.exec("INSERT INTO tasks (summary) VALUES ('Only in the log')");
  using saved = new Database((await workspace.json("init", "--force", "--json")).backup);
  assert.equal(saved.value("SELECT count(*) FROM tasks"), 2);
});

Deno.test("--force asks a terminal, unless --yes is given", async () => {
  using workspace = await withOneTask();
  assert.equal((await workspace.run(["init", "--force"], { terminal: ["n"] })).code, 1);
  assert.deepEqual(workspace.sql("SELECT count(*) FROM tasks"), [[1]]);
  assert.equal((await workspace.run(["init", "--force"], { terminal: ["y"] })).code, 0);
  assert.deepEqual(workspace.sql("SELECT count(*) FROM tasks"), [[0]]);
  const unasked = await workspace.run(["init", "--force", "--yes"], { terminal: [] });
  assert.deepEqual([unasked.code, unasked.stderr], [0, ""]);
});

Deno.test("--force replaces a damaged database and keeps its bytes; plain init leaves it", async () => {
  using workspace = await withOneTask();
  const whole = Deno.readFileSync(workspace.path("tusk/tasks.db"));
  for (const damaged of [whole.slice(0, 9000), whole.slice().fill(7, 0, 100)]) {
    workspace.write("tusk/tasks.db", damaged);
    assert.match(await workspace.fails(2, "init"), /damaged/);
    assert.deepEqual(Deno.readFileSync((await workspace.json("init", "--force", "--json")).backup), damaged);
    assert.deepEqual(workspace.sql("SELECT count(*) FROM tasks"), [[0]]);
  }
});

Deno.test("pillars are loaded into a new database only, and an unreadable file is a warning", async () => {
  using workspace = repository({ "docs/PILLARS.md": "## 1. Speed\n\n**Core claim:** Starts at once\n" });
  assert.match(await workspace.ok("init"), /loaded +1 pillar/);
  workspace.sql("UPDATE pillars SET core_claim = 'Mine'");
  await workspace.ok("init");
  assert.deepEqual(workspace.sql("SELECT name, core_claim FROM pillars"), [["Speed", "Mine"]]);

  workspace.write("docs/PILLARS.md", new Uint8Array([0x23, 0xe9, 0x0a]));
  const { code, stderr } = await workspace.run(["init", "--force"]);
  assert.equal(code, 0);
  assert.match(stderr, /No pillars were loaded.*sync-from-md/);
});

Deno.test("git ignores the database however .gitignore was saved, and the user's bytes stay", async () => {
  for (const [form, bytes] of Object.entries(savedForms("secret.env\nlast"))) {
    using workspace = repository({ ".gitignore": bytes });
    const { stderr } = await workspace.run(["init"]);
    assert.equal(/git cannot read \.gitignore/.test(stderr), form.startsWith("UTF-16"), form);
    assert.doesNotMatch(offeredToGit(workspace), /tasks\.db/, form);
    assert.deepEqual(Deno.readFileSync(workspace.path(".gitignore")).slice(0, bytes.length), bytes, form);
    assert.deepEqual((await workspace.json("init", "--json")).files, [], form);
  }
});

Deno.test("missing lines join tusk's heading, and a ! line is respected", async () => {
  using workspace = repository({ ".gitignore": "# tusk install files\n/tusk/tasks.db-wal\n\n!tusk/tasks.db\n" });
  await workspace.ok("init");
  const added = "tusk/tasks.db-shm\ntusk/tasks.db.bak.*\ntusk/backups/\ntusk/config.json.bak*\ntusk/drafts/\n";
  assert.equal(workspace.read(".gitignore"), `# tusk install files\n${added}/tusk/tasks.db-wal\n\n!tusk/tasks.db\n`);
});

Deno.test("a database that TUSK_DB puts elsewhere in the repository is ignored too", async () => {
  using workspace = repository();
  await workspace.run(["init"], { env: { TUSK_DB: "données [1]/backlog.sqlite" } });
  assert.ok(exists(workspace.path("données [1]/backlog.sqlite")));
  assert.doesNotMatch(offeredToGit(workspace), /(?<!groom-)backlog/);
});

Deno.test("in a worktree of a bare repository, the agents' files go in the worktree", async () => {
  using workspace = repository();
  workspace.commit("Start");
  const [bare, linked] = [join(workspace.scratch, "bare.git"), join(workspace.scratch, "linked")];
  workspace.git("clone", "--quiet", "--bare", ".", bare);
  workspace.git("-C", bare, "worktree", "add", "--quiet", linked, "main");
  await workspace.run(["init"], { cwd: linked });
  assert.deepEqual([exists(join(linked, "CLAUDE.md")), exists(join(bare, "CLAUDE.md"))], [true, false]);
});
