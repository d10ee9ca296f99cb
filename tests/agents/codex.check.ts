import assert from "node:assert/strict";
import { assertShipped, CART, workOn } from "./support/cart.ts";
import { codexStandIn, runCodex } from "./support/codex.ts";
import { fails, succeeds } from "./support/expect.ts";
import { Machine } from "./support/machine.ts";
import { shell, writeFile } from "./support/script.ts";

const REFUSED_WRITE = /Codex's sandbox refused a write.*tusk init --unattended/s;

Deno.test("in the read-only sandbox, and from a subfolder or a worktree, reads work and a write names the sandbox", async () => {
  using machine = await Machine.create(`${CART}; mkdir src; touch src/cart.js`);
  await machine.sh("git worktree add -q ../tree");
  for (const options of [{ sandbox: "read-only" }, { cwd: "src" }, { cwd: "../tree" }] as const) {
    await runCodex(machine, "Look", {
      *""() {
        yield* succeeds(shell("tusk list"), /Total an empty cart/);
        yield* succeeds(shell("tusk search cart"), /Total an empty cart/);
        yield* succeeds(shell("tusk 'SELECT count(*) FROM tasks'"), /^1$/m);
        yield* fails(shell("tusk edit 1 --priority High"), REFUSED_WRITE);
      },
    }, options);
  }
});

Deno.test("in the workspace sandbox, planning works, and git and the network name the sandbox", async () => {
  using machine = await Machine.create(CART);
  using github = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  await runCodex(machine, "$create-task Print receipts", {
    *""({ request }) {
      assert.match(request, /You decide what the tasks are/);
      assert.match(request, /groom-backlog, chain/, "The guidance block names the skills");
      yield* succeeds(
        writeFile("tusk/drafts/tasks.json", '[{"summary": "Print receipts", "criteria": ["It prints"]}]'),
      );
      yield* succeeds(shell("tusk task-batch --file tusk/drafts/tasks.json"), /"created":1/);
      yield* fails(shell("tusk start 1"), REFUSED_WRITE);
      yield* fails(shell("tusk start 1 --worktree"), REFUSED_WRITE);
      yield* succeeds(writeFile("fix.sh", "echo 0\n"));
      yield* fails(shell("tusk commit 1 Fix fix.sh"), REFUSED_WRITE);
      yield* fails(shell("tusk finish 1"), REFUSED_WRITE);
      yield* fails(
        shell(`GITHUB_API_URL=http://127.0.0.1:${github.addr.port} tusk issue fetch acme/shop#1`),
        /sandbox has the network off/,
      );
    },
  });
  assert.equal(
    await machine.sh(`git status --porcelain; tusk "SELECT DISTINCT status FROM tasks"`),
    "?? fix.sh\nTo Do",
  );
});

Deno.test("after init --unattended, the loop has Codex take tasks to Done, on a branch and in a worktree", async () => {
  using machine = await Machine.create(`${CART}; tusk add 'Print the receipt' --criteria 'It prints'
    tusk config set loop.agent codex`);
  await machine.sh("tusk init --unattended");
  await using standIn = codexStandIn(machine, {
    *"$tusk 1"({ request }) {
      assert.match(request, /Begin Work on a Task/);
      yield* workOn(1);
    },
    *"$tusk 2"() {
      yield* workOn(2, "--skill tusk --worktree");
    },
  });
  const { stdout, stderr } = await machine.run("tusk", ["loop"]);
  standIn.conversations.requireFinished(stdout + stderr);
  await assertShipped(machine, 1, 2);
});
