import assert from "node:assert/strict";
import { savedForms } from "../../../support/encodings.ts";
import { Workspace } from "../../../support/workspace.ts";

const MARKDOWN = "## 1. Speed\n\n**Core claim:** Never waits\n\n## 2. Care\n**Core claim:** Loses nothing — ever\n";
const STORED = "SELECT name, core_claim FROM pillars ORDER BY id";

Deno.test("a pillar is added, changed and removed by its name in any case", async () => {
  using workspace = await Workspace.create();
  assert.deepEqual(await workspace.json("pillars", "add", "--name", "Speed", "--claim", "Fast"), { id: 1 });
  assert.match(await workspace.fails(1, "pillars", "add", "--name", "speed", "--claim", "Again"), /set-claim/);
  assert.match(await workspace.fails(2, "pillars", "add", "--name", " ", "--claim", "Blank"), /blank/);
  await workspace.ok("pillars", "set-claim", "SPEED", "It's quick");
  assert.deepEqual(await workspace.json("pillars", "list"), [{ id: 1, name: "Speed", core_claim: "It's quick" }]);
  await workspace.ok("pillars", "remove", "speed");
  await workspace.fails(1, "pillars", "remove", "Speed");
  await workspace.fails(1, "pillars", "set-claim", "Speed", "Gone");
});

Deno.test("only a plain --all removes every pillar", async () => {
  using workspace = await Workspace.create();
  await workspace.run(["pillars", "sync-from-md", "--file", "-"], { stdin: MARKDOWN });
  await workspace.fails(2, "pillars", "delete");
  await workspace.fails(2, "pillars", "delete", "Speed", "--all");
  assert.equal((await workspace.json("pillars", "delete", "--all")).removed.length, 2);
  assert.deepEqual(await workspace.json("pillars", "delete", "--all"), { removed: [] });
});

Deno.test("a sync adds and updates, keeps other pillars, and says what it skipped", async () => {
  using workspace = await Workspace.create();
  assert.equal((await workspace.json("pillars", "sync-from-md")).found, false);
  assert.match(await workspace.fails(0, "pillars", "sync-from-md", "--file", "typo.md"), /No such file/);
  workspace.sql("INSERT INTO pillars (name, core_claim) VALUES ('speed', 'Old'), ('Mine', 'Kept')");
  workspace.write("docs/PILLARS.md", `## 0. Care\n**Core claim:** Early\n${MARKDOWN}## 3. Draft\n`);

  const first = await workspace.run(["pillars", "sync-from-md"]);
  const source = workspace.path("docs/PILLARS.md");
  assert.deepEqual(first.json(), {
    source,
    found: true,
    parsed: 2,
    added: ["Care"],
    updated: ["speed"],
    unchanged: [],
  });
  assert.match(first.stderr, /"Care" more than once.*\n.*skipped "Draft"/);
  assert.deepEqual(workspace.sql(STORED), [["speed", "Never waits"], ["Mine", "Kept"], [
    "Care",
    "Loses nothing — ever",
  ]]);
  assert.deepEqual((await workspace.json("pillars", "sync-from-md")).unchanged, ["Care", "speed"]);
});

Deno.test("the file reads the same however it was saved", async () => {
  using workspace = await Workspace.create();
  for (const [form, bytes] of Object.entries(savedForms(MARKDOWN))) {
    workspace.sql("DELETE FROM pillars");
    workspace.write("docs/Pillars.md", bytes);
    await workspace.ok("pillars", "sync-from-md");
    assert.deepEqual(workspace.sql(STORED), [["Speed", "Never waits"], ["Care", "Loses nothing — ever"]], form);
  }
});

Deno.test("a claim that belongs to no pillar is named, with its heading", async () => {
  using workspace = await Workspace.create();
  const stdin = ["## 1) Quick", "### 2. Sturdy", "## Kind"].map((title) => `${title}\n**Core claim:** Yes\n`).join(
    "\n",
  );
  const result = await workspace.run(["pillars", "sync-from-md", "--file", "-"], { stdin });
  assert.deepEqual(result.json().added, ["Quick"]);
  assert.match(result.stderr, /skipped the claim "Yes" under "2\. Sturdy".*\n.*under "Kind"/);
});
