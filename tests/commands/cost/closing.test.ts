import assert from "node:assert/strict";
import { agentEnvironmentFrom } from "../../../src/core/config/agent-environment.ts";
import { locateProject } from "../../../src/core/config/paths.ts";
import { measureSession, toolErrorsOfTask } from "../../../src/core/cost/sessions.ts";
import { openProject } from "../../../src/core/store/open.ts";
import {
  codexLine,
  reply,
  totals,
  userTurn,
  withSession,
  writeInHome,
  writeTranscript,
} from "../../support/transcripts.ts";
import { Workspace } from "../../support/workspace.ts";

async function startedTask(...conversations: string[]) {
  const workspace = await Workspace.create();
  await workspace.task("Add login");
  for (const id of conversations) await workspace.run(["task-start", 1], { env: { CLAUDE_CODE_SESSION_ID: id } });
  workspace.sql("UPDATE task_sessions SET started_at = '2026-06-01 10:00:00'");
  return workspace;
}

function open(workspace: Workspace, warnings: string[]) {
  return openProject({
    paths: locateProject(workspace.root),
    report: { note() {}, warn: (message) => warnings.push(message) },
    writes: true,
    agentEnvironment: () => agentEnvironmentFrom((name) => workspace.env[name], workspace.root),
  });
}

Deno.test("session-close counts the branch's lines, and every conversation that took the task up", async () => {
  using workspace = await startedTask("first", "second", "first");
  for (const id of ["first", "second", "bystander"]) writeTranscript(workspace, id, [reply(id, 5)]);
  workspace.git("switch", "--quiet", "--create", "feature/TASK-1-login");
  workspace.commit("[TASK-1] Add login", { "README.md": "one\ntwo\n" });

  await workspace.fails(1, "session-close");
  await workspace.fails(1, "session-close", 1, "--task-id", 1);
  assert.match(await workspace.ok("session-close", 1), /\+2 -1 lines[^]*\$0\.0090/);
  assert.deepEqual(workspace.sql("SELECT status FROM tasks"), [["In Progress"]]);
  assert.match(await workspace.fails(1, "session-close", 1), /already closed/);
  await workspace.fails(1, "session-close", 9);
});

Deno.test("session-close takes given counts, skips stats, and closes by task", async () => {
  using workspace = await startedTask("a");
  writeTranscript(workspace, "a", [reply("r", 5)]);
  await workspace.ok("session-close", 1, "--lines-added", 7, "--skip-stats");
  await workspace.ok("task-start", 1);
  for (const closed of [1, 0]) {
    assert.equal((await workspace.json("session-close", "--task-id", 1, "--json")).sessions_closed, closed);
  }
  assert.deepEqual(
    workspace.sql("SELECT ended_at IS NOT NULL, lines_added, lines_removed, cost_dollars FROM task_sessions"),
    [[1, 7, 0, null], [1, 0, 0, null]],
  );
});

Deno.test("criteria done and task-done store costs; criteria of one commit split theirs", async () => {
  using workspace = await startedTask("a");
  await workspace.ok("criteria", "add", 1, "Logout works");
  await workspace.ok("criteria", "add", 1, "It is documented");
  writeTranscript(workspace, "a", ["r1", "r2", "r3", "r4"].map((id, n) => reply(id, 20 * n, { tools: ["Edit"] })));
  assert.match(await workspace.fails(1, "call-breakdown", "--criterion", 1), /not been completed/);
  await workspace.fails(1, "call-breakdown");
  workspace.sql("UPDATE acceptance_criteria SET is_completed = 1, completed_at = '2026-06-01 10:00:10' WHERE id = 1");
  workspace.commit("[TASK-1] Add logout");

  await workspace.ok("criteria", "done", 2);
  await workspace.ok("criteria", "done", 3, "--batch");
  assert.equal(await workspace.ok("call-breakdown", "--criterion", 1, "--write-only"), "");
  assert.deepEqual(
    workspace.sql("SELECT cost_dollars, tokens_in FROM acceptance_criteria ORDER BY id"),
    [[0.0045, 1000], [0.00675, 1500], [0.00675, 1500]],
  );
  assert.deepEqual(
    workspace.sql("SELECT criterion_id, call_count FROM tool_call_stats ORDER BY 1"),
    [[1, 1], [2, 2], [3, 1]],
  );
  await workspace.ok("task-done", 1, "--reason", "completed");
  assert.deepEqual(totals(workspace), [[4, 4000, 400, 0.018]]);
});

Deno.test("measureSession warns instead of throwing", async () => {
  using workspace = await withSession();
  workspace.sql("UPDATE task_sessions SET started_at = 'yesterday'");
  const warnings: string[] = [];
  const project = await open(workspace, warnings);
  using _db = project.db;
  assert.equal(await measureSession(project, 1), null);
  assert.match(warnings.join(), /Session 1 could not be measured.*yesterday/);
});

Deno.test("tool errors are grouped by tool, most first, with the earliest as the sample", async () => {
  using workspace = await withSession();
  const result = (seconds: number, id: string, content: unknown, isError = true) =>
    userTurn(seconds, [{ type: "tool_result", tool_use_id: id, is_error: isError, content }]);
  writeTranscript(workspace, "a", [
    ...["r1", "r2", "r3"].map((id) => reply(id, -1, { tools: ["Bash", "Edit"] })),
    result(1, "r1-Edit", [{ type: "text", text: `<tool_use_error>${"x".repeat(300)}</tool_use_error>` }]),
    result(2, "r2-Edit", "later"),
    result(3, "r1-Bash", "fine", false),
    result(4000, "r2-Bash", "after the session"),
  ]);
  writeInHome(workspace, ".codex/sessions/2026/06/01/rollout-2026-06-01T10-00-00-t.jsonl", [
    codexLine(0, "session_meta", { cwd: workspace.root }),
    codexLine(1, "response_item", { type: "function_call", name: "exec_command", call_id: "c" }),
    codexLine(2, "response_item", {
      type: "function_call_output",
      call_id: "c",
      output: "Process exited with code 2\nOutput:\nno such\nfile",
    }),
    codexLine(3, "event_msg", { type: "token_count", info: { last_token_usage: { input_tokens: 1 } } }),
  ]);
  const project = await open(workspace, []);
  using _db = project.db;
  assert.deepEqual(await toolErrorsOfTask(project, 1), [
    { tool_name: "Edit", error_count: 2, sample: `${"x".repeat(159)}…` },
    { tool_name: "exec_command", error_count: 1, sample: "no such file" },
  ]);
  assert.deepEqual(await toolErrorsOfTask(project, 2), []);
});
