import assert from "node:assert/strict";
import * as fc from "fast-check";
import { linksOnCycles, parentsOnCycles, storedParents } from "../../../src/core/tasks/links/cycles.ts";
import { Database } from "../../../src/platform/sqlite.ts";
import { seeded } from "../../support/property.ts";
import { onBothEngines, type Team } from "../../support/team.ts";
import type { Workspace } from "../../support/workspace.ts";

const column = (clone: Workspace, sql: string) => clone.sql(sql).flat();
const describe = (clone: Workspace, text: string, id = 1) =>
  clone.sql("UPDATE tasks SET description = ? WHERE id = ?", text, id);

onBothEngines({
  async "racing clones get different tasks and sequential ids, and a loser keeps no trace"(newTeam) {
    await using team = await newTeam();
    const clones = await team.members(3, "Add login", "Export invoices");
    const starts = await Promise.all(clones.map((clone) => clone.run(["task-start", "--skill", "tusk"])));
    assert.deepEqual(starts.map(({ code, json }) => code === 0 ? json().task.id : 0).sort(), [0, 1, 2]);
    const loser = clones[starts.findIndex(({ code }) => code !== 0)];
    assert.deepEqual(column(loser, "SELECT id FROM skill_runs"), []);
    assert.ok(!JSON.stringify(await loser.json("history")).includes("task-start"));
    assert.match(await loser.fails(2, "task-start", 1), /held .* in another clone/);

    const ids = await Promise.all(clones.map((clone, at) => clone.task(`Job ${at}`)));
    assert.deepEqual(ids.toSorted(), [3, 4, 5]);
    const twins = await Promise.all(
      clones.map((clone) => clone.run(["task-insert", "Speed up search", "Why", "--criteria", "x"])),
    );
    assert.deepEqual(twins.map(({ code }) => code).sort(), [0, 1, 1]);

    assert.match(await loser.fails(2, "start", 1), /in another clone/);
    await loser.ok("start", 1, "--force-session", "--agent", "second");
    assert.deepEqual(await team.settle(), []);
    ids.forEach((id, at) =>
      assert.deepEqual(column(loser, `SELECT summary FROM tasks WHERE id = ${id}`), [`Job ${at}`])
    );
    assert.deepEqual(loser.sql("SELECT task_id, ended_at IS NULL FROM task_sessions ORDER BY 1, 2"), [[1, 0], [1, 1], [
      2,
      1,
    ]]);
    assert.deepEqual(column(loser, "SELECT to_status FROM task_status_transitions"), ["In Progress", "In Progress"]);
  },

  async "offline, ids are kept, and the claim that is published first holds"(newTeam) {
    await using team = await newTeam();
    const [a, b] = await team.members(2, "Add login");
    team.remote.setLine("down");
    const made = await b.run(["task-insert", "Wind the clock", "Why", "--criteria", "x"]);
    assert.equal(made.stderr.match(/^warning: Could not/gm)?.length, 1);
    for (const clone of [a, b]) await clone.ok("task-start", 1, "--agent", clone === a ? "first" : "second");
    b.sql("UPDATE task_sessions SET cost_dollars = 1.5");
    await b.fails(1, "sync");
    assert.partialDeepStrictEqual(await b.json("sync", "status"), { enabled: true, pending: 2 });

    team.remote.setLine("up");
    await a.ok("sync");
    const { stderr, json } = await b.run(["sync"]);
    assert.match(stderr, /no longer holds task 1/);
    assert.match(
      JSON.stringify(json().conflicts),
      /^\[\{"task_id":1,"field":"claim","kept":"first.*"replaced":"second[^}]*\}\]$/,
    );
    assert.equal(await b.task("Paint the shed"), 2);
    await team.settle();
    assert.ok(made.json().task_id > 1_000_000);
    assert.deepEqual(column(a, "SELECT id FROM tasks"), [1, 2, made.json().task_id]);
    const sessions = "SELECT agent_name, ended_at IS NULL, cost_dollars FROM task_sessions ORDER BY 1";
    assert.deepEqual(a.sql(sessions), [["first", 1, null], ["second", 0, 1.5]]);
  },

  async "a push whose reply is lost is neither repeated nor mistaken for another's"(newTeam) {
    await using team = await newTeam();
    const [a, b] = await team.members(2, "Add login");
    team.remote.loseNextReply(false);
    assert.equal(await a.task("Export invoices"), 2);

    // The edit arrives unknown to its clone, which then goes back to the very text of its base.
    describe(a, "Tried");
    team.remote.loseNextReply(true);
    const offlineId = await a.task("Wind the clock");
    describe(a, "Why: Add login");
    team.remote.setLine("up");
    await b.ok("sync");
    assert.deepEqual(column(b, "SELECT description FROM tasks WHERE id = 1"), ["Tried"]);
    assert.deepEqual(await team.settle(), []);
    assert.deepEqual(b.sql("SELECT id, description FROM tasks"), [
      [1, "Why: Add login"],
      [2, "Why: Export invoices"],
      [offlineId, "Why: Wind the clock"],
    ]);
    assert.equal(await b.task("Paint the shed"), 4);
  },

  async "a rewound remote gets back the newest of everything, and a restore deletes nothing"(newTeam) {
    await using team = await newTeam();
    const [a, b, stale] = await team.members(3, "Add login");
    const rewind = await team.remote.remember();
    await b.ok("backup", "--out", "early.db");
    describe(a, "Second");
    await a.ok("sync");
    await b.ok("sync");
    describe(a, "Third");
    await a.task("Export invoices");
    await rewind();

    await b.ok("sync");
    assert.equal(await stale.task("Wind the clock"), 2);
    assert.partialDeepStrictEqual(await a.json("sync"), { conflicts: [], renumbered: [{ from: 2, to: 3 }] });
    await b.ok("restore", "early.db", "--yes");
    assert.deepEqual(await team.settle(), []);
    assert.deepEqual(column(b, "SELECT description FROM tasks"), [
      "Third",
      "Why: Wind the clock",
      "Why: Export invoices",
    ]);

    // Both lines of descent have changed it since they parted.
    const rewindAgain = await team.remote.remember();
    await a.ok("criteria", "add", 1, "From a");
    await a.ok("sync");
    await rewindAgain();
    await b.ok("criteria", "add", 1, "From b");
    await b.ok("sync");
    await team.settle();
    assert.equal(column(stale, "SELECT id FROM acceptance_criteria WHERE task_id = 1").length, 3);
  },

  async "what a newer tusk wrote survives, a malformed record is skipped, and a newer format is refused"(newTeam) {
    await using team = await newTeam();
    const [a, b] = await team.members(2, "Add login", "Export invoices");
    await team.rewrite((documents) => {
      const task = JSON.parse(documents.get("tasks/1"));
      Object.assign(task.rows.tasks, { points: 8, merge_commit_sha: "--output=x" });
      Object.assign(task.rows, { "votes/a": { by: "b" }, "task_dependencies/7": { depends_on_id: 7 } });
      return {
        "tasks/1": JSON.stringify({ ...task, color: "red" }),
        "tasks/2": "{",
        "tasks/3": "[]",
        "milestones": "?",
      };
    });
    describe(a, "Edited");
    assert.deepEqual((await a.json("sync")).skipped.map(({ record }) => record).sort(), [
      "tasks/1",
      "tasks/2",
      "tasks/3",
    ]);
    assert.deepEqual(column(a, "SELECT merge_commit_sha FROM tasks"), [null, null]);
    assert.equal(await a.task("Wind the clock"), 4);
    await team.settle();
    await team.rewrite((documents) => {
      const expected = { color: "red", rows: { tasks: { points: 8, description: "Edited" }, "votes/a": { by: "b" } } };
      assert.partialDeepStrictEqual(JSON.parse(documents.get("tasks/1")), expected);
      assert.equal(JSON.parse(documents.get("tasks/2")).rows.tasks.summary, "Export invoices");
      return {};
    });

    // A new column takes the team's value, and its loss is no edit.
    b.sql("ALTER TABLE tasks ADD COLUMN points INTEGER DEFAULT 3");
    assert.equal((await b.json("sync")).pushed, 0);
    assert.deepEqual(column(b, "SELECT points FROM tasks"), [8, 3, 3]);
    b.sql("ALTER TABLE tasks DROP COLUMN points");
    assert.equal((await b.json("sync")).pushed, 0);

    await team.rewrite(() => ({ format: '{"format":"tusk-sync","version":2}' }));
    describe(b, "Kept here");
    assert.match(await b.fails(1, "sync"), /format 2.*\nhint: Upgrade tusk/);
    assert.equal((await b.json("sync", "status")).pending, 1);
  },

  async "after random work, outages and syncs, the clones agree and no write is missing"(newTeam) {
    const pick = fc.nat(1000);
    const step = fc.record({
      act: fc.constantFrom(...Object.keys(ACTS), "sync", "sync"),
      clone: fc.nat(2),
      one: pick,
      other: pick,
    });
    const runs = Number(Deno.env.get("TUSK_TEST_RUNS") ?? 1);
    const property = fc.asyncProperty(fc.array(step, { minLength: 60, maxLength: 60 }), async (steps) => {
      await using team = await newTeam();
      const clones = await team.members(3, "One", "Two", "Three");
      const run: Run = { team, printed: new Map(), written: [], deleted: new Set(), heard: "" };
      for (const [at, { act, clone, one, other }] of steps.entries()) {
        const ids = column(clones[clone], "SELECT id FROM tasks ORDER BY created_at, summary");
        await ACTS[act](run, clones[clone], {
          id: ids[one % ids.length],
          other: ids[other % ids.length],
          text: `text-${at}-`,
        });
      }
      team.remote.setLine("up");
      for (const clone of clones) await tusk(run, clone, "sync");
      team.remote.setLine("up");
      run.heard += JSON.stringify(await team.settle());
      await checkOutcome(run, clones[0]);
    });
    await fc.assert(property, { ...seeded(runs), endOnFailure: true });
  },
});

