import assert from "node:assert/strict";
import { GitHubStandIn } from "../../support/github.ts";
import { ids, storeTasks } from "../../support/rows.ts";
import { Workspace } from "../../support/workspace.ts";

async function backlog() {
  const workspace = await Workspace.create();
  storeTasks(
    workspace,
    { summary: "[Deferred] Retry failed uploads" },
    { summary: "Dark \x1b[31mtheme" },
    { summary: "Retry failed uploads", status: "Done" },
    { summary: "Retry failed uploads", bakeoff_shadow: 1 },
    { summary: "Uploads that failed need a retry" },
  );
  return workspace;
}

Deno.test("dupes related ranks open tasks, and exits 0 whatever it finds", async () => {
  using workspace = await backlog();
  const related = async (...args: (string | number)[]) => (await workspace.json("dupes", "related", ...args)).related;
  assert.deepEqual(await related("retry failed uploads", "--limit", 1), [
    { id: 1, summary: "[Deferred] Retry failed uploads", status: "To Do", score: 1 },
  ]);
  assert.deepEqual(ids(await related("retry failed uploads")), [1, 5]);
  assert.deepEqual(ids(await related("retry failed uploads", "--all")), [1, 3, 5]);
  assert.deepEqual(await related("'\"%*"), []);
  assert.match(await workspace.fails(2, "dupes", "related", " "), /blank/);
  assert.match(await workspace.fails(2, "dupes", "related", "x", "--limit", 0), /limit/);
  const { stdout } = await workspace.run(["dupes", "related", "dark"], { terminal: [] });
  assert.ok(stdout.includes("Dark") && !stdout.includes("\x1b[31m"), stdout);
});

Deno.test("a batch check offers candidates without changing its verdict", async () => {
  using workspace = await backlog();
  const stdin = JSON.stringify([{ summary: "Offer darker colours", criteria: ["It is dark"] }]);
  const result = await workspace.run(["task-batch", "--check"], { stdin });
  assert.deepEqual([result.code, result.json().tasks[0].related[0].id], [0, 2]);
});

Deno.test("a destructive spec refuses a batch unless it is untrusted", async () => {
  using workspace = await Workspace.create();
  const store = async (criterion: object) => {
    const criteria = [{ text: "It builds", type: "test", spec: "rm -rf out && make", ...criterion }];
    return (await workspace.run(["task-batch"], { stdin: JSON.stringify([{ summary: "Build", criteria }]) })).code;
  };
  assert.equal(await store({}), 2);
  assert.equal(await store({ untrusted: true, text: "Run git reset --hard" }), 2);
  assert.equal(await store({ untrusted: true }), 0);
});

Deno.test("groom pairs reworded tasks, and leaves duplicates to their own list", async () => {
  using workspace = await backlog();
  storeTasks(workspace, "Renew the certificate", "Renew the certificate");
  const { related, duplicates } = await workspace.json("groom");
  const pairs = ({ items }) => items.map((pair) => [pair.task_a.id, pair.task_b.id]);
  assert.deepEqual([pairs(related), pairs(duplicates)], [[[1, 5]], [[6, 7]]]);
});

Deno.test("issue fetch offers candidates, and still works when the database is damaged or absent", async () => {
  await using github = await GitHubStandIn.start();
  using workspace = await backlog();
  Object.assign(workspace.env, github.env);
  github.repository("acme/app").addIssue({ title: "Upload is never retried" });
  const fetch = () => workspace.run(["issue", "fetch", "acme/app#1"]);
  assert.deepEqual(ids((await fetch()).json().related).sort(), [1, 5]);

  workspace.env.TUSK_DB = workspace.path("other.db");
  assert.deepEqual((await fetch()).json().related, []);
  Deno.writeTextFileSync(workspace.path("other.db"), "not a database ".repeat(100));
  const damaged = await fetch();
  assert.deepEqual([damaged.code, damaged.json().related], [0, []]);
  assert.match(damaged.stderr, /without related tasks/);
});

Deno.test("dupes related takes several wordings, and finds a task by its description", async () => {
  using workspace = await Workspace.create();
  storeTasks(
    workspace,
    { summary: "Speed up checkout", description: "Customers wait on the payment gateway." },
    { summary: "Add a dark theme" },
    { summary: "Replace the payment gateway" },
  );
  const found = async (...wordings: string[]) => ids((await workspace.json("dupes", "related", ...wordings)).related);
  assert.deepEqual(await found("payment gateway"), [3, 1]);
  assert.equal((await found("night colours", "dark theme"))[0], 2);
});

Deno.test("dupes titles lists the open tasks only while they are few", async () => {
  using workspace = await Workspace.create();
  storeTasks(workspace, { summary: "One" }, { summary: "Shipped", status: "Done" }, { summary: "Two\nlines" });
  assert.equal(await workspace.ok("dupes", "titles", "--most", 2), "1 One\n3 Two lines\n");
  assert.deepEqual(await workspace.json("dupes", "titles", "--most", 1, "--json"), { total: 2, titles: null });
});
