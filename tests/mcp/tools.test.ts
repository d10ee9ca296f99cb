import assert from "node:assert/strict";
import { callTool } from "../../src/mcp/call.ts";
import { listingOf, loadTools } from "../../src/mcp/tools.ts";
import { Workspace } from "../support/workspace.ts";

const TOOLS = await loadTools();
const LOGIN = { summary: "Add a login form", description: "Users cannot sign in", criteria: ["It shows"] };

async function call(workspace: Workspace, name: string, given: Record<string, unknown> = {}) {
  const tool = TOOLS.find((each) => each.name === name);
  assert.ok(tool, name);
  const { content: [block], isError } = await callTool(tool, given, {
    cwd: workspace.root,
    env: (key) => workspace.env[key],
  }, await loadTools());
  assert.ok(block?.type === "text");
  return { isError, ...JSON.parse(block.text) };
}

Deno.test("the list is small, marks the reads, and offers no way round a safeguard", () => {
  const listings = TOOLS.map(listingOf);
  assert.ok(new TextEncoder().encode(JSON.stringify({ tools: listings })).length <= 12_000);
  assert.deepEqual(
    listings.filter(({ annotations }) => annotations?.readOnlyHint).map(({ name }) => name),
    ["list_tasks", "search_tasks", "get_task", "get_next_task", "list_dependencies"],
  );
  const reachable = TOOLS.flatMap(({ command, fields }) => [command.name, ...fields.map(({ key }) => key)]);
  assert.deepEqual(reachable.filter((name) => /force|skipVerify|file|sql|shell|loop|\btrust/i.test(name)), []);
  const manual = Deno.readTextFileSync(new URL("../../docs/agents.md", import.meta.url));
  for (const { name, fields } of TOOLS) {
    const row = manual.split("\n").find((line) => line.startsWith(`| \`${name}\``));
    for (const field of fields) assert.ok(row?.includes(`\`${field.name}\``), `${name} ${field.name}`);
  }
});

Deno.test("bad arguments are refused with their cause and a hint, and store nothing", async () => {
  using workspace = await Workspace.create();
  const cases: [string, Record<string, unknown>, RegExp][] = [
    ["get_task", {}, /needs task_id/],
    ["get_task", { taskid: 1 }, /Did you mean task_id/],
    ["get_task", { task_id: 1.5 }, /task_id/],
    ["get_task", { task_id: [1] }, /must be a whole number/],
    ["list_tasks", { limit: -1 }, /Invalid limit/],
    ["list_tasks", { include_done: "maybe" }, /true or false/],
    ["get_next_task", { max_complexity: "huge" }, /Invalid complexity.*XS, S, M, L, XL/],
    ["create_task", { ...LOGIN, summary: "x".repeat(5001) }, /5,000 characters/],
    ["create_task", { ...LOGIN, criteria: Array(1001).fill("x") }, /1,000 criteria/],
    ["create_task", { ...LOGIN, description: "a\0b" }, /NUL/],
    ["create_task", { ...LOGIN, typed_criteria: [{ txt: "x" }] }, /text/],
    ["create_task", { ...LOGIN, description_file: "README.md" }, /no parameter/],
    ["verify_criteria", { criterion_ids: [1], skip_verify: true }, /no parameter/],
    ["verify_criteria", { criterion_ids: ["TASK-1"] }, /names a task/],
    ["close_task", { task_id: 1, reason: "completed", force: true }, /no parameter/],
  ];
  for (const [name, given, cause] of cases) {
    const { isError, outcome, errors } = await call(workspace, name, given);
    assert.deepEqual([isError, outcome], [true, "error"], String(cause));
    assert.match(JSON.stringify(errors), cause);
    assert.ok(errors[0].hint, String(cause));
  }
  assert.deepEqual(workspace.sql("SELECT count(*) FROM tasks"), [[0]]);
});

Deno.test("text that looks like a flag stays text, and ids and choices are read as on the command line", async () => {
  using workspace = await Workspace.create();
  await call(workspace, "create_task", { ...LOGIN, summary: "--help", description: "-", priority: "high" });
  const { task } = (await call(workspace, "get_task", { task_id: "TASK-1" })).result;
  assert.deepEqual([task.summary, task.description, task.priority], ["--help", "-", "High"]);
  assert.equal((await call(workspace, "get_next_task", { max_complexity: "m", exclude_ids: null })).result.id, 1);
});

