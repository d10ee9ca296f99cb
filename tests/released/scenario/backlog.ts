import type { Player } from "./player.ts";

const BATCH = [
  { key: "rates", summary: "Fetch exchange rates daily", criteria: ["Rates are under a day old"], complexity: "S" },
  { summary: "Show prices in 円 and €", criteria: ["Both show"], depends_on: ["rates"], deferred: true },
  { summary: "Export the orders as a spreadsheet", criteria: ["It opens"] },
];

export async function backlog(player: Player) {
  await player.exits(1, "task-select");
  await player.exits(1, "task-start");
  const fields = ["--priority", "High", "--task-type", "feature", "--complexity", "S", "--domain", "api"];
  const people = ["--assignee", "backend", "--workflow", "standard"];
  const head = await player.task("Export the orders as a spreadsheet", ...fields, ...people);
  const next = await player.task("Größe prüfen: 日本語 🦣 'quoted' \"twice\"", "--fixes-task-id", head.id);
  const later = await player.task("Archive old carts", "--deferred", "--not-before", "+3d", "--expires-in", "30");
  await player.exits(1, "task-insert", "Export the orders as a spreadsheet", "Again", "--criteria", "It opens");
  await player.exits(2, "task-insert", "No criteria", "None");
  const twin = await player.task("Export the orders as spreadsheets", "--skip-dupe");
  await player.step(["task-batch", "--check"], { stdin: JSON.stringify(BATCH), status: 1 });
  await player.step(["task-batch"], { stdin: JSON.stringify(BATCH) });
  await player.step(["task-batch"], { stdin: '[{"summary": "No criteria"}]', status: 2 });
  await player.run("task-update", next.id, "--description", "Line one\r\nLine two\t\\ ; -- end", "--priority", "Low");
  await player.run("task-update", `${next.id},${later.id}`, "--domain", "web");
  await criteria(player, later.id);
  await holds(player, head.id, next.id, later.id);

  await player.run("task-get", later.id);
  await player.exits(1, "task-get", 9999);
  await player.run("task-get-multi", head.id, later.id);
  await player.run("task-list", "--all");
  await player.run("task-select");
  await player.run("search", "orders");
  await player.exits(1, "dupes", "check", "Export the orders as a spreadsheet");
  await player.run("dupes", "check", "Something else entirely");
  await player.exits(1, "dupes", "scan");
  await player.exits(1, "dupes", "similar", twin.id);
  await player.run("dupes", "related", "spreadsheet of orders");
  for (const question of ["scope", "frontier", "frontier-check", "validate-scope", "status"]) {
    await player.run("chain", question, head.id);
  }

  const expired = await player.task("Try a dark theme", "--deferred");
  await player.sql(
    `UPDATE tasks SET expires_at = '2020-01-01 00:00:00', complexity = NULL WHERE id = ${expired.id}`,
  );
  await player.run("deps", "add", (await player.task("Let users pick colours")).id, expired.id, "--type", "contingent");
  for (const report of ["setup", "wsjf", "groom", "audit", "backlog-scan"]) await player.run(report);
  await player.run("autoclose", "--dry-run");
  await player.run("autoclose");

  await player.run("task-start", twin.id, "--agent", "backend");
  await player.run("status");
  await player.run("claims");
  await player.run("claims", "release", twin.id);
  await player.run("task-start", twin.id);
  await player.run("task-unstart", twin.id, "--force", "--close-sessions");
  await player.exits(3, "task-done", twin.id, "--reason", "completed");
  await player.run("task-done", twin.id, "--reason", "duplicate", "--force");
  await player.run("task-reopen", twin.id, "--force");
  await player.run("undo", "--dry-run");
  await player.run("undo");
  await player.run("history", twin.id);
  await player.exits(1, "no-such-command");
  await player.exits(2, "task-list", "--no-such-flag");
}

async function criteria(player: Player, task: number) {
  const add = async (...words: string[]): Promise<number> => (await player.run("criteria", "add", task, ...words)).id;
  await add("A stranger's check passes", "--type", "test", "--spec", "test -f carts.txt", "--untrusted");
  const read = await add("The guide exists", "--type", "code", "--spec", "test -f GUIDE.md", "--untrusted");
  await player.run("criteria", "trust", read);
  await player.exits(1, "criteria", "done", read);
  await player.run("criteria", "update", read, "--text", "The README exists", "--spec", "test -f README.md");
  await player.run("criteria", "done", read);
  await player.run("criteria", "reset", read);
  await player.run("criteria", "skip", await add("The chain is reviewed"), "--reason", "chain");
  await player.run("criteria", "finish-deferred", "--reason", "chain", task);
  await player.run("criteria", "skip", await add("It works on staging"), "--reason", "There is no staging yet");
  await player.run("criteria", "delete", await add("Added by mistake", "--source", "pr_review"));
  await player.run("criteria", "list", task);
}

async function holds(player: Player, head: number, next: number, later: number) {
  await player.run("deps", "add", next, head);
  await player.run("deps", "add", later, head, "--type", "contingent");
  await player.run("deps", "add", later, next);
  await player.exits(1, "deps", "add", head, next);
  await player.run("deps", "remove", later, next);
  await player.run("deps", "list", next);
  await player.run("deps", "dependents", head);
  for (const list of ["blocked", "ready", "all", "graph"]) await player.run("deps", list);

  await player.run("blockers", "add", later, "Legal review of the terms", "--type", "approval");
  const answered = await player.run("blockers", "add", later, "Figures from sales", "--type", "data");
  await player.run("blockers", "resolve", answered.id, "--note", "They came");
  await player.run("blockers", "remove", (await player.run("blockers", "add", later, "Added by mistake")).id);
  await player.run("blockers", "list", later);
  for (const list of ["blocked", "all"]) await player.run("blockers", list);
}
