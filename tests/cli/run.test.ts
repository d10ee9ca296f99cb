import assert from "node:assert/strict";
import { exitCodeFor } from "../../src/cli/print.ts";
import { route } from "../../src/cli/route.ts";
import { commandWords, loadCatalog } from "../../src/commands/catalog.ts";
import type { Command } from "../../src/commands/command.ts";
import { TOPICS } from "../../src/commands/topics.ts";
import { type ErrorKind, TuskError } from "../../src/platform/errors.ts";
import { Workspace } from "../support/workspace.ts";

async function destinationOf(...argv: string[]) {
  const target = await route(argv);
  return target.to === "command" ? [target.command.name, ...target.args] : target.to;
}

Deno.test("a command line goes to its command, subcommand or SQL", async () => {
  assert.deepEqual(await destinationOf("--pretty", "config", "review"), ["config", "--pretty", "review"]);
  assert.deepEqual(await destinationOf("pillars", "--json", "list"), ["pillars list", "--json"]);
  assert.deepEqual(await destinationOf("--version"), ["version"]);
  for (
    const argv of [["\nSELECT 1"], ["select(1)"], ["-csv", "SELECT 1"], [".tables"], ["vacuum"], ["-- a\nSELECT 1"]]
  ) {
    assert.deepEqual(await destinationOf(...argv), ["sql", ...argv]);
  }
});

Deno.test("a mistyped command gets a suggestion, not an SQL error", async () => {
  using folder = new Workspace();
  assert.match(await folder.fails(1, "confg"), /Did you mean: tusk config\?/);
  assert.match(await folder.fails(1, "config domains"), /Did you mean: tusk config\?/);
  assert.match(await folder.fails(1, "sql-qoute text"), /Did you mean: tusk sql-quote\?/);
  assert.match(await folder.fails(2, "pillars", "lisst"), /Did you mean: tusk pillars list\?/);
  for (const word of ["zzzzzzzz", "constructor", ""]) {
    assert.match(await folder.fails(1, word), /^error: Unknown command .*\nhint: List the commands/);
  }
});

Deno.test("SQL that starts with create runs in any letter case, though create is a command too", async () => {
  using w = await Workspace.create();
  for (
    const sql of ["create table mine (a)", " create unique\nindex one on mine (a)", "Create view all_mine as select 1"]
  ) {
    await w.ok(sql);
  }
  assert.equal(w.sql("SELECT 1 FROM sqlite_schema WHERE name IN ('mine', 'one', 'all_mine')").length, 3);
  assert.match(await w.fails(1, "create a shed"), /Did you mean: tusk create\?/);
  assert.equal((await w.json("create", "table for the shed")).task_id, 1);
});

Deno.test("help lists every command, and each has its own, with no project", async () => {
  using folder = new Workspace();
  const overview = await folder.ok("help", "--all");
  const topics = (await Promise.all(Object.keys(TOPICS).map((topic) => folder.ok("help", topic)))).join("\n");
  assert.deepEqual(commandWords().filter((word) => word in TOPICS), []);
  for (const { name, isForPython, example } of (await loadCatalog()).flatMap(({ commands }) => commands)) {
    const words = name.split(" ");
    assert.deepEqual([overview, topics].map((page) => page.includes(`\n  ${words[0]} `)), [true, !isForPython], name);
    const help = await folder.ok("help", ...words);
    assert.ok(help.includes(`Usage:\n  tusk ${name}`) && help.includes(example), name);
  }
  assert.equal(await folder.ok("config", "-h"), await folder.ok("help", "config"));
  assert.match(await folder.ok("pillars", "--help"), /pillars add /);
});

Deno.test("JSON is one line unless asked to be pretty", async () => {
  using project = await Workspace.create({ domains: ["é"] });
  const pretty = '[\n  "é"\n]\n';
  assert.equal(await project.ok("config", "domains"), "é\n");
  assert.equal(await project.ok("config", "domains", "--json"), '["é"]\n');
  assert.equal(await project.ok("--pretty", "config", "--json", "domains"), pretty);
  assert.equal((await project.run(["config", "domains", "--json"], { env: { TUSK_PRETTY: "Yes" } })).stdout, pretty);
});

Deno.test("an error's kind sets the exit status, unless the command declares another", () => {
  const kinds: ErrorKind[] = ["usage", "not_found", "gate", "no_project", "interrupted"];
  const statuses = (command?: Command) => kinds.map((kind) => exitCodeFor(new TuskError(kind, "No."), command));
  assert.deepEqual(statuses(), [2, 2, 3, 7, 130]);
  assert.deepEqual(statuses({ exitCodes: { not_found: 1 } } as Command), [2, 1, 3, 7, 130]);
});

Deno.test("an error is a line and a hint, with a stack only under TUSK_DEBUG", async () => {
  using folder = new Workspace();
  assert.match(await folder.fails(7, "SELECT 1"), /^error: No task database .*\nhint: .*tusk init\n$/);
  assert.match((await folder.run(["SELECT 1"], { env: { TUSK_DEBUG: "1" } })).stderr, /\n\s+at /);
  assert.deepEqual([...Deno.readDirSync(folder.root)], []);
});

Deno.test("the first page of help fits a screen", async () => {
  using folder = new Workspace();
  const { stdout } = await folder.run(["--help"], { env: { COLUMNS: "80" } });
  const lines = stdout.trimEnd().split("\n");
  assert.ok(lines.length <= 40 && lines.every((line) => line.length <= 80), stdout);
  for (const word of ["add", "list", "start", "finish", "done", ...Object.keys(TOPICS)]) {
    assert.ok(stdout.includes(`\n  ${word} `), word);
  }
  assert.equal(await folder.ok("help", "--help"), await folder.ok("-h"));
});

Deno.test("a hyphenated command can be typed as words", async () => {
  assert.deepEqual(await destinationOf("task", "list", "--all"), ["task-list", "--all"]);
  assert.deepEqual(await destinationOf("--json", "task", "get", "multi", "4"), ["task-get-multi", "--json", "4"]);
  assert.deepEqual(await destinationOf("review", "defer"), ["review-defer"]);
  assert.deepEqual(await destinationOf("task", "worktree", "list"), ["task-worktree list"]);
  assert.deepEqual(await destinationOf("add", "library"), ["add", "library"]);
});

Deno.test("a guess in the style of git or gh is pointed at what it means, or at nothing", async () => {
  using folder = new Workspace();
  const meant = {
    "rm 1": "close ID --reason wont_do",
    "log": "history",
    "checkout 1": "start ID",
    "label": "edit ID --add-label",
    "task view 1": "view",
    "task delete 1": "close ID",
    "task-add": "add",
    "issue list": "list",
    "lsit": "list",
    "LIST": "list",
    "brief 1": "task-brief",
    "edit 1 --status Done": "start",
  };
  for (const [typed, command] of Object.entries(meant)) {
    assert.ok((await folder.run(typed.split(" "))).stderr.split("hint:")[1].includes(`tusk ${command}`), typed);
  }
  for (const typed of ["clone", "diff", "stash", "lost", "post", "report", "main", "deps del 1 2", "task restore 1"]) {
    assert.doesNotMatch((await folder.run(typed.split(" "))).stderr, /Did you mean|: tusk [a-z]+ ID/, typed);
  }
});
