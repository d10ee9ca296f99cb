import { join } from "node:path";
import { exists } from "../../../platform/fs/files.ts";
import { destinationOf, isProjectPath, shownPath } from "../../../platform/fs/locations.ts";
import { VERSION } from "../../../platform/version.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { inspectDatabaseCopy } from "../../store/inspect-copy.ts";
import { saveUpgradedConfig } from "../../store/legacy/upgrade-config.ts";
import type { Reporter } from "../../store/project.ts";
import { SCHEMA_VERSION } from "../../store/schema-version.ts";
import { missingDatabaseError } from "../../store/snapshot-names.ts";
import { sweepingGrants } from "../doctor/grant-checks.ts";
import type { FileChange, Kept } from "../install/plan.ts";
import type { Skills } from "../install/skills.ts";
import { droppedSkills, worktreesWithOldSkills } from "./loose-ends.ts";
import { type Before, commitOwnPaths, ignoredAmong, readBefore } from "./own-commit.ts";
import { planUpgrade, skillAt } from "./plan-upgrade.ts";
import type { PlanWithBackups } from "./plan-with-backups.ts";

export interface UpgradeOptions {
  paths: ProjectPaths;
  report: Reporter;
  skills: Skills;
  dryRun: boolean;
  force: boolean;
  commit: boolean;
  /** Opens the database, which creates or migrates it. */
  openDatabase(): Promise<unknown>;
}

type Action = FileChange["action"] | "moved" | "replaced" | "restored";

/** What `tusk upgrade --json` prints. Paths are from `root`. */
export interface UpgradeOutcome {
  root: string;
  version: string;
  dry_run: boolean;
  changed: boolean;
  from_python: boolean;
  /** Schema versions. `from` is null for a database that had to be created. */
  database: { from: number | null; to: number };
  config: string[];
  files: { path: string; action: Action }[];
  kept: Kept[];
  /** The Python tusk's skills that nothing takes the place of. */
  dropped_skills: string[];
  /** Linked worktrees, by absolute path, whose branches still hold the Python tusk's skills. */
  outdated_worktrees: string[];
  backup: string | null;
  commit: string | null;
  uncommitted: Kept[];
}

/** Brings the project's database, config and installed files up to this release. */
export async function upgradeProject(options: UpgradeOptions): Promise<UpgradeOutcome> {
  const { paths, report, dryRun } = options;
  const database = inspectDatabaseCopy(paths);
  const { changes, python, config } = await planUpgrade(paths, database, options.skills, options.force);
  const { plan } = changes;
  const { root } = plan;
  if (database.kind === "empty" && python === null) throw missingDatabaseError(paths);

  const before = dryRun ? null : await readBefore(root);
  if (!dryRun) {
    if (config.changes.length > 0) Deno.mkdirSync(paths.backups, { recursive: true });
    // The Python tusk's config changes with its database, so that a failure leaves both usable.
    if (database.kind !== "python") saveUpgradedConfig(config, options);
    await options.openDatabase();
    changes.apply();
  }
  for (const warning of [...python?.warnings ?? [], ...plan.warnings]) report.warn(warning);
  for (const { message, mend } of dryRun ? [] : sweepingGrants(root)) report.warn(`${message} ${mend}`);

  const actions = actionsByPath(changes);
  if (config.changes.length > 0) actions.set(destinationOf(paths.config), "updated");
  const files = [...actions].map(([path, action]) => ({ path: shownPath(root, path), action }));
  const outcome: UpgradeOutcome = {
    root,
    version: VERSION,
    dry_run: dryRun,
    changed: files.length > 0 || database.kind !== "current",
    from_python: python !== null,
    database: { from: database.kind === "empty" ? null : database.version, to: SCHEMA_VERSION },
    config: config.changes,
    files,
    kept: plan.summary().kept,
    dropped_skills: droppedSkills(root, python?.files ?? [], options.skills),
    outdated_worktrees: await worktreesWithOldSkills(paths, { isTakingOver: python !== null }),
    backup: changes.savesAnything ? plan.shown(changes.backup) : null,
    commit: null,
    uncommitted: [],
  };
  if (before === null) return outcome;
  if (python) await warnIfSettingsIgnored(before, report);
  if (!options.commit) return outcome;
  const touched = files.filter(({ path }) => isProjectPath(root, join(root, path)))
    .map(({ path, action }) => ({ path, keepsContent: action === "updated" && skillAt(path) === undefined }));
  return { ...outcome, ...await commitOwnPaths(before, touched, `Upgrade tusk to v${VERSION}`, report) };
}

function actionsByPath({ plan, moved, restored }: PlanWithBackups): Map<string, Action> {
  const actions = new Map<string, Action>();
  for (const { path, action } of plan.changes) {
    const whenMoved = action === "removed" ? "moved" : "replaced";
    actions.set(path, moved.has(path) ? whenMoved : action);
  }
  for (const path of restored.keys()) actions.set(path, "restored");
  return actions;
}

async function warnIfSettingsIgnored({ git }: Before, report: Reporter): Promise<void> {
  const settings = ".claude/settings.json";
  if (!exists(join(git.cwd, settings)) || !(await ignoredAmong(git, [settings])).has(settings)) return;
  report.warn(
    `git still ignores ${settings}, so your team gets no hooks. For the rule: git check-ignore -v ${settings}`,
  );
}
