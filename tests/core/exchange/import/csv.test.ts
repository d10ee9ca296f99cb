import assert from "node:assert/strict";
import * as fc from "fast-check";
import { readDate } from "../../../../src/core/exchange/import/csv-dates.ts";
import { savedForms } from "../../../support/encodings.ts";
import { csv, readCsvContent as read } from "../../../support/importing.ts";
import { seeded } from "../../../support/property.ts";

const ROWS = [
  ["ID", "Title", "Description", "Status", "Depends on"],
  ["1", "Café menu", 'Two lines;\nwith "quotes", too', "Done", ""],
  ["2", "Print it", "", "In Progress", "1"],
];

Deno.test("a file reads the same however it was saved", () => {
  const clean = csv(ROWS);
  const expected = read(clean).tasks;
  assert.deepEqual(
    expected.map((task) => [task.sourceId, task.summary, task.description, task.status, task.dependsOn]),
    [
      ["1", "Café menu", 'Two lines;\nwith "quotes", too', "closed", []],
      ["2", "Print it", undefined, "in_progress", ["1"]],
    ],
  );
  const forms = {
    ...savedForms(clean),
    "semicolons": csv(ROWS, ";"),
    "tabs": csv(ROWS, "\t"),
    "pipes": csv(ROWS, "|"),
    "padding": csv(ROWS, " , "),
    "a sep line": `sep=~\n${csv(ROWS, "~")}`,
    "CR": clean.replaceAll("\n", "\r"),
    "a title": `Summary,,,,\n"Spring plan\n\n${clean}`,
    "empty rows and columns": `,,\n${csv(ROWS.map((cells) => ["", ...cells, ""]))}\n,,,\n`,
    "other spellings": csv([[" Issue_Key", "SUMMARY ", "details", "State", "blocked-by"], ...ROWS.slice(1)]),
    "a repeated header": csv([ROWS[0], ROWS[1], ROWS[0], ROWS[2]]),
    "NUL padding": clean.replace("Print it", "Print it\0"),
    "a link with decimals": clean.replace('"In Progress","1"', '"In Progress","1.0"'),
    "a short row": clean.replace('"Done",""', '"Done"'),
  };
  for (const [name, content] of Object.entries(forms)) {
    const { tasks, warnings, skipped } = read(content);
    assert.deepEqual({ tasks, warnings, skipped }, { tasks: expected, warnings: [], skipped: [] }, name);
  }
});

Deno.test("Windows-1252 is read with a warning, and damaged UTF-8 is refused", () => {
  const bytes = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
  const { tasks, warnings } = read(bytes("Title\nCaf\xe9, 5 \x80\n"));
  assert.equal(tasks[0].summary, "Café, 5 €");
  assert.match(warnings[0], /Windows-1252/);
  assert.throws(() => read(bytes("Title\nCaf\xc3\xa9\nCaf\xe9\n")), /not valid UTF-8 text \(line 3\)/);
});

Deno.test("a file that holds no tasks is refused with the cause", () => {
  assert.throws(() => read("\n"), /is empty/);
  assert.throws(() => read("a,b\n1,2\n"), /no column of task summaries/);
  assert.throws(() => read("PK\x03\x04"), /workbook/);
});

Deno.test("a quote that is not closed names its line", () => {
  const top = 'Plan\n\nid,title\n1,"two\nlines"\n\n';
  assert.throws(() => read(`${top}2,"open\n3,next\n`), /not closed.* line 7\./);
  assert.throws(() => read(`${top}2,"open\n3,next\n4,"quoted"\n`), /not closed.* line 7\./);
  assert.match(read(`${top}2,"open\n3,next\n4,Screen of 27"\n`).warnings[0], /^Line 7: .*stray quote/);
  const { tasks } = read('id,title\n1,A 5" disk\n2,"Save" does nothing\n');
  assert.deepEqual(tasks.map((task) => task.summary), ['A 5" disk', '"Save" does nothing']);
});

Deno.test("a Jira export keeps its repeated columns, links and resolutions", () => {
  const { tasks: [epic, bug, review], warnings } = read([
    "Summary,Issue key,Issue id,Issue Type,Status,Status Category,Priority,Resolution,Created,Labels,Labels," +
    "Outward issue link (Blocks),Inward issue link (Blocks),Parent,Comment,Comment,Sprint,Sprint",
    "Billing,PAY-1,1001,Epic,Closed,Done,Blocker,Won't Fix,03/Feb/26 1:05 PM,web,api,PAY-2,,,,,S1,S2",
    "Rounding,PAY-2,1002,Bug,To Do,To Do,Minor,,04/Feb/26 12:10 AM,,,PAY-3,PAY-1,1001,05/Feb/26 9:00 AM;u1;a; b,plain",
    "Refunds,PAY-3,1003,Story,With legal,In Progress,Medium,,,,,OPS-9",
  ].join("\n"));
  assert.match(warnings.join("\n"), /^These columns are only kept as text in the description: Sprint\. .*$/);
  assert.deepEqual(
    [epic.sourceId, epic.closedReason, epic.priority, epic.createdAt, epic.labels, epic.extras],
    ["PAY-1", "wont_do", "Highest", "2026-02-03 13:05:00", ["web", "api"], { Sprint: "S1, S2" }],
  );
  assert.deepEqual([bug.type, bug.dependsOn, bug.parent], ["Bug", ["PAY-1"], "PAY-1"]);
  assert.deepEqual(bug.comments, [
    { text: "a; b", author: "u1", createdAt: "2026-02-05 09:00:00" },
    { text: "plain" },
  ]);
  assert.deepEqual([review.status, review.dependsOn], ["in_progress", ["PAY-2"]]);
  assert.deepEqual(review.extras, { Status: "With legal", Blocks: "OPS-9" });
});

