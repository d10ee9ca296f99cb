import assert from "node:assert/strict";
import { generateBacklog } from "../../scripts/bench/backlog.ts";
import { measure } from "../../scripts/bench/measure.ts";
import { parseOptions } from "../../scripts/bench/options.ts";
import { isolated } from "../../scripts/bench/programs.ts";
import { markdownTable, shortfalls } from "../../scripts/bench/report.ts";
import { median, summarize } from "../../scripts/bench/statistics.ts";

Deno.test("the median sorts as numbers and ignores an outlier", () => {
  assert.equal(median([100, 9, 10]), 10);
  assert.equal(median([4, 1, 9000, 2]), 3);
  assert.throws(() => median([]), RangeError);
});

Deno.test("the cost of launching is taken off the command and the floor", () => {
  const timing = summarize({ command: [42, 41, 90], floor: [22, 23, 21], launch: [2, 2, 3] });
  assert.deepEqual(timing, { ms: 40, floorMs: 20, floors: 2, addedMs: 20, runs: 3 });
});

Deno.test("a seed fixes the backlog, and a smaller one starts a larger one", () => {
  assert.deepEqual(generateBacklog(50), generateBacklog(80).slice(0, 50));
  assert.notDeepEqual(generateBacklog(50), generateBacklog(50, 2));
});

Deno.test("generated tasks are varied and whole, and depend only on earlier ones", () => {
  const tasks = generateBacklog(1000);
  assert.ok(new Set(tasks.map((task) => task.summary)).size > 980);
  assert.ok(median(tasks.map((task) => task.description.length)) > 200);
  assert.ok(tasks.every((task) => task.criteria.length === 3));
  assert.doesNotMatch(JSON.stringify(tasks), /undefined/i);
  const dependent = tasks.filter((task) => task.dependsOn !== undefined);
  assert.ok(dependent.length > 50 && dependent.every((task) => Number(task.dependsOn) < task.id));
});

Deno.test("a row falls short on its ratio, its added time, its memory, a rival or for want of a result", () => {
  const row = (tusk, size = 1000, rivals = {}) => {
    return { of: { name: "get", limits: { 1000: 2 } }, size, results: { tusk, ...rivals } };
  };
  assert.deepEqual(shortfalls(row({ floors: 2, addedMs: 20, peakMb: 149 })), []);
  assert.deepEqual(shortfalls(row({ floors: 2.01, addedMs: 19, peakMb: 150 })), ["floors", "memory"]);
  assert.deepEqual(shortfalls(row({ floors: 1.5, addedMs: 29 })), ["ms"]);
  assert.deepEqual(shortfalls(row({ overSeconds: 60 })), ["no result"]);
  const rivals = { Taskwarrior: { floors: 1.4 }, "Backlog.md": { overSeconds: 10 } };
  assert.deepEqual(shortfalls(row({ floors: 1.5, addedMs: 10 }, 1000, rivals)), []);
  assert.deepEqual(shortfalls(row({ floors: 1.5, addedMs: 10 }, 10_000, rivals)), ["behind"]);
  const table = markdownTable([row({ ms: 50, floors: 2.5, addedMs: 30, peakMb: 60 })], ["Taskwarrior"]);
  assert.equal(table.split("\n")[2], "| get | 1,000 | 50 | 2.50 | 2 | 30 | 20 | 60 | floors, ms | - |");
});

Deno.test("a run that fails, or skips its work, gives no figure", async () => {
  const time = (script) => {
    const trial = (run) => ({ args: ["-c", script, "sh", `${run}`], worked: (out) => out === "done\n" });
    const effort = { runs: 2, budgetSeconds: 600, limitSeconds: 600 };
    return measure({ program: "sh", place: isolated("."), trial }, effort, { floor: ["true"], scratch: "." });
  };
  assert.equal((await time("echo done")).runs, 2);
  await assert.rejects(time("echo done; exit $1"), /status 1, not 0/);
  await assert.rejects(time("[ $1 = 2 ] || echo done"), /did not do its work/);
});

Deno.test("options pick rows by name, and bad ones are refused", () => {
  const { cases } = parseOptions(["--only", "Scan, task-get"], ".");
  assert.deepEqual(cases.map(({ name }) => name), ["task-get", "dupes scan"]);
  assert.throws(() => parseOptions(["--only", "nothing"], "."), /No row/);
  assert.throws(() => parseOptions(["--runs", "0"], "."), /--runs cannot be/);
  assert.throws(() => parseOptions(["--sizes", "1k"], "."), /--sizes cannot be/);
});
