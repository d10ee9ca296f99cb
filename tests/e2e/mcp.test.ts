import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { exists } from "../../src/platform/fs/files.ts";
import { BuiltTusk, builtTusk } from "../support/built.ts";
import { Workspace } from "../support/workspace.ts";

/** TUSK_TEST_EXECUTABLE points these tests at another build, such as the compiled binary. */
const executable = async () => Deno.env.get("TUSK_TEST_EXECUTABLE") ?? await builtTusk();

async function connect(workspace: Workspace) {
  const client = new Client({ name: "test", version: "1" });
  const faults: Error[] = [];
  client.onerror = (error) => faults.push(error);
  const command = await executable();
  const transport = new StdioClientTransport({ command, args: ["mcp"], cwd: workspace.root, env: workspace.env });
  await client.connect(transport);
  return {
    client,
    transport,
    async call(name: string, given: Record<string, unknown> = {}) {
      const { content: [block] } = await client.callTool({ name, arguments: given });
      assert.ok(block?.type === "text");
      return JSON.parse(block.text);
    },
    async [Symbol.asyncDispose]() {
      await client.close();
      assert.deepEqual(faults, []);
    },
  };
}

async function until(condition: () => boolean) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 1500, `Never came true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** A task whose criterion 2 runs until the file `go` exists. */
function slowTask(workspace: Workspace) {
  const spec = "echo $$ > pid.tmp; mv pid.tmp pid; cat; until [ -e go ]; do sleep 0.05; done";
  return workspace.task("Slow", "--typed-criteria", JSON.stringify({ text: "Waits", type: "test", spec }));
}

Deno.test("a task goes from created to closed, and each change is a step of the history", async () => {
  using workspace = await Workspace.create();
  await using server = await connect(workspace);
  assert.equal((await server.client.listTools()).tools.length, 15);
  await assert.rejects(server.call("sql"), /no tool "sql".*list_tasks/);

  const typed_criteria = [{ text: "It exists", type: "code", spec: "echo noise; test -f NEWS" }];
  await server.call("create_task", { summary: "Add news", description: "Users ask", typed_criteria });
  await server.call("start_task", { agent: "backend" });
  workspace.commit("[TASK-1] Add news", { NEWS: "1.0\n" });
  await server.call("record_progress", { task_id: 1, next_steps: "Verify" });
  assert.equal((await server.call("get_task", { task_id: 1 })).result.task_progress[0].next_steps, "Verify");
  assert.equal((await server.call("verify_criteria", { criterion_ids: [1] })).outcome, "ok");
  assert.equal((await server.call("close_task", { task_id: 1, reason: "completed" })).result.task.status, "Done");

  const steps = workspace.sql("SELECT command, actor FROM tusk_steps WHERE command LIKE 'tusk mcp:%' ORDER BY id");
  assert.deepEqual(
    steps.map(([command]) => String(command).split(" ")[2]),
    ["create_task", "start_task", "verify_criteria", "close_task"],
  );
  assert.equal(steps[1]?.[1], "backend");
});

Deno.test("it starts with no project, then follows init, writes, config edits and a replaced database", async () => {
  using workspace = new Workspace();
  await using server = await connect(workspace);
  const count = async () => (await server.call("list_tasks")).result.length;
  const [missing] = (await server.call("list_tasks")).errors;
  assert.equal(missing.kind, "no_project");
  assert.match(missing.hint, /tusk init/);

  workspace.git("init", "--quiet");
  await workspace.ok("init");
  assert.equal(await count(), 0);
  await workspace.task("Add login");
  assert.equal(await count(), 1);

  const raise = () => server.call("update_task", { task_ids: [1], priority: "Urgent" });
  assert.equal((await raise()).outcome, "error");
  workspace.configure({ priorities: ["Urgent", "Highest", "High", "Medium", "Low", "Lowest"] });
  assert.equal((await raise()).result.priority, "Urgent");

  const { path } = await workspace.json("backup", "--json");
  await workspace.ok("init", "--force", "--yes");
  assert.equal(await count(), 0);
  await workspace.ok("restore", path, "--yes");
  assert.equal(await count(), 1);
});

Deno.test("a running check holds up neither reads nor writes", async () => {
  using workspace = await Workspace.create();
  await slowTask(workspace);
  await using server = await connect(workspace);
  const verifying = server.call("verify_criteria", { criterion_ids: [2] });
  await until(() => exists(workspace.path("pid")));
  assert.equal((await server.call("get_task", { task_id: 1 })).outcome, "ok");
  assert.equal((await server.call("update_task", { task_ids: [1], priority: "Low" })).outcome, "ok");
  workspace.write("go", "");
  assert.equal((await verifying).outcome, "ok");
});

for (const ending of ["the end of input", "SIGTERM"]) {
  Deno.test(`${ending} ends the server and its running check`, async () => {
    using workspace = await Workspace.create();
    await slowTask(workspace);
    await using server = await connect(workspace);
    const verifying = server.call("verify_criteria", { criterion_ids: [2] });
    const dropped = assert.rejects(verifying, /closed/i);
    await until(() => exists(workspace.path("pid")));
    if (ending === "SIGTERM") Deno.kill(Number(server.transport.pid), "SIGTERM");
    else await server.client.close();
    await dropped;
    assert.throws(() => Deno.kill(Number(workspace.read("pid")), "SIGCONT"), Deno.errors.NotFound);
    assert.deepEqual(workspace.sql("SELECT is_completed FROM acceptance_criteria WHERE id = 2"), [[0]]);
  });
}

Deno.test("piped requests are answered past a malformed line, and stdout holds nothing else", async () => {
  using workspace = await Workspace.create();
  const clientInfo = { name: "pipe", version: "1" };
  const [hello, request] = [
    { id: 1, method: "initialize", params: { protocolVersion: "2025-06-18", capabilities: {}, clientInfo } },
    { id: 2, method: "tools/call", params: { name: "start_task" } },
  ].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  const tusk = await BuiltTusk.in(workspace);
  const stdin = `${hello}\r\n{oops\n${request}\n`;
  const { code, stdout } = await tusk.spawn(await executable(), ["mcp"], { stdin });
  assert.equal(code, 0);
  assert.deepEqual(stdout.trimEnd().split("\n").map((line) => JSON.parse(line).id), [1, 2]);
  assert.match(stdout, /nothing_ready/);
});
