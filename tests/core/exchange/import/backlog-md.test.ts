import assert from "node:assert/strict";
import { readBacklogMd } from "../../../../src/core/exchange/import/backlog-md.ts";
import { dirname, join } from "../../../../src/platform/path.ts";
import { savedForms } from "../../../support/encodings.ts";

function read(files: Record<string, string | Uint8Array>, inside = "") {
  const root = Deno.makeTempDirSync();
  try {
    for (const [name, content] of Object.entries(files)) {
      const path = join(root, "backlog", name);
      Deno.mkdirSync(dirname(path), { recursive: true });
      Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
    }
    return readBacklogMd(join(root, inside));
  } finally {
    Deno.removeSync(root, { recursive: true });
  }
}

function taskFile(id: string, fields = "", body = "") {
  return `---\nid: ${id}\ntitle: Task ${id}\n${fields}\n---\n${body}`;
}

const MARKED = taskFile(
  "APP-4.10",
  "status: In Progress\npriority: high\nassignee: ['@one', '@two']\nmilestone: m-1\ncreated_date: '2026-01-02 03:04'",
  `## Description
<!-- SECTION:DESCRIPTION:BEGIN -->
Café.
## Acceptance Criteria
- [ ] Only quoted
<!-- SECTION:DESCRIPTION:END -->
## Acceptance Criteria
<!-- AC:BEGIN -->
- [x] #1 Opens
  on a phone
- [ ] #2 Closes
<!-- AC:END -->
## Implementation Plan
<!-- SECTION:PLAN:BEGIN -->
1. Draw it
<!-- SECTION:PLAN:END -->
## Definition of Done
<!-- DOD:BEGIN -->
- [ ] #1 Reviewed
<!-- DOD:END -->
`,
);

Deno.test("marked sections become a description, criteria and notes", () => {
  const [task] = read({ "tasks/a.md": MARKED }).tasks;
  assert.deepEqual(
    [task.sourceId, task.status, task.priority, task.assignee, task.createdAt, task.extras],
    ["APP-4.10", "in_progress", "High", "one", "2026-01-02 03:04", { "Milestone": "m-1", "Other assignees": "@two" }],
  );
  assert.deepEqual(task.criteria, [{ text: "Opens on a phone", isDone: true }, { text: "Closes", isDone: false }]);
  assert.deepEqual(task.notes, [{ title: "Implementation Plan", text: "1. Draw it" }]);
  assert.equal(
    task.description,
    "Café.\n## Acceptance Criteria\n- [ ] Only quoted\n\n## Definition of Done\n\n- [ ] #1 Reviewed",
  );
});

Deno.test("a task reads the same however it was saved, and from any of its folders", () => {
  const expected = read({ "tasks/a.md": MARKED }).tasks;
  for (const [name, bytes] of Object.entries(savedForms(MARKED))) {
    assert.deepEqual(read({ "tasks/a.md": bytes }).tasks, expected, name);
  }
  for (const inside of ["backlog", "backlog/tasks"]) {
    assert.deepEqual(read({ "tasks/a.md": MARKED }, inside).tasks, expected, inside);
  }
});

Deno.test("without markers, a heading in a code fence begins no section", () => {
  const fenced = "```\n## Acceptance Criteria\n- [ ] Sample\n```";
  const body = `${fenced}\n##\u00a0ACCEPTANCE\u00a0CRITERIA\nAll of:\n- [X] Real\n* Bare\n`;
  const [task] = read({ "tasks/a.md": taskFile("task-1", "", body) }).tasks;
  assert.deepEqual(task.criteria, [{ text: "Real", isDone: true }, { text: "Bare", isDone: false }]);
  assert.equal(task.description, `${fenced}\n\n## ACCEPTANCE CRITERIA\n\nAll of:`);
});

Deno.test("front matter that is not valid YAML is read all the same", () => {
  const file = "---\ntitle: CLI: add it\nassignee: @one\nlabels: [@a, 'b']\ndependencies:\n  - task-9\n---\n";
  const [task] = read({ "tasks/task-1 - Add.md": file }).tasks;
  assert.deepEqual(
    [task.sourceId, task.summary, task.assignee, task.labels, task.dependsOn],
    ["task-1", "CLI: add it", "one", ["@a", "b"], ["task-9"]],
  );
});

