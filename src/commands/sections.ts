import type { Section } from "./command.ts";

/** Every command, in the order of the help. */
export const SECTIONS: readonly Section[] = [
  {
    topic: "tasks",
    title: "Everyday",
    modules: {
      "add": () => import("./backlog/add.ts"),
      "new": () => import("./backlog/add.ts"),
      "create": () => import("./backlog/add.ts"),
      "list": () => import("./reports/task/list.ts"),
      "ls": () => import("./reports/task/list.ts"),
      "show": () => import("./reports/task/show.ts"),
      "view": () => import("./reports/task/show.ts"),
      "next": () => import("./reports/task/next.ts"),
      "edit": () => import("./tasks/edit.ts"),
      "comment": () => import("./tasks/comment.ts"),
      "start": () => import("./work/start.ts"),
      "finish": () => import("./work/merge/finish.ts"),
      "done": () => import("./work/close.ts"),
      "close": () => import("./work/close.ts"),
      "reopen": () => import("./tasks/reopen.ts"),
    },
  },
  {
    topic: "tasks",
    title: "Tasks",
    modules: {
      "status": () => import("./reports/status.ts"),
      "task-insert": () => import("./backlog/task-insert.ts"),
      "task-get": () => import("./reports/task/task-get.ts"),
      "task-get-multi": () => import("./reports/task/task-get-multi.ts"),
      "task-list": () => import("./tasks/task-list.ts"),
      "task-update": () => import("./tasks/task-update.ts"),
      "task-select": () => import("./tasks/task-select.ts"),
      "task-start": () => import("./work/task-start.ts"),
      "task-unstart": () => import("./work/task-unstart.ts"),
      "task-reopen": () => import("./tasks/task-reopen.ts"),
      "claims": () => import("./tasks/claims.ts"),
      "setup": () => import("./tasks/setup.ts"),
    },
  },
  {
    topic: "working",
    title: "Verifying and closing",
    modules: {
      "criteria": () => import("./tasks/criteria/criteria.ts"),
      "task-done": () => import("./work/task-done.ts"),
    },
  },
  {
    topic: "planning",
    title: "Intake and duplicates",
    modules: {
      "search": () => import("./search/search.ts"),
      "task-batch": () => import("./backlog/task-batch.ts"),
      "task-import": () => import("./backlog/task-import.ts"),
      "typed-criteria-build": () => import("./tasks/criteria/typed-criteria-build.ts"),
      "dupes": () => import("./search/dupes.ts"),
    },
  },
  {
    topic: "planning",
    title: "Objectives and scope",
    modules: {
      "objective": () => import("./tasks/objective.ts"),
      "scope": () => import("./work/scope.ts"),
      "scope-paths": () => import("./work/scope-paths.ts"),
    },
  },
  {
    topic: "planning",
    title: "Backlog upkeep",
    modules: {
      "deps": () => import("./tasks/links/deps.ts"),
      "blockers": () => import("./tasks/links/blockers.ts"),
      "wsjf": () => import("./backlog/wsjf.ts"),
      "groom": () => import("./reports/health/groom.ts"),
      "audit": () => import("./reports/health/audit.ts"),
      "autoclose": () => import("./backlog/autoclose.ts"),
      "backlog-scan": () => import("./backlog/backlog-scan.ts"),
    },
  },
  {
    topic: "working",
    title: "Branches and worktrees",
    modules: {
      "branch": () => import("./work/branch/branch.ts"),
      "branch-parse": () => import("./git/branch-parse.ts"),
      "git-default-branch": () => import("./git/git-default-branch.ts"),
      "task-worktree": () => import("./work/branch/task-worktree.ts"),
      "test-precheck": () => import("./work/branch/test-precheck.ts"),
    },
  },
  {
    topic: "working",
    title: "Committing",
    modules: {
      "commit": () => import("./work/commit.ts"),
      "test-detect": () => import("./checks/test-detect.ts"),
    },
  },
  {
    topic: "reviewing",
    title: "Lint and retros",
    modules: {
      "lint": () => import("./checks/lint.ts"),
      "lint-rule": () => import("./checks/lint-rule.ts"),
      "retro": () => import("./agents/retro/retro.ts"),
      "retro-signals": () => import("./agents/retro/retro-signals.ts"),
      "retro-themes": () => import("./agents/retro/retro-themes.ts"),
      "retro-finding": () => import("./agents/retro/retro-finding.ts"),
    },
  },
  {
    topic: "reviewing",
    title: "Code review",
    modules: {
      "review": () => import("./work/review/review.ts"),
      "review-verdict": async () => ({ default: (await import("./work/review/standing.ts")).verdict }),
      "review-pass-status": async () => ({ default: (await import("./work/review/standing.ts")).passes }),
      "review-diff-range": () => import("./work/review/review-diff-range.ts"),
      "review-check-perms": () => import("./agents/review-check-perms.ts"),
      "review-defer": () => import("./work/review/review-defer.ts"),
      "review-final-summary": () => import("./work/review/review-final-summary.ts"),
      "review-wait": () => import("./work/review/review-wait.ts"),
    },
  },
  {
    topic: "working",
    title: "Merging",
    modules: {
      "merge": () => import("./work/merge/merge.ts"),
      "sync-main": () => import("./work/merge/sync-main.ts"),
      "abandon": () => import("./work/merge/abandon.ts"),
    },
  },
  {
    topic: "working",
    title: "Progress and context",
    modules: {
      "progress": () => import("./work/progress.ts"),
      "context": () => import("./tasks/context.ts"),
      "task-brief": () => import("./reports/task/task-brief.ts"),
      "check-deliverables": () => import("./reports/task/check-deliverables.ts"),
      "task-summary": () => import("./reports/task/task-summary.ts"),
      "jot": () => import("./agents/retro/jot.ts"),
      "jots": () => import("./agents/retro/jots.ts"),
    },
  },
  {
    topic: "agents",
    title: "Chains and loops",
    modules: {
      "chain": () => import("./agents/loop/chain.ts"),
      "loop": () => import("./agents/loop/loop.ts"),
    },
  },
  {
    topic: "costs",
    title: "Cost",
    modules: {
      "cost": () => import("./cost/cost.ts"),
      "skill-run": () => import("./cost/skill-run.ts"),
      "session-close": () => import("./cost/session-close.ts"),
      "session-stats": () => import("./cost/session-stats.ts"),
      "session-recalc": () => import("./cost/session-recalc.ts"),
      "call-breakdown": () => import("./cost/call-breakdown.ts"),
    },
  },
  {
    topic: "exchange",
    title: "GitHub",
    modules: {
      "issue": () => import("./exchange/github/issue.ts"),
      "report-issue": () => import("./exchange/github/report-issue.ts"),
    },
  },
  {
    topic: "exchange",
    title: "Untrusted specs",
    modules: { spec: () => import("./checks/sandbox/spec.ts") },
  },
  {
    topic: "agents",
    title: "Pillars and conventions",
    modules: {
      "pillars": () => import("./agents/knowledge/pillars.ts"),
      "conventions": () => import("./agents/knowledge/conventions.ts"),
    },
  },
  {
    topic: "planning",
    title: "Dashboard",
    modules: {
      "serve": () => import("./reports/serve.ts"),
      "dashboard": () => import("./reports/dashboard.ts"),
    },
  },
  {
    topic: "agents",
    title: "MCP",
    modules: {
      "mcp": () => import("./agents/mcp.ts"),
    },
  },
  {
    topic: "exchange",
    title: "Sharing with a team",
    modules: {
      sync: () => import("./sync/sync.ts"),
    },
  },
  {
    topic: "exchange",
    title: "Export and import",
    modules: {
      export: () => import("./exchange/export.ts"),
      import: () => import("./exchange/import.ts"),
    },
  },
  {
    topic: "configuring",
    title: "Set-up",
    modules: {
      "init": () => import("./setup/install/init.ts"),
      "init-wizard": () => import("./setup/wizard/init-wizard.ts"),
      "doctor": () => import("./setup/doctor/doctor.ts"),
      "upgrade": () => import("./setup/upgrade/upgrade.ts"),
      "update-gitignore": () => import("./setup/install/update-gitignore.ts"),
      "uninstall": () => import("./setup/install/uninstall.ts"),
      "hook": () => import("./agents/hook.ts"),
      "completions": () => import("./setup/completions/completions.ts"),
    },
  },
  {
    topic: "configuring",
    title: "Scanning, scaffolding and libs",
    modules: {
      "init-scan-codebase": () => import("./setup/scan/init-scan-codebase.ts"),
      "init-scan-todos": () => import("./setup/scan/init-scan-todos.ts"),
      "init-scaffold": () => import("./setup/libs/init-scaffold.ts"),
      "init-write-manifest-files": () => import("./setup/libs/init-write-manifest-files.ts"),
      "init-fetch-bootstrap": () => import("./setup/libs/init-fetch-bootstrap.ts"),
      "add-lib": () => import("./setup/libs/add-lib.ts"),
    },
  },
  {
    topic: "configuring",
    title: "Config and database",
    modules: {
      "config": () => import("./setup/settings/config.ts"),
      "init-write-config": () => import("./setup/settings/init-write-config.ts"),
      "validate": () => import("./setup/settings/validate.ts"),
      "regen-triggers": () => import("./store/regen-triggers.ts"),
      "migrate": () => import("./store/migrate.ts"),
      "path": () => import("./config/path.ts"),
      "version": () => import("./setup/version.ts"),
    },
  },
  {
    topic: "storage",
    title: "History and undo",
    modules: {
      history: () => import("./tasks/history/history.ts"),
      undo: () => import("./tasks/history/undo.ts"),
    },
  },
  {
    topic: "storage",
    title: "Backups",
    modules: {
      backup: () => import("./store/backup.ts"),
      restore: () => import("./store/restore.ts"),
    },
  },
  {
    topic: "storage",
    title: "SQL",
    modules: {
      "sql": () => import("./store/sql/sql.ts"),
      "shell": () => import("./store/sql/shell.ts"),
      "sql-quote": () => import("./store/sql/sql-quote.ts"),
    },
  },
];
