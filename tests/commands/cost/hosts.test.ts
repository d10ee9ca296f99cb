import assert from "node:assert/strict";
import { codexLine, reply, totals, withSession, writeInHome, writeTranscript } from "../../support/transcripts.ts";
import type { Workspace } from "../../support/workspace.ts";

function usageEvent(seconds: number, total: number, last: number) {
  const info = { total_token_usage: { input_tokens: total }, last_token_usage: { input_tokens: last } };
  return codexLine(seconds, "event_msg", { type: "token_count", info });
}

function writeRollout(workspace: Workspace, id: string, seconds: number, meta: object, lines: object[]) {
  const opening = [
    codexLine(seconds, "session_meta", { id, cwd: workspace.root, ...meta }),
    codexLine(seconds, "turn_context", { model: "gpt-5.5" }),
  ];
  const numbered = [...opening, ...lines].map((line, ordinal) => ({ ...line, ordinal }));
  return writeInHome(workspace, `.codex/sessions/2026/06/01/rollout-2026-06-01T10-00-00-${id}.jsonl`, numbered);
}

Deno.test("the advisor counts once, at its own model's rates, and is no part of the context", async () => {
  using workspace = await withSession();
  const advice = { type: "advisor_message", model: "claude-opus-5", input_tokens: 100_000, output_tokens: 2000 };
  const line = reply("r", 1, { usage: { iterations: [{ type: "message", input_tokens: 1000 }, advice] } });
  writeTranscript(workspace, "t", [line, line]);
  await workspace.ok("session-stats", 1);
  assert.deepEqual(totals(workspace), [[2, 101_000, 2100, 0.5545]]);
  assert.deepEqual(workspace.sql("SELECT peak_context_tokens FROM task_sessions"), [[1000]]);
});

Deno.test("an estimate is marked in every report, until the config gives the price", async () => {
  using workspace = await withSession();
  writeTranscript(workspace, "t", [reply("r", 1, { model: "claude-opus-99", tools: ["Bash"] })]);
  workspace.sql("UPDATE tasks SET status = 'Done', closed_reason = 'completed', closed_at = datetime('now')");
  workspace.sql(`INSERT INTO skill_runs (skill_name, task_id, started_at, ended_at, telemetry_status)
    SELECT 'tusk', 1, started_at, ended_at, 'unpriced_model' FROM task_sessions`);
  assert.match((await workspace.run(["session-recalc"])).stderr, /an estimate.*claude-opus-99/);
  const reports = ["session-stats 1", "skill-run list", "call-breakdown --task 1", "cost --format text"];
  reports.push("task-summary 1 --format markdown", "audit --format text");
  for (const line of reports) assert.match(await workspace.ok(...line.split(" ")), /\$0\.0060 \(estimate\)/, line);
  assert.equal((await workspace.json("cost")).by_task[0].estimated, true);

  workspace.configure({ pricing: { models: { "claude-opus-99": { input: 1, output: 10 } } } });
  await workspace.ok("session-recalc");
  for (const line of reports) assert.doesNotMatch(await workspace.ok(...line.split(" ")), /estimate/, line);
});

Deno.test("a Codex thread counts its subagents at any depth, and what a fork copied only once", async () => {
  using workspace = await withSession();
  const root = writeRollout(workspace, "root", 0, {}, [usageEvent(10, 1000, 1000)]);
  const spawned = { source: { subagent: { thread_spawn: { parent_thread_id: "root" } } } };
  writeRollout(workspace, "child", 20, { ...spawned, forked_from_id: "root" }, [
    usageEvent(20, 1000, 1000),
    usageEvent(30, 1200, 200),
  ]);
  const numbered = { parent_thread_id: "child", forked_from_id: "child", subagent_history_start_ordinal: 3 };
  writeRollout(workspace, "grandchild", 40, numbered, [usageEvent(40, 1200, 200), usageEvent(40.1, 30, 30)]);
  writeRollout(workspace, "stranger", 0, {}, [usageEvent(11, 50_000, 50_000)]);
  await workspace.ok("session-stats", 1, root);
  assert.deepEqual(totals(workspace), [[3, 1230, 0, 0.00615]]);
  assert.deepEqual(workspace.sql("SELECT last_context_tokens FROM task_sessions"), [[1000]]);
});

Deno.test("a subagent's session is counted once within the run that started it", async () => {
  using workspace = await withSession();
  const root = writeRollout(workspace, "root", 0, {}, [usageEvent(10, 1000, 1000)]);
  const child = writeRollout(workspace, "child", 20, { parent_thread_id: "root" }, [usageEvent(30, 200, 200)]);
  await workspace.ok("session-stats", 1, child);
  workspace.sql(
    "INSERT INTO skill_runs (skill_name, started_at, transcript_path) VALUES ('chain', '2026-06-01', ?)",
    root,
  );
  await workspace.ok("skill-run", "finish", 1);
  assert.equal((await workspace.json("cost")).cost_dollars, 0.006);
});

Deno.test("a command that failed in Codex is a signal", async () => {
  using workspace = await withSession();
  const ended = (id: string, exit_code: number) => {
    const item = { type: "CommandExecution", id, exit_code, aggregated_output: "make: no rule" };
    return codexLine(5, "event_msg", { type: "item_completed", item });
  };
  writeRollout(workspace, "root", 0, {}, [ended("a", 2), ended("b", 0), ended("c", 1)]);
  const { tool_errors } = await workspace.json("retro-signals", 1);
  assert.deepEqual(tool_errors, [{ tool_name: "exec_command", error_count: 2, sample: "make: no rule" }]);
});

Deno.test("a task's summary does not count a review again beside the run around it", async () => {
  using workspace = await withSession();
  workspace.sql(
    `INSERT INTO skill_runs (skill_name, task_id, started_at, ended_at, cost_dollars, transcript_path) VALUES
    ('tusk', 1, '2026-06-01 10:00:00', '2026-06-01 11:00:00', 5, 'a.jsonl'),
    ('review-commits', 1, '2026-06-01 10:30:00', '2026-06-01 10:40:00', 2, 'a.jsonl'),
    ('review-commits', 1, '2026-06-01 10:30:00', '2026-06-01 10:40:00', 1, 'b.jsonl')`,
  );
  assert.equal((await workspace.json("task-summary", 1)).cost.total, 6);
});
