import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { processEnvironment } from "../support/program.ts";
import { bareSchema, type Schema } from "../support/tool-breaks.ts";
import type { Player } from "./player.ts";

export async function mcp(player: Player) {
  const { workspace, program: { launch: [command = "", ...args] } } = player;
  const client = new Client({ name: "scenario", version: "1" });
  const env = processEnvironment(workspace);
  await client.connect(new StdioClientTransport({ command, args: [...args, "mcp"], cwd: workspace.root, env }));
  try {
    for (const { name, inputSchema } of (await client.listTools()).tools) {
      player.tools[name] = bareSchema(inputSchema as Schema);
    }
    await callTools(player, client);
  } finally {
    await client.close();
  }
}

async function callTools(player: Player, client: Client) {
  const call = async (name: string, given: Record<string, unknown>, outcome = "ok") => {
    const { content: [block], isError } = await client.callTool({ name, arguments: given });
    assert.ok(block?.type === "text", name);
    const answer = JSON.parse(block.text);
    assert.equal(answer.outcome, outcome, `${name}: ${block.text}`);
    // Notes are advice in prose, there only when tusk has some.
    const { notes: _, ...json } = answer;
    player.note(`${name} ${Object.keys(given).join(" ")}`, isError ? `${outcome}, isError` : outcome, json);
    return answer.result;
  };

  const task = { summary: "Print delivery labels", description: "By hand takes too long", criteria: ["One prints"] };
  const { task_id, criteria_ids } = await call("create_task", { ...task, priority: "High", domain: "api" });
  await call("create_task", task, "duplicate");
  const other = await call("create_task", { ...task, summary: "Order a thermal printer", criteria: ["It came"] });
  const link = { task_id: other.task_id, depends_on_id: task_id };
  await call("add_dependency", link);
  await call("list_dependencies", { task_id: other.task_id });
  await call("remove_dependency", link);
  await call("add_dependency", { ...link, type: "blocks" });
  await call("update_task", { task_ids: [task_id], complexity: "XS" });
  await call("list_tasks", {});
  await call("search_tasks", { query: "labels" });
  await call("get_next_task", {});
  await call("start_task", { task_id, agent: "backend" });
  const { id } = await call("add_criterion", { task_id, text: "It exists", type: "file", spec: "labels.txt" });
  await call("verify_criteria", { criterion_ids: [id] }, "not_verified");
  await call("close_task", { task_id, reason: "completed" }, "error");
  player.workspace.commit(`[TASK-${task_id}] Print labels`, { "labels.txt": "label\n" });
  await call("record_progress", { task_id, next_steps: "Close it" });
  await call("verify_criteria", { criterion_ids: [...criteria_ids, id], allow_shared_commit: true });
  await call("get_task", { task_id });
  await call("close_task", { task_id, reason: "completed" });
  await call("get_task", { task_id: 9999 }, "error");
}
