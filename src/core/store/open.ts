import { dirname } from "node:path";
import { messageOf } from "../../platform/errors.ts";
import { exists, statOrNull } from "../../platform/fs/files.ts";
import { Database } from "../../platform/sqlite.ts";
import { type AgentEnvironment, NO_AGENT } from "../config/agent-environment.ts";
import { parseConfig, readConfigText } from "../config/load.ts";
import type { ProjectPaths } from "../config/paths.ts";
import type { ConfigFile } from "../config/schema.ts";
import { appliedConfigText, isConfigApplied } from "./applied-config.ts";
import { DEFAULT_SNAPSHOTS, type Project, type Reporter, type SnapshotSettings } from "./project.ts";
import { type Author, Recorder } from "./recorder.ts";
import { SCHEMA_VERSION, schemaVersion } from "./schema-version.ts";
import { bringDatabaseBack, protectDatabase } from "./second-name.ts";
import { dailySnapshotPath, missingDatabaseError } from "./snapshot-names.ts";

export interface OpenOptions {
  paths: ProjectPaths;
  report: Reporter;
  /** Whether the caller may change rows. Only then are the triggers brought in line with an edited config. */
  writes: boolean;
  /** Creates a missing database instead of refusing. */
  create?: boolean;
  /** Who the history credits with changes. */
  author?: Author;
  snapshots?: SnapshotSettings;
  agentEnvironment?: () => AgentEnvironment;
  /** Called when an edited config has been applied in place of `earlierText`, to mend what follows from it. */
  onConfigApplied?: (db: Database, earlierText: string | undefined) => Promise<void>;
}

export function hasDatabase(paths: ProjectPaths): boolean {
  return (statOrNull(paths.database)?.size ?? 0) > 0;
}

/** Opens the database, upgrading an old one, and loads the config. The caller closes `db`. */
export async function openProject(options: OpenOptions): Promise<Project> {
  const { paths, report, snapshots = DEFAULT_SNAPSHOTS, agentEnvironment = () => NO_AGENT } = options;
  if (options.create) Deno.mkdirSync(dirname(paths.database), { recursive: true });
  else if (!hasDatabase(paths)) throw missingDatabaseError(paths);

  const isNew = options.create === true && !hasDatabase(paths);
  const protect = (): void => protectDatabase(paths, report, options);
  protect();
  const beforeReopening = (): void => {
    bringDatabaseBack(paths, report);
    protectDatabase(paths, report, { writes: true });
    if (!hasDatabase(paths)) throw missingDatabaseError(paths);
  };
  const db = new Database(paths.database, { orCopy: true, beforeReopening });
  try {
    const isOutdated = schemaVersion(db) !== SCHEMA_VERSION;
    if (isOutdated) {
      const { migrate } = await import("./migrate.ts");
      await migrate(db, options);
    }
    if (isNew) {
      protect();
      const { reserveIdsInGit } = await import("./task-ids.ts");
      await reserveIdsInGit(db, paths);
    }
    const config = options.writes || isOutdated
      ? await configForWriting(db, options)
      : await configForReading(db, options);
    const recorder = new Recorder(db, options.author ?? { command: "tusk", actor: null });
    if (options.writes) recorder.beginStep();
    const project = { paths, db, config, report, snapshots, recorder, agentEnvironment };
    if (options.writes && !isOutdated) await ensureDailySnapshot(project);
    return project;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Saves the day's snapshot if it is due. Failing to is worth a warning, but no reason to stop the user's work. */
export async function ensureDailySnapshot(project: Project): Promise<void> {
  try {
    if (!project.snapshots.enabled || exists(dailySnapshotPath(project.paths))) return;
    const { takeDailySnapshot } = await import("./snapshots.ts");
    await takeDailySnapshot(project);
  } catch (error) {
    project.report.warn(`No daily snapshot was taken. ${messageOf(error)}`);
  }
}

async function configForWriting(db: Database, { paths, report, onConfigApplied }: OpenOptions): Promise<ConfigFile> {
  const text = readConfigText(paths.config);
  if (isConfigApplied(db, text)) return JSON.parse(text);
  const onUnknownKey = (problem: string): void => report.warn(`${paths.config}: ${problem}`);
  const config = await parseConfig(text, paths.config, { onUnknownKey, onUnreadKey: onUnknownKey });
  const { applyConfig } = await import("./validation-triggers.ts");
  const earlierText = appliedConfigText(db);
  applyConfig(db, config, text);
  await onConfigApplied?.(db, earlierText);
  return config;
}

async function configForReading(db: Database, { paths }: OpenOptions): Promise<ConfigFile> {
  const text = readConfigText(paths.config);
  if (text === appliedConfigText(db)) return JSON.parse(text);
  return await parseConfig(text, paths.config, { onUnknownKey: () => {} });
}
