import type { Player } from "./player.ts";

const BODY = "The total is wrong.\n\n## Failing Test\n\n```sh\ntest -f total.txt\n```\n";

const BOOTSTRAP = {
  version: 1,
  project_type: "web_app",
  tasks: [{
    summary: "Log through the kit",
    description: "One format for every service",
    priority: "High",
    task_type: "feature",
    complexity: "S",
    criteria: ["Logs are JSON"],
    migration_hints: ["Remove the old logger"],
  }],
  manifest_files: [{ path: "kit.txt", content: "kit\n", mode: "append_if_missing" }],
};

export async function github(player: Player) {
  const comments = [{ body: "Here too", author: "customer" }];
  const issue = { title: "The spreadsheet of orders has a wrong total", body: BODY, labels: ["bug"], comments };
  player.github.repository("acme/app").addIssue(issue);
  player.github.repository("acme/app").labels.push("accepted");
  await player.run("issue", "fetch", "acme/app#1");
  await player.exits(1, "issue", "fetch", "acme/app#99");
  await player.run("issue", "score", "--task-type", "bug", "--factor", "test_present=yes", "--factor", "in_scope=yes");
  await player.run("issue", "label", "acme/app#1", "accepted");
  await player.run("issue", "comment", "acme/app#1", "--body", "It is tracked");
  await player.run("issue", "close", "acme/app#1", "--comment", "It is fixed");
  await player.step(["spec", "extract"], { stdin: BODY });
  await player.step(["spec", "run", "--isolation", "basic"], { stdin: "test -f total.txt" });

  player.github.repository("acme/tusk");
  const report = ["--title", "The list is slow", "--observed", "It takes a minute", "--no-task"];
  await player.run("report-issue", ...report, "--dry-run");
  await player.run("report-issue", ...report);

  player.github.repository("acme/kit").files["tusk-bootstrap.json"] = JSON.stringify(BOOTSTRAP);
  await player.run("add-lib", "--lib", "kit", "--repo", "acme/kit", "--ref", "v2");
  await player.run("init-fetch-bootstrap");
}
