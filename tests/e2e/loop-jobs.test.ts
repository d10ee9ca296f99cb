import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { exists } from "../../src/platform/fs/files.ts";
import { BuiltTusk, builtTusk } from "../support/built.ts";
import { eventually } from "../support/live-board.ts";
import { writeScript } from "../support/merging.ts";
import { needs } from "../support/programs.ts";
import { Team } from "../support/team.ts";
import { Workspace } from "../support/workspace.ts";

/** Takes the task to Done as the tusk skill does. */
const WORK = `
  tusk start $id >/dev/null
  echo work >part-$id; git add part-$id; git commit -qm "[TASK-$id] Part"
  tusk criteria done $id --skip-verify; tusk finish $id`;

/** Leaves a child in a process group of its own, as an agent's shell is, and then never ends. */
const HANG = `bash -c 'set -m; sleep 600 & echo $! >"$0"; wait' "$scratch/child-$id" & wait`;

/** Makes the agent a shell script, in which $id is the task and $scratch a folder outside the project. */
async function useAgent(workspace: Workspace, script: string) {
  const path = join(workspace.scratch, "agent");
  const bin = dirname(await builtTusk());
  writeScript(
    path,
    `set -e; id=\${1#* } scratch='${workspace.scratch}'; export HOME=$scratch/home PATH='${bin}':$PATH\n${script}`,
  );
  workspace.configure({ loop: { agent: [path, "{prompt}"] } });
  workspace.git("commit", "--quiet", "--all", "--message", "Choose the agent");
}

async function withTasks(count: number, script: string, config = {}) {
  const workspace = await Workspace.create(config);
  for (let id = 1; id <= count; id++) await workspace.task(`Part ${id}`);
  await useAgent(workspace, script);
  return workspace;
}

async function loop(workspace: Workspace, ...flags: (string | number)[]) {
  const { code, stderr, json } = await workspace.run(["loop", "--json", ...flags]);
  const { tasks, ...rest } = json();
  const outcomes = Object.fromEntries(tasks.map((job) => [job.task_id, job.outcome]));
  return { code, stderr, tasks, outcomes, ...rest };
}

function childOf(workspace: Workspace, id: number) {
  return eventually(() => /^(\d+)\n$/.exec(workspace.read(`../child-${id}`))[1]);
}

function assertEnded(pid: string) {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "stat=", "-p", pid] }).outputSync();
  assert.match(new TextDecoder().decode(stdout), /^\s*(Z.*\s*)?$/);
}

function assertNoClaim(workspace: Workspace) {
  const claims =
    "SELECT id FROM tasks WHERE status = 'In Progress' UNION SELECT task_id FROM task_sessions WHERE ended_at IS NULL";
  assert.deepEqual(workspace.sql(claims), []);
}

/** Lets the test say when a time limit runs out, since a real one would race the healthy agents on a busy machine. */
function holdTimers(delay: number) {
  const { setTimeout } = globalThis;
  const held = new Map();
  globalThis.setTimeout = (callback, ms, ...rest) => {
    const timer = setTimeout(callback, ms, ...rest);
    if (ms === delay) held.set(timer, callback);
    return timer;
  };
  return {
    expire: () => held.forEach((callback) => callback()),
    [Symbol.dispose]: () => void (globalThis.setTimeout = setTimeout),
  };
}

