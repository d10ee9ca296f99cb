import type { Player } from "./player.ts";

/** What agents that work side by side or unattended use. The config makes `true` the loop's agent. */
export async function agents(player: Player) {
  const kept = await player.task("Resize uploaded photos");
  await player.run("task-start", kept.id);
  await player.run("task-worktree", "create", kept.id, "photos");
  const lost = await player.task("Cache the front page");
  const { workspace_path: path } = await player.run("task-worktree", "create", lost.id, "cache");
  player.workspace.git("worktree", "remove", "--force", path);
  await player.run("task-worktree", "list");
  await player.run("task-worktree", "prune", "--dry-run");
  await player.run("task-worktree", "prune");
  await player.run("loop", "--dry-run");
  await player.run("loop", "--max-tasks", "1");
  await player.run("dashboard", "--no-open", "--out", "../board.html");
}
