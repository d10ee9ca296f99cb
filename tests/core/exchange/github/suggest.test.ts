import assert from "node:assert/strict";
import { DEFAULT_CONFIG } from "../../../../src/core/config/defaults.ts";
import { suggestTask } from "../../../../src/core/exchange/github/suggest.ts";

function suggest(labels: string[], title = "Crash", config = {}, type: string | null = null) {
  const issue = { location: { owner: "a", repo: "b", number: 7 }, url: "URL", title, body: "Body", labels, type };
  return suggestTask(issue, { ...DEFAULT_CONFIG, ...config });
}

Deno.test("labels choose the priority and the type", () => {
  const cases: [string[], string, string][] = [
    [[], "Medium", "feature"],
    [["debug", "not a bug", "non-critical"], "Medium", "feature"],
    [["kind/Bug"], "High", "bug"],
    [["defect", "priority: low"], "Low", "bug"],
    [["regression"], "High", "feature"],
    [["documentation", "Priority/High"], "High", "docs"],
    [["documentation", "enhancement", "urgent"], "Highest", "feature"],
  ];
  for (const [labels, ...expected] of cases) {
    const { priority, task_type } = suggest(labels);
    assert.deepEqual([priority, task_type], expected, String(labels));
  }
});

Deno.test("the summary says Fix once and stays short, and the description links back", () => {
  for (const title of ["Crash", "fix: Crash", "[BUG] Crash"]) {
    assert.equal(suggest(["bug"], title).summary, "Fix: Crash");
  }
  assert.equal(suggest(["bug"], "x".repeat(256)).summary.length, 100);
  assert.equal(suggest([]).description, "GitHub Issue #7: URL\n\nBody");
});

Deno.test("only values that the config allows are suggested", () => {
  const { priority, task_type } = suggest(["bug"], "Crash", { priorities: ["P1"], task_types: ["Defect"] });
  assert.deepEqual([priority, task_type], ["P1", "Defect"]);
});

Deno.test("an issue's type wins over its labels, unless it names no kind of work", () => {
  assert.equal(suggest([], "Crash", {}, "Bug").task_type, "bug");
  assert.equal(suggest(["bug"], "Crash", {}, "Feature").task_type, "feature");
  assert.equal(suggest(["docs"], "Crash", {}, "Task").task_type, "docs");
});