Deno.test(
  "of 12 linked tasks and 4 agents, one fails and one hangs, and the rest land on a main that passes",
  needs("ps"),
  async () => {
    const links = [[5, 1], [6, 1], [6, 2], [7, 5], [8, 6], [9, 7], [9, 8], [11, 10], [12, 11]];
    const tests = [
      "! test -e broken",
      ...links.map(([task, on]) => `{ ! test -e part-${task} || test -e part-${on}; }`),
    ]
      .join(" && ");
    using workspace = await withTasks(
      12,
      `
    mkdir "$scratch/running-$id"; ls -d "$scratch"/running-* | wc -l >>"$scratch/counts"
    until grep -q 4 "$scratch/counts"; do sleep 0.05; done
    trap 'rmdir "$scratch/running-$id"' EXIT
    echo "output of $id"
    [ $id != 3 ] || { touch broken; git add broken; }
    [ $id != 4 ] || { echo draft >notes; ${HANG}; }
    ${WORK}`,
      { test_command: tests },
    );
    for (const [task, on] of links) await workspace.ok("deps", "add", task, on);

    using timers = holdTimers(3_600_000);
    const running = loop(workspace, "--jobs", 4, "--task-timeout", 3600);
    for (const count of [2, 4, 6, 8, 10]) {
      await eventually(() => assert.ok(workspace.sql("SELECT id FROM tasks WHERE status = 'Done'").length >= count));
    }
    await eventually(() => assert.equal(workspace.sql("SELECT id FROM task_comments").length, 1));
    timers.expire();
    const { code, outcomes, tasks, stopped } = await running;

    const done = Object.fromEntries([1, 2, 5, 6, 7, 8, 9, 10, 11, 12].map((id) => [id, "done"]));
    assert.deepEqual([code, stopped, outcomes], [1, "nothing_ready", { ...done, 3: "failed", 4: "timed_out" }]);
    assert.equal(Math.max(...workspace.read("../counts").trim().split("\n").map(Number)), 4);
    assertNoClaim(workspace);
    assertEnded(await childOf(workspace, 4));

    const [failed, hung] = [3, 4].map((id) => tasks.find((job) => job.task_id === id));
    assert.match(Deno.readTextFileSync(failed.log), /output of 3\n[^]*error: /);
    assert.equal(Deno.readTextFileSync(join(hung.workspace_path, "notes")), "draft\n");
    assert.match(
      workspace.git("worktree", "list"),
      /^.*\[main\]\n.*\[feature\/TASK-3-part-3\]\n.*\[feature\/TASK-4-part-4\]$/,
    );
    const [[whyFailed], [whyHung]] = workspace.sql("SELECT body FROM task_comments ORDER BY task_id");
    assert.match(whyFailed, /exited with status 2\. Its work is kept on feature\/TASK-3-part-3.* tusk\/logs\/TASK-3-/);
    assert.match(whyHung, /time limit of 3600 seconds/);
    assert.equal(workspace.git("status", "--porcelain"), "");

    const merges = workspace.git("rev-list", "--grep=TASK-", "main").split("\n");
    assert.equal(merges.length, 10);
    for (const commit of merges) {
      workspace.git("checkout", "--quiet", commit);
      assert.ok(new Deno.Command("sh", { args: ["-c", tests], cwd: workspace.root }).outputSync().success, commit);
    }
  },
);

Deno.test("Ctrl-C leaves no process and no claim, and the next loop takes the work up", needs("ps"), async () => {
  using workspace = await withTasks(3, `[ -e notes ] || { echo draft >notes; ${HANG}; }; git add notes; ${WORK}`);
  const { executable } = await BuiltTusk.in(workspace);
  const options = { cwd: workspace.root, env: workspace.env, stdout: "piped", stderr: "null" } as const;
  const process = new Deno.Command(executable, { args: ["loop", "--jobs", "2"], ...options }).spawn();
  const children = [await childOf(workspace, 1), await childOf(workspace, 2)];
  process.kill("SIGINT");
  const { code, stdout } = await process.output();
  assert.equal(code, 130);
  assert.match(new TextDecoder().decode(stdout), /TASK-1 +interrupted .*\nTASK-2 +interrupted [^]*0 of 2 tasks done/);
  children.forEach(assertEnded);
  assertNoClaim(workspace);

  assert.deepEqual((await loop(workspace, "--jobs", 1, "--max-tasks", 1)).outcomes, { 1: "done" });
  assert.equal(workspace.read("notes"), "draft\n");
});

Deno.test("releasing a claim ends its agent, and leaves the next holder's claim alone", needs("ps"), async () => {
  using workspace = await withTasks(1, HANG);
  const running = loop(workspace, "--jobs", 1);
  const child = await childOf(workspace, 1);
  await workspace.ok("claims", "release", 1);
  await workspace.ok("task-start", 1, "--agent", "next");
  const { code, outcomes } = await running;
  assert.deepEqual([code, outcomes], [0, { 1: "released" }]);
  assertEnded(child);
  assert.equal((await workspace.json("claims"))[0].agent_name, "next");
});

