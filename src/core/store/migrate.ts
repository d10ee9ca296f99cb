import { join } from "node:path";
import { messageOf, TuskError } from "../../platform/errors.ts";
import { removeIfPresent, replaceFile } from "../../platform/fs/files.ts";
import type { Database } from "../../platform/sqlite.ts";
import { parseConfig, readConfigText } from "../config/load.ts";
import { type FileState, inspectFile } from "./file-state.ts";
import { brokenViews, freeNames, namesAddedAfter } from "./free-names.ts";
import { adoptPythonDatabase } from "./legacy/adopt.ts";
import { saveUpgradedConfig, upgradeConfig } from "./legacy/upgrade-config.ts";
import { BASELINE, type Migration, MIGRATIONS } from "./migrations.ts";
import type { Project, Reporter } from "./project.ts";
import { runMigrations } from "./run-migrations.ts";
import { snapshotPath, UPGRADE_REASON } from "./snapshot-names.ts";
import { keepSnapshotsInGit } from "./snapshots-in-git.ts";
import { copyDatabase } from "./snapshots.ts";
import { applyConfig } from "./validation-triggers.ts";

type MigrationContext = Pick<Project, "paths" | "report">;

/**
 * Brings an empty or older database to the last of `migrations`, all or nothing.
 * Of several processes that meet the same file, one does the work and the others wait for it.
 */
export async function migrate(
  db: Database,
  context: MigrationContext,
  migrations: readonly Migration[] = MIGRATIONS,
): Promise<void> {
  const state = inspectFile(db, latestOf(migrations));
  if (state.kind === "current") return;
  if (state.kind === "empty") await changeSchema(db, state, migrations, () => runMigrations(db, migrations, 0));
  else await upgrade(db, state, migrations, context);
}

async function upgrade(
  db: Database,
  state: FileState,
  migrations: readonly Migration[],
  { paths, report }: MigrationContext,
): Promise<void> {
  // The triggers come from the config, so a bad config stops the upgrade before anything has changed.
  const original = readConfigText(paths.config);
  const edit = state.kind === "python"
    ? await upgradeConfig(original, paths.config, state)
    : { text: original, changes: [] };
  const unknownKeys: string[] = [];
  const config = await parseConfig(edit.text, paths.config, { onUnknownKey: (problem) => unknownKeys.push(problem) });

  // Only the process that does the upgrade gives its copy a lasting name.
  const draft = join(paths.backups, `.${crypto.randomUUID()}.tmp`);
  const backup = snapshotPath(paths, paths.database, `${UPGRADE_REASON}-from-${state.version}`);
  await copyDatabase(db, draft);

  let warnings: string[] = [];
  let isBackupNamed = false;
  let oldConfig: Uint8Array | undefined;
  const configNews: ((to: Reporter) => void)[] = [];
  const afterCommit: Reporter = {
    note: (message) => configNews.push((to) => to.note(message)),
    warn: (message) => configNews.push((to) => to.warn(message)),
  };
  try {
    const didUpgrade = await changeSchema(db, state, migrations, () => {
      Deno.renameSync(draft, backup);
      isBackupNamed = true;
      if (state.kind === "python") warnings = adoptPythonDatabase(db, BASELINE.sql);
      warnings.push(...migrateBesideOwnObjects(db, migrations, Math.max(state.version, BASELINE.version)));
      applyConfig(db, config, edit.text);
      // Before the commit: whoever finds the new database, racing or after a crash, must find the new config too.
      if (edit.changes.length > 0) oldConfig = Deno.readFileSync(paths.config);
      saveUpgradedConfig(edit, { paths, report: afterCommit });
    });
    if (!didUpgrade) return;
  } catch (cause) {
    // The file is as it was, and every further attempt would add one more copy of it.
    if (isBackupNamed) removeIfPresent(backup);
    if (oldConfig) restoreConfig(oldConfig, { paths, report });
    throw upgradeFailure(db, state, cause);
  } finally {
    removeIfPresent(draft);
  }

  report.note(`Upgraded ${paths.database} from schema version ${state.version} to ${latestOf(migrations)}.`);
  report.note(`The old database is saved as ${backup}`);
  for (const warning of warnings) report.warn(warning);
  keepSnapshotsInGit(paths);
  for (const problem of unknownKeys) report.warn(`${paths.config}: ${problem}`);
  for (const tell of configNews) tell(report);
}

/** Runs the later migrations in a file that users may have added to. Returns warnings about what they added. */
function migrateBesideOwnObjects(db: Database, migrations: readonly Migration[], after: number): string[] {
  const warnings = freeNames(db, namesAddedAfter(migrations, after));
  const brokenBefore = brokenViews(db);
  runMigrations(db, migrations, after);
  const broken = [...brokenViews(db)].filter(([name]) => !brokenBefore.has(name));
  return [...warnings, ...broken.map(([name, why]) => `Your view ${name} is kept, but needs mending: ${why}.`)];
}

/** After a failed commit, the Python tusk must still find a config that it accepts. */
function restoreConfig(content: Uint8Array, { paths, report }: MigrationContext): void {
  try {
    const present = Deno.readFileSync(paths.config);
    if (present.join() !== content.join()) replaceFile(paths.config, content);
  } catch (error) {
    report.warn(`Could not put the old ${paths.config} back (${messageOf(error)}). It is saved in ${paths.backups}`);
  }
}

/** Runs `change` under the write lock and stamps the new version. False when another process got there first. */
async function changeSchema(
  db: Database,
  expected: FileState,
  migrations: readonly Migration[],
  change: () => void,
): Promise<boolean> {
  const latest = latestOf(migrations);
  await db.enableWriteAheadLog();
  db.exec("PRAGMA foreign_keys = OFF");
  try {
    return db.write(() => {
      const state = inspectFile(db, latest);
      if (state.kind === "current") return false;
      if (state.kind !== expected.kind || state.version !== expected.version) {
        throw new TuskError("storage", `Another version of tusk has just changed ${db.path}.`, { hint: "Try again." });
      }
      change();
      db.exec(`PRAGMA user_version = ${latest}`);
      return true;
    });
  } finally {
    db.exec("PRAGMA foreign_keys = ON");
  }
}

function latestOf(migrations: readonly Migration[]): number {
  return Math.max(...migrations.map(({ version }) => version));
}

function upgradeFailure(db: Database, { version }: FileState, cause: unknown): TuskError {
  if (cause instanceof TuskError && cause.kind === "storage") return cause;
  return new TuskError("storage", `Could not upgrade ${db.path} from schema version ${version}: ${messageOf(cause)}`, {
    hint: "Nothing was changed. If that names something you added, rename it with the sqlite3 program and try again.",
    cause,
  });
}
