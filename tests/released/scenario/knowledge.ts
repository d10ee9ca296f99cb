import type { Player } from "./player.ts";

export async function knowledge(player: Player) {
  await player.run("pillars", "add", "--name", "Clarté", "--claim", "Every error names its mend");
  await player.run("pillars", "add", "--name", "Reach", "--claim", "It runs anywhere");
  await player.run("pillars", "set-claim", "Reach", "It runs on a phone");
  await player.run("pillars", "sync-from-md");
  await player.run("pillars", "list");
  await player.run("pillars", "remove", "Reach");

  await player.run("conventions", "add", "Store times in UTC", "--topics", "time,docs", "--skill", "retro");
  const convention = await player.run("conventions", "add", "Indent with tabs");
  await player.run("conventions", "update", convention.id, "--text", "Indent with spaces", "--topics", "style");
  await player.run("conventions", "list");
  await player.run("conventions", "search", "utc");
  await player.run("conventions", "inject", "README.md");
  await player.run("conventions", "remove", convention.id);

  await player.run("lint-rule", "add", "debugger", "src/**/*.js", "Leave no breakpoint", "--blocking");
  const rule = await player.run("lint-rule", "add", "TODO", "src/**/*.js", "Make it a task", "--skill", "retro");
  await player.run("lint");
  await player.run("lint-rule", "update", rule.id, "--blocking");
  await player.exits(1, "lint");
  await player.run("lint-rule", "list");
  await player.run("lint-rule", "remove", rule.id);
}
