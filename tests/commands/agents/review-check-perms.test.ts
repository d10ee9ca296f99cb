import assert from "node:assert/strict";
import { join } from "node:path";
import { REVIEW_PERMISSIONS, SETTINGS_FILE } from "../../../src/core/agents/review-permissions.ts";
import { savedForms } from "../../support/encodings.ts";
import { Workspace } from "../../support/workspace.ts";

const allowing = (allow: readonly string[]) => JSON.stringify({ permissions: { allow } }, null, 2);

Deno.test("the absent rules are named in order, on one line", async () => {
  using workspace = await Workspace.create();
  workspace.write(SETTINGS_FILE, allowing(["Bash(git branch:*)", "Bash(git remote:*)", "Bash(git diff:*)"]));
  const { code, stdout, stderr } = await workspace.run(["review-check-perms"]);
  assert.deepEqual([code, stdout], [1, "MISSING: Bash(git symbolic-ref:*), Bash(tusk review:*)\n"]);
  assert.match(stderr, /permissions\.allow/);
});

Deno.test("settings read alike however they were saved, on disk or only in HEAD", async () => {
  using workspace = await Workspace.create();
  for (const [form, bytes] of Object.entries(savedForms(allowing(REVIEW_PERMISSIONS)))) {
    workspace.write(SETTINGS_FILE, bytes);
    assert.equal(await workspace.ok("review-check-perms"), "OK\n", form);
    workspace.git("add", SETTINGS_FILE);
    workspace.commit(form);
    Deno.removeSync(workspace.path(SETTINGS_FILE));
    assert.equal(await workspace.ok("review-check-perms"), "OK\n", `${form} in HEAD`);
  }
});

Deno.test("a linked worktree falls back on the main checkout's untracked settings", async () => {
  using workspace = await Workspace.create();
  workspace.write(SETTINGS_FILE, allowing(REVIEW_PERMISSIONS));
  const cwd = join(workspace.scratch, "tree");
  workspace.git("worktree", "add", "--quiet", "--detach", cwd);
  const result = await workspace.run(["review-check-perms", "--json"], { cwd });
  assert.deepEqual(result.json(), { ok: true, missing: [], reason: null });
});

Deno.test("settings that cannot be read give the reason", async () => {
  using workspace = await Workspace.create();
  const cases: [string | null, RegExp][] = [
    [null, /not found on disk or in HEAD/],
    ["{\n broken", /not valid JSON.*line 2/],
    ["[]", /must have the form/],
    ['{"permissions": {"allow": "Bash"}}', /must have the form/],
  ];
  for (const [text, reason] of cases) {
    if (text !== null) workspace.write(SETTINGS_FILE, text);
    const { code, stdout } = await workspace.run(["review-check-perms"]);
    assert.equal(code, 1);
    assert.match(stdout, /^MISSING: .*\n$/);
    assert.match(stdout, reason);
  }
});
