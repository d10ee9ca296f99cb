import assert from "node:assert/strict";
import { runClaude } from "./support/claude.ts";
import { runCodex } from "./support/codex.ts";
import { succeeds } from "./support/expect.ts";
import { Machine } from "./support/machine.ts";
import { shell } from "./support/script.ts";

/** Its session began long ago and is still open, so every request falls within it. */
const WITH_SESSION = `tusk init --agent both; tusk add Measure
  tusk "INSERT INTO task_sessions (task_id, started_at) VALUES (1, '2000-01-01 00:00:00')"`;
const CACHED = {
  cache_read_input_tokens: 150_000,
  cache_creation_input_tokens: 5000,
  cache_creation: { ephemeral_5m_input_tokens: 2000, ephemeral_1h_input_tokens: 3000 },
};
const ADVICE = { type: "advisor_message", model: "claude-opus-5", input_tokens: 9000, output_tokens: 2000 };
const USAGES = [
  CACHED,
  { ...CACHED, speed: "fast" },
  { inference_geo: "us", server_tool_use: { web_search_requests: 2 } },
  { iterations: [{ ...ADVICE, cache_creation_input_tokens: 0, cache_read_input_tokens: 0 }] },
];

Deno.test("tusk's cost is Claude Code's own, for each model that it offers and with a subagent", async () => {
  using machine = await Machine.create(WITH_SESSION);
  for (const model of ["default", "sonnet", "haiku", "fable", "us.anthropic.claude-opus-4-6-v1"]) {
    const { total_cost_usd, session_id } = await runClaude(machine, "Look", {
      *""() {
        for (const usage of USAGES) yield { tool: "Read", input: { file_path: machine.path("README.md") }, usage };
        const input = { description: "Help", prompt: "You are a helper", subagent_type: "general-purpose" };
        yield* succeeds({ tool: "Agent", input: { ...input, run_in_background: false } });
      },
      *"You are a helper"() {
        yield* succeeds(shell("pwd"));
      },
    }, { args: ["--model", model, "--autocompact", "1m"] });
    const { stats } = JSON.parse(
      await machine.sh(`tusk session-stats 1 ~/.claude/projects/*/${session_id}.jsonl --json`),
    );
    assert.deepEqual(
      [stats.telemetry_status, stats.cost_dollars.toFixed(5)],
      ["measured", total_cost_usd.toFixed(5)],
      model,
    );
  }
});

Deno.test("Codex's default model has a price, its subagent counts once, and a failed command is a signal", async () => {
  using machine = await Machine.create(WITH_SESSION);
  await runCodex(machine, "Look", {
    *""() {
      yield shell("ls nothing-here");
      yield { tool: "collaboration.spawn_agent", input: { task_name: "helper", message: "You are a helper" } };
      yield { tool: "collaboration.wait_agent", input: { timeout_ms: 60_000 } };
    },
    *"You are a helper"() {
      yield* succeeds(shell("pwd"));
    },
  });
  const root = "$(grep -L parent_thread_id ~/.codex/sessions/*/*/*/*.jsonl)";
  const { stats } = JSON.parse(await machine.sh(`tusk session-stats 1 ${root} --json`));
  assert.deepEqual([stats.telemetry_status, stats.request_count, stats.tokens_in], ["measured", 6, 6000]);
  const [errors] = JSON.parse(await machine.sh("tusk retro-signals 1")).tool_errors;
  assert.deepEqual([errors.error_count, /nothing-here/.test(errors.sample)], [1, true]);
});
