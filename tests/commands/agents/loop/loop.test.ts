import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Workspace } from "../../../support/workspace.ts";

const inRepository = (path: string) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
const TUSK = ["run", "-q", "--config", inRepository("deno.json"), "--permission-set=tusk", inRepository("main.ts")];

/** Task 2 waits for task 1, and task 3 stands alone. The agent is a shell script that gets the prompt as $1. */
async function withAgent(script: string) {
  const w = await Workspace.create();
  await w.task("Design the schema", "--priority", "Highest");
  await w.task("Build the API", "--priority", "High");
  await w.task("Tidy the logs", "--priority", "Low");
  await w.ok("deps", "add", 2, 1);
  const tusk = [Deno.execPath(), ...TUSK].map((word) => `'${word}'`).join(" ");
  w.write("agent.sh", `tusk() { ${tusk} "$@"; }\necho "$1" >>calls\n${script}\n`);
  w.configure({ loop: { agent: ["sh", "agent.sh", "{prompt}"] } });
  return w;
}

Deno.test("a dry run prints each agent's command line, and starts none", async () => {
  using w = await withAgent("");
  assert.equal(await w.ok("loop", "--dry-run", "--max-tasks", 1), "sh agent.sh '/chain 1'\n");
  assert.throws(() => w.read("calls"), Deno.errors.NotFound);

  const lines = (agent) => {
    w.configure({ loop: { agent } });
    return w.ok("loop", "--dry-run", "--on-failure", "SKIP");
  };
  assert.equal(await lines(undefined), "claude -p '/chain 1 --on-failure skip'\nclaude -p '/tusk 3'\n");
  assert.equal(await lines("codex"), "codex exec '$chain 1 --on-failure skip'\ncodex exec '$tusk 3'\n");
  assert.match(await lines(["/opt/codex", "exec", "Run {prompt} now"]), /^\/opt\/codex exec 'Run \$tusk 3 now'$/m);
});

Deno.test("each next task is chosen after the last agent has ended", async () => {
  using w = await withAgent('tusk task-done "${1#* }" --reason wont_do >/dev/null');
  assert.match(await w.ok("loop"), /3 of 3 tasks done\. No other task is ready\./);
  assert.equal(w.read("calls"), "/chain 1\n/tusk 2\n/tusk 3\n");
  assert.match(await w.ok("loop"), /^No ready tasks/);
});

Deno.test("a task that its agent leaves open is tried once, with a warning", async () => {
  using w = await withAgent("echo said; echo muttered >&2");
  w.write("deep/file", "");
  const { code, stdout, stderr } = await w.run(["loop"], { cwd: w.path("deep") });
  assert.equal(code, 0);
  assert.equal(w.read("calls"), "/chain 1\n/tusk 3\n");
  assert.match(stdout, /^said\nsaid\n[^]*0 of 2 tasks done/);
  assert.match(stderr, /muttered\nwarning: The agent ended with TASK-1 still To Do/);
});

Deno.test("with --json, stdout holds only the outcome", async () => {
  using w = await withAgent("echo said");
  const result = await w.run(["loop", "--json", "--max-tasks", 1]);
  const run = { task_id: 1, summary: "Design the schema", skill: "chain", command: ["sh", "agent.sh", "/chain 1"] };
  assert.deepEqual(result.json(), { stopped: "max_tasks", tasks: [{ ...run, exit_code: 0, status: "To Do" }] });
  assert.match(result.stderr, /^said$/m);
});

Deno.test("a failing agent stops the loop with its status, whatever --on-failure says", async () => {
  using w = await withAgent("exit 9");
  assert.match(await w.fails(9, "loop", "--on-failure", "skip"), /agent for TASK-1 exited with status 9/);
  assert.equal(w.read("calls"), "/chain 1 --on-failure skip\n");
});

Deno.test("no connection is open while the agent runs", async () => {
  // SQLite removes the write-ahead log when its last connection closes.
  using w = await withAgent("test -e tusk/tasks.db && test ! -e tusk/tasks.db-wal");
  assert.equal((await w.json("loop", "--json")).stopped, "nothing_ready");
});

Deno.test("an agent that cannot be started, or a bad setting, is explained", async () => {
  using w = await withAgent("");
  w.configure({ loop: { agent: [join(w.scratch, "absent"), "{prompt}"] } });
  assert.match(await w.fails(2, "loop"), /Could not run .*absent[^]*set loop\.agent/);
  for (const agent of [["sh", "agent.sh"], ["sh agent.sh {prompt}"], [" ", "{prompt}"]]) {
    w.configure({ loop: { agent } });
    assert.match(await w.fails(2, "loop", "--dry-run"), /loop\.agent must list a program/);
  }
  assert.match(await w.fails(2, "loop", "--max-tasks", 0), /--max-tasks/);
});

Deno.test("output arrives while the agent runs, and Ctrl-C ends the loop, the agent and its children", async () => {
  const child = "trap 'echo child stopped; exit' TERM; echo working; sleep 60 & wait";
  using w = await withAgent(`trap 'wait; echo agent stopped; exit 0' TERM; sh -c "${child}" & wait`);
  const options = { args: [...TUSK, "loop"], cwd: w.root, stdout: "piped", stderr: "null" } as const;
  const loop = new Deno.Command(Deno.execPath(), options).spawn();
  let output = "";
  for await (const text of loop.stdout.pipeThrough(new TextDecoderStream())) {
    output += text;
    if (output === "working\n") loop.kill("SIGINT");
  }
  assert.equal((await loop.status).code, 130);
  assert.equal(output, "working\nchild stopped\nagent stopped\n");
  assert.equal(w.read("calls"), "/chain 1\n");
});

Deno.test("deferred tasks are left alone unless asked for, and then come last", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Some day", "--deferred", "--priority", "Highest");
  await workspace.task("Today", "--priority", "Lowest");
  const planned = async (...flags: string[]) => {
    return (await workspace.json("loop", "--dry-run", "--json", ...flags)).tasks.map(({ task_id }) => task_id);
  };
  assert.deepEqual(await planned(), [2]);
  assert.deepEqual(await planned("--include-deferred"), [2, 1]);
});

Deno.test("a label, a parent or an objective narrows the work, and no chain leads out of it", async () => {
  using w = await withAgent("");
  await w.task("Epic");
  await w.task("Part", "--parent", 4);
  await w.task("Part of the part", "--parent", 5, "--label", "Wood");
  await w.ok("edit", 1, "--add-label", "wood");
  await w.ok("objective", "insert", "Ship");
  for (const id of [2, 3]) await w.ok("objective", "link", 1, id);
  const planned = async (...flags: (string | number)[]) => {
    return (await w.json("loop", "--dry-run", "--json", ...flags)).tasks.map(({ command }) => command.at(-1));
  };
  assert.deepEqual(await planned("--label", "WOOD"), ["/tusk 1", "/tusk 6"]);
  assert.deepEqual(await planned("--parent", 4), ["/tusk 6"]);
  assert.deepEqual(await planned("--objective", "OBJ-1"), ["/tusk 3"]);
  assert.deepEqual(await planned("--objective", 1, "--label", "wood"), []);
  assert.deepEqual(await planned("--jobs", 2), ["/tusk 1", "/tusk 6", "/tusk 3"]);
  assert.match(await w.fails(2, "loop", "--objective", 7), /Objective 7/);
});
