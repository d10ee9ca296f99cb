import type { Player } from "./player.ts";

/** With what `init` and the commands below write, this sets nearly every key of the config. */
const SETTINGS = {
  workflows: ["standard", "hotfix"],
  domain_test_commands: { web: "test -f README.md" },
  path_test_commands: { "docs/**": "test -d docs" },
  path_test_commands_skip_unmatched: false,
  review: {
    mode: "ai_only",
    max_passes: 2,
    reviewer: { name: "general", description: "Prüft alles" },
    reviewers: [{ name: "general", description: "Prüft alles", domains: ["api", "web"] }],
  },
  worktree: { symlink_files: [".env"] },
  loop: { agent: ["true", "{prompt}"] },
  pricing: {
    models: {
      house: { input: 1, output: 5, cache_read: 0.1, cache_write_5m: 1.25, cache_write_1h: 2, context_window: 200000 },
    },
    aliases: { "house-latest": "house" },
  },
  sandbox: { read_only: ["/usr/share"], path: ["/usr/bin"] },
  project_libs: {},
  report_issue_repo: "acme/tusk",
  report_tusk_issue_footer: "Sent from the café project",
  baseline_min_sample_size: 10,
  retro: { auto_apply: false, auto_apply_max_chars: 200 },
  scope: { always_allowed: ["README.md"], sparse_always_include: ["README.md"], sparse_always_cone: ["docs"] },
};

export async function setup(player: Player) {
  const { workspace } = player;
  workspace.git("init", "--quiet", "--initial-branch=main");
  workspace.commit("Start", {
    "README.md": "# Café\n",
    "package.json": '{"scripts": {"test": "true"}, "dependencies": {"react": "19"}}\n',
    "src/api/orders.js": "// TODO: Page through the orders of a large shop\n",
    "src/components/list.js": "export const list = [];\n",
    "docs/PILLARS.md": "# Pillars\n\n## 1. Speed\n\n**Core claim:** Every page loads at once.\n",
  });
  await player.exits(7, "task-list");
  await player.run("version");
  await player.run("init", "--agent", "both");
  await player.run("path");
  await player.run("init-scan-codebase");
  await player.run("init-scan-todos");
  await player.run("test-detect");
  await player.run("init-wizard", "--non-interactive", "--test-command", "true", "--no-scaffold");
  await player.run("init-write-config", "--domains", '["api","web"]', "--agents", '{"backend":"APIs"}');
  await player.exits(1, "init-write-config", "--domains", "[");
  await player.run("init-scaffold", "--spec", '[{"name":"web","purpose":"Pages","agent":"backend"},{"name":"src"}]');
  const files = '[{"path":".nvmrc","content":"24"},{"path":"README.md","content":"Other"}]';
  await player.run("init-write-manifest-files", "--spec", files);
  await player.exits(1, "init-write-manifest-files", "--spec", '[{"path":"../out","content":""}]');

  workspace.configure(SETTINGS);
  await player.run("config", "set", "test_command", "test -f README.md");
  await player.run("config", "set", "project_type", "web_app");
  await player.run("config", "add", "domains", "billing");
  const { id } = await player.task("Send invoices by mail", "--domain", "billing");
  await player.exits(2, "config", "remove", "domains", "billing");
  await player.run("config", "remove", "domains", "billing", "--reassign", "api");
  await player.run("abandon", id, "--reason", "wont_do", "--note", "The shop does this");
  await player.run("config");
  await player.run("config", "review");
  await player.run("validate");
  await player.run("regen-triggers");
  await player.run("migrate");
  await player.run("update-gitignore");
  await player.run("review-check-perms");
  await player.run("completions", "bash");
  await player.run("uninstall", "--dry-run");

  Deno.removeSync(workspace.path(".claude/skills/tusk/SKILL.md"));
  await player.run("doctor");
  await player.run("upgrade", "--dry-run");
  await player.run("upgrade", "--no-commit");
  workspace.git("add", "--all");
  workspace.commit("Set up tusk");
}