Deno.test("a Linear export keeps its times, labels and blockers", () => {
  const { tasks: [live, dropped, odd], warnings } = read([
    "ID,Title,Status,Priority,Labels,Completed,Canceled,Parent issue,Blocked by",
    'E-1,Search,Live,Urgent,"Web, API",Mon Mar 02 2026 07:00:00 GMT+0200 (Eastern European Time),,,',
    'E-2,Filters,Canceled,No priority,,,2026-03-04T10:00:00.000Z,E-1,"E-1, E-7"',
    "E-3,Sorting,Shaping",
  ].join("\n"));
  assert.deepEqual(
    [live.closedReason, live.closedAt, live.priority, live.labels],
    ["completed", "2026-03-02 05:00:00", "Highest", ["Web", "API"]],
  );
  assert.deepEqual([dropped.closedReason, dropped.priority, dropped.dependsOn], ["wont_do", undefined, ["E-1", "E-7"]]);
  assert.equal(odd.status, "open");
  assert.deepEqual(warnings, ['The status "Shaping" is not known, so it was read as open.']);
});

Deno.test("a formula guard is removed, and criteria are one a line", () => {
  const { tasks: [task, quoted] } = read(csv([
    ["id", "summary", "criteria", "depends_on"],
    ["1", "'=SUM(A1) is wrong", "'- [x] Adds\n\nRounds", "2 TASK-3"],
    ["2", "'Tis fine"],
    ["3", "Third"],
  ]));
  assert.deepEqual([task.summary, quoted.summary, task.dependsOn], ["=SUM(A1) is wrong", "'Tis fine", ["2", "3"]]);
  assert.deepEqual(task.criteria, [{ text: "Adds", isDone: true }, { text: "Rounds", isDone: false }]);
});

Deno.test("a link finds an id however a spreadsheet wrote the number", () => {
  assert.deepEqual(read("id,title,depends on\n1.0,A,\n2.0,B,1\n").tasks[1].dependsOn, ["1.0"]);
  for (const id of ["7,001", "7.001", "7\u202f001", "7.001E+03", "７００１", "#7001"]) {
    assert.deepEqual(read(csv([["id", "title", "depends on"], ["7001", "A"], ["2", "B", id]])).tasks[1].dependsOn, [
      "7001",
    ]);
  }
});

Deno.test("flawed rows are reported by line", () => {
  const { tasks, skipped, warnings } = read("id,title\n1,A\n2,\n1,A\n1,B\n3,C,spilt\n");
  assert.deepEqual(tasks.map((task) => task.summary), ["A", "B", "C"]);
  assert.deepEqual(tasks[2].extras, { "Column 3": "spilt" });
  assert.deepEqual(skipped.map(({ record }) => record), ["line 3", "line 4"]);
  assert.match(warnings.join("\n"), /^Line 5 repeats the id 1\..*\nLine 6 has more cells/);
});

Deno.test("the order of day and month is proved by the column, or reported", () => {
  const created = (...dates: string[]) => read(csv([["Title", "Created"], ...dates.map((date) => ["A", date])]));
  assert.equal(created("01/02/2026", "25/02/2026").tasks[0].createdAt, "2026-02-01 00:00:00");
  assert.equal(created("01/02/2026", "02/25/2026").tasks[0].createdAt, "2026-01-02 00:00:00");
  assert.equal(created("1.2.2026 9:30").tasks[0].createdAt, "2026-02-01 09:30:00");
  const { tasks: [task], warnings } = created("01/02/2026");
  assert.deepEqual([task.createdAt, task.extras], [undefined, { Created: "01/02/2026" }]);
  assert.match(warnings[0], /^Line 2: Created "01\/02\/2026" could have the day or the month first/);
  for (const text of ["March 4th, 2026", "4 Mar 2026", "2026/3/4", "46085"]) {
    assert.equal(readDate(text, null), "2026-03-04 00:00:00", text);
  }
  assert.equal(readDate("2026-02-30", null), null);
});

Deno.test("a row without an id keeps its identity when its status changes", () => {
  assert.equal(read("Title,Status\nA,Open").tasks[0].sourceId, read("Title,Status\nB,Open\nA,Done").tasks[1].sourceId);
});

Deno.test("source ids are unique and survive reordering", () => {
  const cell = fc.constantFrom("", "a", "b");
  const rows = fc.uniqueArray(fc.tuple(cell, fc.constantFrom("x", "y"), cell, cell), { selector: String });
  fc.assert(
    fc.property(rows, (rows) => {
      const ids = (order: string[][]) =>
        read(csv([["id", "title", "description", "team"], ...order])).tasks.map((task) => task.sourceId);
      assert.equal(new Set(ids(rows)).size, rows.length);
      assert.deepEqual(ids(rows.toReversed()).reverse(), ids(rows));
    }),
    seeded(60),
  );
});

Deno.test("any text in a quoted cell comes back as it was", () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab ,;|\t\n"é😀') }).map((middle) => `a${middle}z`);
  fc.assert(
    fc.property(text, fc.constantFrom(",", ";", "\t", "|"), (description, delimiter) => {
      const { tasks } = read(csv([["Title", "Description"], ["A", description], ["B", ""]], delimiter));
      assert.deepEqual(tasks.map((task) => task.description), [description, undefined]);
    }),
    seeded(100),
  );
});
