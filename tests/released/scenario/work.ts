import { Remote } from "../../support/remote.ts";
import { reply, userTurn, writeTranscript } from "../../support/transcripts.ts";
import type { Player } from "./player.ts";

const APPROVAL = { decision: "approve", note: "The fault is gone", findings: [] };

/** A task from start to merge, with every test passing, every criterion met and every finding settled. */
export async function work(player: Player) {
  const { workspace } = player;
  new Remote(workspace);
  const check = '{"text":"The form exists","type":"test","spec":"test -f src/login.js"}';
  const { id, criterion } = await player.task("Add a login form", "--typed-criteria", check, "--domain", "api");
  const follower = await player.task("Offer a password reset", "--fixes-task-id", id);
  await player.run("deps", "add", follower.id, id);
  await player.run("task-brief", follower.id);
  const { session_id: session } = await player.run("task-start", id, "--agent", "backend");
  const { run_id: run } = await player.run("skill-run", "start", "tusk", "--task-id", id);
  await converse(player, id);
  await player.run("git-default-branch");
  await player.run("branch", id, "login");
  await player.run("branch-parse");
  await player.run("check-deliverables", id);
  await notes(player, id);

  workspace.write("src/login.js", "export const login = true;\n");
  await player.run("test-precheck");
  await player.run("commit", id, "Add the form", "src/login.js", "--criteria", criterion);
  await player.exits(3, "commit", id, "Add nothing", "src/missing.js");
  await player.run("criteria", "done", criterion + 1, "--allow-shared-commit");
  await player.run("progress", id, "--next-steps", "Have it reviewed", "--note", "Ça marche");
  await player.run("task-start", id, "--agent", "backend");
  await player.run("task-brief", id);
  await player.run("lint", "--task", id);
  await hooks(player);
  await review(player, id);

  await player.run("session-stats", session);
  await player.run("skill-run", "finish", run, "--metadata", '{"commits":2}');
  await player.run("merge", id, "--session", session);
  await player.run("task-get", id);
  await player.run("task-summary", id);
  await player.run("call-breakdown", "--task", id);
  await player.run("call-breakdown", "--session", session);
  await player.run("call-breakdown", "--skill-run", run);
  await player.run("call-breakdown", "--criterion", criterion);
  for (const report of ["session-recalc", "cost", "audit"]) await player.run(report);
  await player.run("skill-run", "list");
  await retro(player, id);
}

/** Makes the open session and skill run an hour old, and gives them a transcript. */
async function converse(player: Player, task: number) {
  const backdate = `SET started_at = datetime('now', '-1 hour') WHERE task_id = ${task}`;
  await player.sql(`UPDATE task_sessions ${backdate}; UPDATE skill_runs ${backdate}`);
  const lines = [userTurn(0, "Add the form"), reply("a", 0, { tools: ["Read"] }), reply("b", 0, { tools: ["Edit"] })];
  const minutesAgo = (minutes: number) => new Date(Date.now() - minutes * 60_000).toISOString();
  writeTranscript(player.workspace, "talk", lines.map((line, at) => ({ ...line, timestamp: minutesAgo(30 - at) })));
}

async function notes(player: Player, task: number) {
  const add = async (type: string, content: string): Promise<number> =>
    (await player.run("context", "add", task, "--type", type, "--content", content)).id;
  for (const type of ["decision", "memory", "assumption", "question", "risk", "entry_point"]) {
    await add(type, `The ${type} about cookies`);
  }
  await player.run("context", "resolve", await add("question", "Which hash?"));
  await player.run("context", "supersede", await add("assumption", "One shop only"));
  await player.run("context", "list", task, "--status", "all");
  await player.run("jot", "tooling", "The fixtures load slowly", "--file", "README.md", "--skill", "tusk");
  await player.run("jots", "--task-id", task);
}

async function hooks(player: Player) {
  const hook = (event: string, tool_input = {}, status = 0) =>
    player.step(["hook", event], { stdin: JSON.stringify({ cwd: player.workspace.root, tool_input }), status });
  const { id } = await player.task("Translate the help pages");
  const { session_id: session } = await player.run("task-start", id);
  await hook("session-start");
  await hook("pre-edit", { file_path: player.workspace.path("README.md") });
  await hook("pre-bash", { command: "ls" });
  await hook("pre-bash", { command: "sqlite3 tusk/tasks.db .tables" }, 2);
  await hook("stop");
  await player.run("session-close", session, "--lines-added", "3", "--lines-removed", "1");
}

async function review(player: Player, task: number) {
  await player.run("review-diff-range", task);
  const { review_id: first } = await player.run("review", "begin", task);
  const comment = async (text: string, category: string): Promise<number> => {
    const where = ["--file", "src/login.js", "--line-start", "1", "--line-end", "1", "--severity", "minor"];
    return (await player.run("review", "add-comment", first, text, "--category", category, ...where)).id;
  };
  const fault = await comment("Anyone is let in", "must_fix");
  const idea = await comment("Remember the last user name", "defer");
  const taste = await comment("Prefer a longer name", "suggest");
  await player.run("review", "request-changes", first, "--note", "One fault", "--model", "house");
  await player.run("review", "verdict", task);
  await player.run("review", "summary", first);
  player.workspace.write("src/login.js", "export const login = false;\n");
  await player.run("commit", task, "Refuse strangers", "src/login.js");
  await player.run("review", "resolve", fault, "fixed");
  await player.run("review", "resolve", taste, "dismissed", "--note", "It is clear enough");
  await player.run("review-defer", idea, "--domain", "api", "--task-type", "feature");
  await player.run("review", "pass-status", task);

  await player.run("review", "start", task, "--pass-num", "2", "--diff-summary", "One file");
  const { review_id: second } = await player.run("review", "begin", task, "--pass-num", "2");
  await player.step(["review", "submit", second], { stdin: JSON.stringify(APPROVAL) });
  await player.run("review-wait", second);
  const { review_id: third } = await player.run("review", "begin", task, "--pass-num", "2");
  await player.run("review", "approve", third, "--note", "Read it all");
  for (const report of ["list", "status", "verdict"]) await player.run("review", report, task);
  await player.run("review-final-summary", third);
}

async function retro(player: Player, task: number) {
  const { run_id: run } = await player.run("skill-run", "start", "retro");
  const finding = ["--category", "D", "--summary", "A fault reached review", "--action-taken", "lint:1"];
  await player.run("retro-finding", "add", "--skill-run-id", run, "--task-id", task, ...finding);
  await player.run("retro-signals", task);
  await player.run("retro-themes", "--min-recurrence", "1");
  await player.run("retro", task, "--min-recurrence", "1");
  await player.run("skill-run", "finish", run);
  await player.run("skill-run", "cancel", (await player.run("skill-run", "start", "investigate")).run_id);
}