Deno.test("a file's folder decides the status that it was left with", () => {
  const { tasks, warnings } = read({
    "tasks/a.md": taskFile("T-1", "status: Shaping"),
    "completed/b.md": taskFile("T-2", "status: Live"),
    "drafts/c.md": taskFile("DRAFT-1", "status: To Do"),
    "archive/tasks/d.md": taskFile("T-1", "status: To Do"),
    "archive/tasks/e.md": taskFile("T-5", "status: Done"),
    "archive/milestones/m.md": taskFile("m-1"),
  });
  assert.deepEqual(tasks.map((task) => [task.sourceId, task.closedReason ?? task.status]), [
    ["T-1", "open"],
    ["T-2", "completed"],
    ["DRAFT-1", "deferred"],
    ["archive/tasks/d.md", "wont_do"],
    ["T-5", "completed"],
  ]);
  assert.match(warnings.join("\n"), /d\.md repeats the id T-1.*\nThe status "Shaping"/);
});

Deno.test("links follow a renamed prefix, but not from a task to a draft", () => {
  const { tasks } = read({
    "tasks/a.md": taskFile("APP-3"),
    "tasks/b.md": taskFile("APP-3.1", "parent_task_id: task-3\ndependencies: [task-003, app-3, task-7, draft-7]"),
    "drafts/c.md": taskFile("DRAFT-7"),
  });
  assert.deepEqual([tasks[1].parent, tasks[1].dependsOn], ["APP-3", ["APP-3", "task-7", "DRAFT-7"]]);
});

Deno.test("files that are not tasks are reported, and a wrong path is refused", () => {
  const files = { "tasks/a.md": "Notes", "tasks/b.md": new Uint8Array([0x41, 0xe9, 0x41]), "tasks/README.md": "Hi" };
  const { tasks, skipped } = read(files);
  assert.deepEqual([tasks, skipped.map(({ record }) => record)], [[], ["tasks/a.md", "tasks/b.md"]]);
  assert.throws(() => read({ "docs/a.md": "" }), /holds no Backlog\.md tasks/);
  assert.throws(() => read({}, "absent"), /does not exist/);
  assert.throws(() => read(files, "backlog/tasks/a.md"), /is a file/);
});

Deno.test("comments are told apart by rules or by markers", () => {
  const commentsIn = (text: string) => {
    const body = `## Comments\n<!-- COMMENTS:BEGIN -->\n${text}\n<!-- COMMENTS:END -->\n`;
    return read({ "tasks/a.md": taskFile("task-1", "", body) }).tasks[0].comments;
  };
  const expected = [
    { text: "Oak\n\n---\n\nonly", author: "yard", createdAt: "2026-01-02 03:04" },
    { text: "Agreed", author: undefined, createdAt: "2026-01-03 03:04" },
  ];
  const [first, second] = ["author: @yard\ncreated: 2026-01-02 03:04", "created: 2026-01-03 03:04"];
  assert.deepEqual(commentsIn(`${first}\n---\n${expected[0].text}\n---\n\n${second}\n\n---\n\nAgreed\n---`), expected);
  const marked = (header: string, text: string) =>
    `<!-- COMMENT:BEGIN -->\nindex: 1\n${header}\n\n${text}\n<!-- COMMENT:END -->`;
  assert.deepEqual(commentsIn(`${marked(first, expected[0].text)}\n${marked(second, "Agreed")}`), expected);
});

Deno.test("the config's last status is done, unless it plainly means something else", () => {
  const standing = (statuses: string, status: string) => {
    const files = { "config.yml": `statuses: [${statuses}]`, "tasks/a.md": taskFile("task-1", `status: ${status}`) };
    const [task] = read(files).tasks;
    return task.closedReason ?? task.status;
  };
  assert.equal(standing("To Do, Live", "Live"), "completed");
  assert.equal(standing("To Do, Review", "Review"), "completed");
  assert.equal(standing("To Do, Done, Blocked", "Blocked"), "open");
  assert.equal(standing("To Do, Done, Cancelled", "Cancelled"), "wont_do");
  const outside = { "../backlog.config.yml": "backlog_directory: ../other", "tasks/a.md": taskFile("task-1") };
  assert.throws(() => read(outside), /sets backlog_directory to \.\.\/other, which is no folder of the project/);
});
