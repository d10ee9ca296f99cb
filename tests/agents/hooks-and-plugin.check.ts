import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { builtTusk } from "../support/built.ts";
import { claudeStandIn, runClaude } from "./support/claude.ts";
import { codexStandIn, runCodex } from "./support/codex.ts";
import { fails, succeeds, timesSent } from "./support/expect.ts";
import { Machine } from "./support/machine.ts";
import { type Answer, shell, writeFile } from "./support/script.ts";

const AT_WORK = `tusk init --agent both; mkdir src; touch src/.keep
  tusk add 'Total the cart' --criteria 'It totals'; tusk task-start 1
  tusk conventions add 'Money is whole cents' --topics typescript`;

/** Copies the plugin as the npm package holds it, and returns its folder. */
async function copyPlugin(machine: Machine) {
  const from = join(dirname(dirname(await builtTusk())), "lib/node_modules/tusk-tracker");
  await machine.sh(`mkdir ../plugin; cp -r ${from}/.claude-plugin ${from}/hooks ${from}/skills ../plugin`);
  return join(machine.scratch, "plugin");
}

/** Sets off each hook, and checks that it acted once. The run that it opens is for the last hook to end. */
function* meetsEachHookOnce(machine: Machine, first: Answer, file: string) {
  assert.equal(timesSent(first, "tusk has 1 task in progress"), 1);
  assert.equal(timesSent(yield writeFile(machine.path(file), "export {};\n"), "Money is whole cents"), 1);
  yield* fails(shell(`sqlite3 ${machine.path("tusk/tasks.db")} .tables`), /Do not open tusk's database/);
  yield* succeeds(shell("tusk skill-run start investigate"));
}

async function assertRunsEnded(machine: Machine, count: number) {
  assert.equal(await machine.sh(`tusk "SELECT count(*), count(ended_at) FROM skill_runs"`), `${count}|${count}`);
}

Deno.test("in Claude Code each hook acts once: from init, beside the plugin, and from the plugin in a subfolder", async () => {
  using machine = await Machine.create(AT_WORK);
  const args = ["--allowedTools", "mcp__plugin_tusk_tusk", "--permission-mode", "acceptEdits"];
  await runClaude(machine, "/investigate", { "": (first) => meetsEachHookOnce(machine, first, "a.ts") }, { args });

  const plugin = await copyPlugin(machine);
  await using _ = claudeStandIn(machine, {});
  await machine.sh(`claude plugin validate --strict ${plugin}
    claude plugin marketplace add ${plugin}; claude plugin install tusk@tusk`);
  await runClaude(machine, "/tusk:investigate", {
    *""(first) {
      yield* meetsEachHookOnce(machine, first, "b.ts");
      yield* succeeds({ tool: "Skill", input: { skill: "tusk:retro" } });
      const folder = /Base directory for this skill: (\S+)/.exec(first.text)[1];
      yield* succeeds({ tool: "Read", input: { file_path: `${folder}/../retro/SIGNALS.md` } }, /Reading the signals/);
      const tool = "mcp__plugin_tusk_tusk__get_task";
      yield* succeeds({ tool: "ToolSearch", input: { query: `select:${tool}` } });
      yield* succeeds({ tool, input: { task_id: 1 } }, /Total the cart/);
    },
  }, { args });
  await runClaude(machine, "/tusk:investigate", {
    "": (first) => meetsEachHookOnce(machine, first, "src/c.ts"),
  }, { args, cwd: "src" });
  assert.equal(
    await machine.sh("cat ~/.claude/projects/*/*.jsonl | grep -c 'hook_system_message.*open criteria'"),
    "3",
  );
  await assertRunsEnded(machine, 3);
});

Deno.test("in Codex each hook acts once: from init, beside the plugin, and from the plugin alone", async () => {
  using machine = await Machine.create(AT_WORK);
  await runCodex(machine, "Look", { "": (first) => meetsEachHookOnce(machine, first, "a.ts") });

  const plugin = await copyPlugin(machine);
  await using _ = codexStandIn(machine, {});
  await machine.sh(`codex plugin marketplace add ${plugin}; codex plugin add tusk@tusk`);
  await runCodex(machine, "$tusk:investigate", {
    *""(first) {
      assert.match(first.request, /Give a true account of the problem/);
      yield* meetsEachHookOnce(machine, first, "b.ts");
      // Codex does not wait for an MCP server to start.
      const waiting = { tool: "mcp__tusk__list_tasks", input: {} };
      for (let tries = 0; tries < 30 && (yield waiting).isError; tries++) yield shell("sleep 1");
      yield* succeeds({ tool: "mcp__tusk__get_task", input: { task_id: 1 } }, /Total the cart/);
    },
  });
  await machine.sh("rm .codex/hooks.json");
  const output = await runCodex(machine, "Look", { "": (first) => meetsEachHookOnce(machine, first, "c.ts") });
  assert.match(output, /hook: Stop Completed/);
  await assertRunsEnded(machine, 3);
});