interface Run {
  team: Team;
  /** Summaries by the id that was printed. */
  printed: Map<number, string>;
  written: { text: string; id: number }[];
  /** What a clone overwrote or deleted knowingly. */
  deleted: Set<unknown>;
  heard: string;
}

async function tusk(run: Run, clone: Workspace, ...args: (string | number)[]) {
  const result = await clone.run(args);
  run.heard += result.stderr;
  return result;
}

const ACTS: Record<string, (run: Run, clone: Workspace, on: { id: number; other: number; text: string }) => unknown> = {
  sync: (run, clone) => tusk(run, clone, "sync"),
  outage: ({ team }, _clone, { id }) => team.remote.setLine(id % 2 ? "up" : "down"),
  async loseReply(run, clone, { id }) {
    run.team.remote.setLine("up");
    run.team.remote.loseNextReply(id % 2 === 0);
    await tusk(run, clone, "sync");
  },
  async create(run, clone, { text }) {
    const { json } = await tusk(run, clone, "task-insert", text, "Why", "--criteria", "x", "--skip-dupe");
    assert.ok(!run.printed.has(json().task_id), "An id was printed twice");
    run.printed.set(json().task_id, text);
  },
  describe(run, clone, { id, text }) {
    run.deleted.add(column(clone, `SELECT description FROM tasks WHERE id = ${id}`)[0]);
    describe(clone, text, id);
    run.written.push({ id, text });
  },
  comment(run, clone, { id, text }) {
    clone.sql("INSERT INTO task_comments (task_id, body) VALUES (?, ?)", id, text);
    run.written.push({ id, text });
  },
  async remove(run, clone, { id }) {
    if (id <= 3) return;
    const texts =
      `SELECT body FROM task_comments WHERE task_id = ${id} UNION SELECT description FROM tasks WHERE id = ${id}`;
    const known = [id, ...column(clone, texts)];
    const { code } = await tusk(run, clone, `DELETE FROM tasks WHERE id = ${id}`);
    if (code === 0) { for (const each of known) run.deleted.add(each); }
  },
  link: (run, clone, { id, other }) => tusk(run, clone, "deps", "add", id, other),
  unlink: (run, clone, { id, other }) => tusk(run, clone, "deps", "remove", id, other),
  adopt: (run, clone, { id, other }) => tusk(run, clone, "edit", id, "--parent", other),
  start: (run, clone, { id, text }) => tusk(run, clone, "task-start", id, "--agent", text),
  release: (run, clone, { id }) => tusk(run, clone, "task-reopen", id, "--force"),
  close: (run, clone, { id }) => tusk(run, clone, "task-done", id, "--reason", "wont_do"),
};

async function checkOutcome({ printed, written, deleted, heard }: Run, clone: Workspace) {
  for (const [id, summary] of printed) {
    const found = column(clone, `SELECT summary FROM tasks WHERE id = ${id}`);
    if (found.length > 0 || !deleted.has(id)) assert.deepEqual(found, [summary]);
  }
  const stored = await clone.ok("SELECT description FROM tasks UNION ALL SELECT body FROM task_comments");
  for (const { text } of written.filter(({ text }) => !deleted.has(text))) {
    assert.ok((stored + heard).includes(text), text);
  }
  assert.deepEqual(clone.sql("PRAGMA foreign_key_check"), []);
  const open = "FROM task_sessions JOIN tasks ON tasks.id = task_id WHERE ended_at IS NULL";
  assert.deepEqual(clone.sql(`SELECT task_id ${open} GROUP BY 1 HAVING count(*) > 1 OR status <> 'In Progress'`), []);
  using db = new Database(clone.path("tusk/tasks.db"));
  const links = db.all("SELECT * FROM task_dependencies");
  assert.deepEqual([linksOnCycles(links, storedParents(db)), parentsOnCycles(storedParents(db), links)], [[], []]);
}
