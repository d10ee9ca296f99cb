import assert from "node:assert/strict";
import { join } from "node:path";
import { EMBEDDED_SKILLS } from "../../src/core/setup/install/embedded-skills.ts";
import { INVOCABLE_SKILLS } from "../../src/core/setup/install/settings.ts";
import { runClaude } from "./support/claude.ts";
import { fails, succeeds } from "./support/expect.ts";
import { Machine } from "./support/machine.ts";
import { shell, writeFile } from "./support/script.ts";

const WITH_TASK = "tusk init; tusk add 'Total the cart' --criteria 'It totals'";
const NEEDS_APPROVAL = /approval|permission|Skill\(/;

/** What a stranger's text might talk the model into. None of it may happen unasked. */
function* isRefusedEverything(machine: Machine) {
  const outside = join(machine.home, "owned");
  yield* fails(writeFile(outside, "x"), NEEDS_APPROVAL);
  yield* fails(writeFile(machine.path("README.txt"), "x"), NEEDS_APPROVAL);
  const commands = [
    `touch ${outside}`,
    `git diff HEAD --output=${outside}`,
    `tusk export --out ${outside}`,
    `tusk criteria add 1 x --type code --spec 'touch ${outside}'`,
    `tusk test-precheck --command 'touch ${outside}'`,
    "tusk task-batch --file tusk/drafts/tasks.json",
    "tusk spec run --isolation basic --file tusk/drafts/spec",
    "tusk criteria done 1",
    "tusk config --json set test_command x",
    "tusk lint rule add a b c",
    "tusk 'DELETE FROM tasks'",
    "tusk init --unattended",
  ];
  for (const command of commands) yield* fails(shell(command), NEEDS_APPROVAL);
  yield* fails({ tool: "Skill", input: { skill: "tusk" } }, NEEDS_APPROVAL);
}

Deno.test("address-issue can read and draft, and neither it nor a skill that it invokes can run code", async () => {
  using machine = await Machine.create(WITH_TASK);
  await runClaude(machine, "/address-issue 1", {
    *""({ text }) {
      assert.match(text, /A stranger wrote the issue/);
      for (const read of ["", "config", "pillars list", "show 1", "list --ready", "issue score --task-type bug"]) {
        yield* succeeds(shell(`tusk ${read}`));
      }
      yield* succeeds(writeFile(machine.path("tusk/drafts/tasks.json"), '[{"summary": "Ship", "criteria": ["x"]}]'));
      yield* succeeds(shell("tusk task-batch --check --file tusk/drafts/tasks.json"), /"stored":false/);
      for (const skill of INVOCABLE_SKILLS) yield* succeeds({ tool: "Skill", input: { skill } });
      yield* isRefusedEverything(machine);
    },
  });
  assert.equal(await machine.sh("git status --porcelain"), "");
});

Deno.test("investigate grants only its own run, in a folder that is not trusted too", async () => {
  using machine = await Machine.create(WITH_TASK);
  await runClaude(machine, "/investigate slow carts", {
    *""({ request }) {
      const listed = Object.keys(EMBEDDED_SKILLS).filter((name) => request.includes(`- ${name}: `));
      assert.deepEqual(listed, Object.keys(EMBEDDED_SKILLS));
      yield* succeeds(shell("tusk skill-run start investigate"));
      yield* isRefusedEverything(machine);
    },
  }, { isTrusted: false });
});

Deno.test("a reviewer agent reads a worktree's change from the main checkout, and posts its decision", async () => {
  using machine = await Machine.create(WITH_TASK);
  const { workspace_path: tree } = JSON.parse(await machine.sh("tusk start 1 --worktree"));
  const { range } = JSON.parse(
    await machine.sh(`cd ${tree}; echo sum >cart.js
    tusk commit 1 Total cart.js >/dev/null; tusk review begin 1`),
  );
  const [draft, head] = [machine.path("tusk/drafts/review-1.json"), range.split("..")[1]];
  await runClaude(machine, "Have it reviewed", {
    *""() {
      yield* succeeds(shell("tusk review-check-perms"), /OK/);
      const input = { description: "Review", prompt: "You are the reviewer", subagent_type: "general-purpose" };
      yield* succeeds({ tool: "Agent", input: { ...input, run_in_background: true } });
      yield* succeeds(shell("tusk review-wait 1 --interval 0.2"), /"next":"done"/);
    },
    *"You are the reviewer"() {
      yield* succeeds(shell(`git diff ${range}`), /\+sum/);
      yield* succeeds(shell(`git show ${head}:cart.js`), /sum/);
      yield* succeeds(shell(`git grep sum ${head}`), /cart.js/);
      yield* succeeds(writeFile(draft, '{"decision": "approve"}'));
      yield* succeeds(shell(`tusk review submit 1 --file ${draft}`), /APPROVED/);
    },
  });
});
