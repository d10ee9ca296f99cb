import assert from "node:assert/strict";
import type { Diagnosis } from "../../../src/core/setup/doctor/diagnose.ts";
import { Workspace } from "../../support/workspace.ts";

async function doctor(space: Workspace, env = {}) {
  const { code, stdout, json } = await space.run(["doctor"], { env });
  const { ok, findings }: Diagnosis = json();
  assert.equal(code, ok ? 0 : 1);
  for (const finding of findings) assert.equal(finding.mend === null, finding.status === "ok", finding.message);
  const of = (name: string) => findings.find(({ check }) => check === name) ?? assert.fail(`no ${name} in ${stdout}`);
  return { code, stdout, of };
}

async function installed() {
  const space = await Workspace.create();
  await space.ok("init");
  return space;
}

function program(space: Workspace, path: string, script = "") {
  space.write(path, `#!/bin/sh\n${script}\n`);
  Deno.chmodSync(space.path(path), 0o755);
}

Deno.test("a new project is healthy without the optional things, and is left as it was", async () => {
  using space = await installed();
  const state = () => [space.git("status", "--short", "--ignored"), Deno.readFileSync(space.path("tusk/tasks.db"))];
  const before = state();
  const { code, of } = await doctor(space);
  assert.equal(code, 0);
  for (const name of ["git", "config", "database", "gitignore", "skills", "guidance", "settings"]) {
    assert.equal(of(name).status, "ok", name);
  }
  assert.deepEqual([of("path").status, of("github").status], ["warning", "warning"]);
  assert.deepEqual(state(), before);
  assert.match((await space.run(["doctor"], { terminal: [] })).stdout, /^ok +git +git version[^]*\n0 faults, /);
});

Deno.test("an empty folder is sent to init, and stays empty", async () => {
  using space = new Workspace();
  const { code, of } = await doctor(space);
  assert.deepEqual([code, of("database").mend, of("git").mend], [1, "tusk init", "git init"]);
  assert.deepEqual([...Deno.readDirSync(space.root)], []);
});

Deno.test("every fault of a thoroughly broken project is reported", async () => {
  using space = await installed();
  for (const path of ["tusk/config.json", "tusk/installed.json", "tusk/tasks.db", ".git/HEAD"]) {
    space.write(path, "{ broken".repeat(50));
  }
  const { of } = await doctor(space);
  for (const name of ["git", "config", "database", "skills"]) assert.equal(of(name).status, "fault", name);
  assert.match((await doctor(space, { TUSK_PROJECT: "nowhere" })).stdout, /TUSK_PROJECT is not a folder/);
});

Deno.test("the mend for a damaged database restores a snapshot and keeps the damaged file", async () => {
  using space = await Workspace.create();
  await space.task("Saved");
  Deno.removeSync(space.path("tusk/backups"), { recursive: true });
  await space.task("After the snapshot");
  Deno.writeFileSync(space.path("tusk/tasks.db"), Deno.readFileSync(space.path("tusk/tasks.db")).fill(7, 4096));
  const { status, mend } = (await doctor(space)).of("database");
  assert.equal(status, "fault");
  assert.equal(mend, "tusk restore --latest");
  const { set_aside } = await space.json("restore", "--latest");
  assert.deepEqual(space.sql("SELECT summary FROM tasks"), [["Saved"]]);
  assert.equal(Deno.readFileSync(set_aside).at(-1), 7);
});

Deno.test("an old schema is a warning and is not migrated; a newer one is a fault", async () => {
  using space = await Workspace.create();
  space.sql("PRAGMA user_version = 1001");
  assert.equal((await doctor(space)).of("database").mend, "tusk migrate");
  assert.deepEqual(space.sql("PRAGMA user_version"), [[1001]]);
  space.sql("PRAGMA user_version = 9999");
  assert.equal((await doctor(space)).of("database").status, "fault");
});

Deno.test("what init would put back is a warning that init mends", async () => {
  using space = await installed();
  const lost = { skills: ".claude/skills/tusk/SKILL.md", gitignore: ".gitignore", guidance: "CLAUDE.md" };
  for (const path of [...Object.values(lost), ".git/info/exclude"]) Deno.removeSync(space.path(path));
  const before = await doctor(space);
  assert.equal(before.code, 0);
  await space.ok("init");
  const after = await doctor(space);
  for (const name of Object.keys(lost)) {
    assert.deepEqual([before.of(name).mend, after.of(name).status], ["tusk init", "ok"], name);
  }
  space.git("add", "--force", "tusk/tasks.db");
  assert.match(String((await doctor(space)).of("gitignore").mend), /rm --cached/);
});

Deno.test("settings that cannot be read do not hide another agent's missing hooks", async () => {
  using space = await Workspace.create();
  await space.ok("init", "--agent", "both");
  space.write(".claude/settings.json", "{ broken");
  space.write(".codex/hooks.json", "{}");
  const { code, stdout } = await doctor(space);
  assert.equal(code, 0);
  assert.match(stdout, /cannot set up \.claude\/settings\.json.*out of date: \.codex\/hooks\.json/);
});

Deno.test("the Python tusk is found in the project and on PATH", async () => {
  using space = await Workspace.create();
  for (const path of [".claude/bin/tusk", ".claude/bin/tusk-lint.py", "new/tusk"]) program(space, path);
  const folders = [space.path(".claude/bin"), space.path("new")];
  const { of } = await doctor(space, { PATH: folders.join(":") });
  assert.deepEqual([of("python-tusk").mend, of("path").status], ["tusk upgrade", "fault"]);
  assert.ok(of("path").mend?.includes(space.path("new")));
  assert.equal((await doctor(space, { PATH: folders.toReversed().join(":") })).of("path").status, "ok");
});

Deno.test("a token is reported by its source, and never printed", async () => {
  using space = await Workspace.create();
  program(space, "bin/gh", "echo s3cret");
  const cases = [["GH_TOKEN", "s3cret", "ok"], ["GH_TOKEN", "s3cret x", "warning"], ["PATH", space.path("bin"), "ok"]];
  for (const [name = "", value, status] of cases) {
    const { code, stdout, of } = await doctor(space, { [name]: value });
    assert.deepEqual([code, of("github").status], [0, status]);
    assert.doesNotMatch(stdout, /s3cret/);
  }
});

Deno.test("a skill that still grants everything is named, however its list is written", async () => {
  using workspace = await Workspace.create();
  workspace.env.GH_TOKEN = "unused";
  const grants = {
    bare: "Bash Read",
    broad: "Read, Bash(tusk:*)",
    listed: "\r\n  - Read\r\n  - Write",
    narrow: "Bash(tusk review:*) Edit(/tusk/drafts/**) Read",
  };
  for (const [name, tools] of Object.entries(grants)) {
    workspace.write(
      `.claude/skills/${name}/SKILL.md`,
      `\ufeff---\r\nallowed-tools: ${tools}\r\n---\r\nRun tusk. Write Bash.`,
    );
  }
  const { status, message } = (await workspace.json("doctor")).findings.find(({ check }) => check === "grants");
  assert.equal(status, "warning");
  assert.match(message, /\(bare, broad, listed\)/);
});
