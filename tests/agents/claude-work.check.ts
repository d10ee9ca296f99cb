import assert from "node:assert/strict";
import { assertShipped, CART, jsonIn, workOn } from "./support/cart.ts";
import { claudeStandIn, runClaude } from "./support/claude.ts";
import { succeeds } from "./support/expect.ts";
import { Machine } from "./support/machine.ts";
import { END_TURN, shell, writeFile } from "./support/script.ts";

const MOST_CALLS = 18;
const MOST_BYTES = 12_000;

Deno.test("a fix with two review passes and a retro needs leave only to edit, and stays within its budget", async () => {
  using machine = await Machine.create(CART);
  const outputs: string[] = [];
  function* tusk(line: string, expected?: RegExp) {
    outputs.push(yield* succeeds(shell(`tusk ${line}`), expected));
    return outputs.at(-1);
  }
  function* submit(review: number, submission: object, expected: RegExp) {
    const draft = machine.path(`tusk/drafts/review-${review}.json`);
    yield* succeeds(writeFile(draft, JSON.stringify(submission)));
    yield* tusk(`review submit ${review} --file ${draft}`, expected);
  }
  const findings = ["must_fix", "suggest", "defer"].map((category) => ({ category, comment: `A ${category} finding` }));

  await runClaude(machine, "/tusk 1", {
    *""() {
      yield* tusk("start 1 --skill tusk", /"review_mode":"ai_only"/);
      yield* succeeds(writeFile(machine.path("fix-1.sh"), "echo 0\n"));
      yield* tusk("commit 1 'Total an empty cart' fix-1.sh --criteria 1");

      yield* succeeds({ tool: "Skill", input: { skill: "review-commits", args: "1" } });
      yield* tusk("review begin 1 --skill review-commits", /"mode":"inline"/);
      yield* submit(1, { decision: "request_changes", findings }, /"next":"settle"/);
      yield* succeeds(writeFile(machine.path("notes.md"), "Empty carts total 0.\n"));
      yield* tusk("commit 1 'Apply review fixes' notes.md");
      yield* tusk("review settle 1 --fixed 1 --dismissed 2 --note Fine --deferred 3", /"next_pass":2/);
      yield* tusk("review begin 1 --skill review-commits --pass-num 2");
      yield* submit(2, { decision: "approve" }, /"next":"done"/);
      yield* tusk("finish 1 --format markdown", /Cost:\*\* \$0\.\d+/);

      yield* succeeds({ tool: "Skill", input: { skill: "retro", args: "1" } });
      const { run_id } = jsonIn(yield* tusk("retro begin 1"));
      yield* tusk(
        `retro finish ${run_id} --findings '[{"category":"A","summary":"Slow","action_taken":"documented"}]'`,
      );
    },
  }, { args: ["--permission-mode", "acceptEdits"] });

  await assertShipped(machine, 1);
  assert.ok(outputs.length <= MOST_CALLS && outputs.join("").length <= MOST_BYTES, outputs.join("\n"));
});

Deno.test("after init --unattended, the loop runs a chain whose background agents work in worktrees", async () => {
  using machine = await Machine.create(`${CART}; tusk add 'Print the receipt' --criteria 'It prints' --after 1`);
  await machine.sh("tusk init --unattended");
  function* wave(id: number) {
    yield* succeeds(shell("tusk chain frontier-check 1"), new RegExp(`"id":${id}`));
    const input = { description: "Task", prompt: `Chain task ${id}.`, subagent_type: "general-purpose" };
    yield* succeeds({ tool: "Agent", input: { ...input, run_in_background: true } });
    // The agent's report begins a new turn, in which the skill's own grant no longer holds.
    yield END_TURN;
  }
  await using standIn = claudeStandIn(machine, {
    *""({ text }) {
      assert.match(text, /# Run a chain/);
      yield* succeeds(shell("tusk skill-run start chain"));
      yield* wave(1);
      yield* wave(2);
      yield* succeeds(shell("tusk skill-run finish 1"));
    },
    *"Chain task 1."() {
      yield* workOn(1, "--agent chain --worktree");
    },
    *"Chain task 2."() {
      const { workspace_path } = jsonIn(yield* succeeds(shell("tusk start 2 --agent chain --worktree")));
      yield* succeeds(shell(`cd ${workspace_path} && sh -n total.sh`));
      yield* succeeds(shell(`git -C ${workspace_path} status`), /TASK-2/);
      yield* workOn(2, "--agent chain --worktree");
    },
  });
  const { stdout, stderr } = await machine.run("tusk", ["loop", "--on-failure", "abort"]);
  standIn.conversations.requireFinished(stdout + stderr);
  await assertShipped(machine, 1, 2);
});