Deno.test("a finished task's worktree stays if it holds work that is nowhere else", async () => {
  using workspace = await withTasks(
    3,
    `
    [ $id != 3 ] || { git commit -q --allow-empty -m "[TASK-3] Unmerged"; tusk close 3 --reason wont_do; exit; }
    ${WORK}
    echo afterthought >later; [ $id = 1 ] || { git add later; git commit -qm Later; }`,
  );
  const { tasks } = await loop(workspace, "--jobs", 3);
  assert.deepEqual(tasks.map((job) => [job.outcome, job.note, exists(job.workspace_path)]), [
    ["done", "Its worktree stays: it holds edits or untracked files.", true],
    ["done", "Its worktree stays: it has commits that the default branch lacks.", true],
    ["dropped", "Its worktree stays: it has commits that the default branch lacks.", true],
  ]);
});

Deno.test("--max-cost counts each agent's own conversation, and says when it cannot", async () => {
  const line =
    `{"type":"assistant","timestamp":"%s","requestId":"r","message":{"id":"m","model":"claude-sonnet-4-5","usage":{"output_tokens":100000}}}`;
  using workspace = await withTasks(
    4,
    `
    [ $id = 1 ] || export CLAUDE_CODE_SESSION_ID=agent-$id
    tusk start $id --skill tusk >/dev/null; mkdir -p ~/.claude/projects/p
    printf '${line}\\n' "$(date -u +%FT%TZ)" >~/.claude/projects/p/\${CLAUDE_CODE_SESSION_ID:-outer}.jsonl
    [ $id != 3 ] || exit 1
    tusk close $id --reason wont_do`,
  );
  workspace.env.CLAUDE_CODE_SESSION_ID = "outer";
  const { stopped, cost_dollars, tasks, stderr } = await loop(workspace, "--jobs", 1, "--max-cost", 2);
  assert.deepEqual([stopped, cost_dollars, tasks.map((job) => job.cost_dollars)], ["max_cost", 3, [null, 1.5, 1.5]]);
  assert.match(stderr, /warning: The cost of TASK-1 could not be measured, so --max-cost does not count it/);
  const stored =
    "SELECT cost_dollars FROM task_sessions WHERE task_id = 3 UNION ALL SELECT cost_dollars FROM skill_runs WHERE task_id = 3";
  assert.deepEqual(workspace.sql(stored).flat(), [1.5, 1.5]);
});

Deno.test("failures in a row stop the loop, and a set-up that cannot work claims nothing", async () => {
  using workspace = await withTasks(5, "true");
  const { code, stopped, outcomes } = await loop(workspace, "--jobs", 1);
  assert.deepEqual([code, stopped, outcomes], [1, "agent_failed", {
    1: "unfinished",
    2: "unfinished",
    3: "unfinished",
  }]);
  assert.equal((await loop(workspace, "--jobs", 1, "--on-failure", "abort")).tasks.length, 1);

  assert.match(await workspace.fails(2, "loop", "--max-cost", 5), /needs --jobs/);
  assert.match(await workspace.fails(2, "loop", "--jobs", 2, "--parent", 9), /Task 9 not found/);
  workspace.write(".claude/skills/tusk/SKILL.md", "");
  assert.match(await workspace.fails(2, "loop", "--jobs", 2), /SKILL\.md is not committed/);
  workspace.configure({ loop: { agent: ["no-such-agent", "{prompt}"] } });
  assert.match(await workspace.fails(2, "loop", "--jobs", 2), /Could not run no-such-agent[^]*loop\.agent/);
  assert.equal(workspace.sql("SELECT id FROM task_sessions").length, 4);
  assertNoClaim(workspace);
});

Deno.test("loops in two synced clones never run one task twice", async () => {
  await using team = await Team.create();
  const clones = await team.members(2, "Store carts", "Create orders", "Email a receipt", "Paint the shed");
  const started = join(team.scratch.scratch, "started");
  const script = `echo $id >>'${started}'; until [ $(wc -l <'${started}') -ge 4 ]; do sleep 0.05; done
    tusk start $id >/dev/null; tusk close $id --reason wont_do`;
  for (const clone of clones) await useAgent(clone, script);
  const results = await Promise.all(clones.map((clone) => loop(clone, "--jobs", 2)));
  assert.deepEqual(results.map(({ outcomes }) => Object.values(outcomes)), [["dropped", "dropped"], [
    "dropped",
    "dropped",
  ]]);
  assert.deepEqual(Deno.readTextFileSync(started).trim().split("\n").sort(), ["1", "2", "3", "4"]);
  await team.settle();
  clones.forEach(assertNoClaim);
});