Deno.test("an empty queue, a duplicate, a cut list, a failed check and a closed gate are each plain", async () => {
  using workspace = await Workspace.create();
  const empty = await call(workspace, "start_task");
  assert.deepEqual([empty.outcome, empty.isError], ["nothing_ready", false]);

  const typed = [{ text: "Passes", type: "test", spec: "echo broken; exit 1" }];
  await call(workspace, "create_task", { ...LOGIN, typed_criteria: typed });
  const again = await call(workspace, "create_task", LOGIN);
  assert.deepEqual([again.outcome, again.isError, again.result.matched_task_id], ["duplicate", true, 1]);
  assert.match(again.notes[0], /pass allow_duplicate/);
  assert.equal((await call(workspace, "create_task", { ...LOGIN, allow_duplicate: true })).result.task_id, 2);
  assert.match((await call(workspace, "list_tasks", { limit: 1 })).notes[0], /1 of 2 tasks. Raise limit/);

  const failed = await call(workspace, "verify_criteria", { criterion_ids: [1, 2] });
  assert.deepEqual([failed.outcome, failed.isError], ["not_verified", true]);
  assert.deepEqual(failed.result.map(({ outcome }: { outcome: string }) => outcome), ["completed", "failed"]);
  assert.match(failed.errors[0].details, /broken/);
  const refused = await call(workspace, "close_task", { task_id: 1, reason: "completed" });
  assert.equal(refused.errors[0].kind, "gate");
});

Deno.test("dependencies, warnings and the untrusted mark work as on the command line", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Add login");
  await workspace.task("Paint the shed");
  const link = { task_id: 2, depends_on_id: 1 };
  await call(workspace, "add_dependency", link);
  assert.equal((await call(workspace, "list_dependencies", { task_id: 2 })).result[0].id, 1);
  assert.match((await call(workspace, "start_task", { task_id: 2 })).notes[0], /^warning: Task 2 is not ready/);
  assert.equal((await call(workspace, "remove_dependency", link)).result.removed, true);
  assert.equal((await call(workspace, "search_tasks", { query: "shed paint" })).result.results[0].id, 2);

  const criterion = { task_id: 1, text: "Repro passes", type: "test", spec: "true" };
  const marked = (await call(workspace, "add_criterion", { ...criterion, untrusted: true })).result;
  const plain = (await call(workspace, "add_criterion", criterion)).result;
  const marks = Object.keys(marked).filter((key) => /trust/.test(key));
  assert.deepEqual(marks.map((key) => [Boolean(marked[key]), Boolean(plain[key])]), [[true, false]]);
});

Deno.test("a huge task is cut, with its totals", async () => {
  using workspace = await Workspace.create();
  await call(workspace, "create_task", { ...LOGIN, description: "word ".repeat(40_000) + "end" });
  const { result, cut } = await call(workspace, "get_task", { task_id: 1 });
  assert.equal(result.acceptance_criteria.length, 1);
  assert.deepEqual(cut, [{ path: "result.task.description", shown: 24_000, total: 200_003, unit: "characters" }]);
});

Deno.test("parents, labels and comments work, also when a list, number or flag comes as JSON text", async () => {
  using w = await Workspace.create();
  await w.ok("add", "Sign-in");
  const typed = JSON.stringify([{ text: "Passes", type: "test", spec: "true" }]);
  const sent = { criteria: '["It shows", "It hides"]', typed_criteria: typed, labels: '["ui"]', parent_id: "1" };
  await call(w, "create_task", { ...LOGIN, ...sent, description: "[1]", allow_duplicate: "false" });
  await call(w, "add_comment", { task_id: 2, body: "null" });
  const { result } = await call(w, "get_task", { task_id: "2" });
  assert.deepEqual(result.acceptance_criteria.map(({ criterion }) => criterion), ["It shows", "It hides", "Passes"]);
  assert.deepEqual([result.task.description, result.labels, result.comments[0].body], ["[1]", ["ui"], "null"]);
  const listed = await call(w, "list_tasks", { labels: "UI", parent_id: 1, ready: "true", limit: "5" });
  assert.deepEqual(listed.result.map(({ id }) => id), [2]);
  const updated = await call(w, "update_task", { task_ids: "[2]", parent_id: 0, add_labels: "[beta] users" });
  assert.deepEqual([updated.result.parent_id, updated.result.labels], [null, ["[beta] users", "ui"]]);
  assert.match((await call(w, "add_comment", { body: "Whose?" })).errors[0].message, /needs task_id/);
});
