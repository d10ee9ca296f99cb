/** The pages of `tusk help`, each with what is on it. None has a command's name, which gives that command's help. */
export const TOPICS = {
  tasks: "Every way to add, read, change and claim a task",
  planning: "Dependencies, objectives, duplicates, upkeep and the dashboard",
  working: "Criteria, branches, commits, checkpoints and merging",
  reviewing: "Code review, lint and retrospectives",
  agents: "Unattended runs, conventions and MCP",
  costs: "What tasks and skills have cost",
  exchange: "Sync with a team, import, export and GitHub issues",
  configuring: "Set-up, the config, upgrades and shell completion",
  storage: "History, undo, backups and SQL",
} as const;

export type Topic = keyof typeof TOPICS;
