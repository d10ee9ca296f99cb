import type { Database } from "../../platform/sqlite.ts";
import type { Message } from "../../platform/text/phrase.ts";
import type { AgentEnvironment } from "../config/agent-environment.ts";
import type { ProjectPaths } from "../config/paths.ts";
import type { ConfigFile } from "../config/schema.ts";
import type { Recorder } from "./recorder.ts";

/** Where core code sends what a person should know while it works. Never part of a command's result. */
export interface Reporter {
  note(message: Message): void;
  warn(message: Message): void;
}

export interface SnapshotSettings {
  readonly enabled: boolean;
  /** How many snapshots to keep. */
  readonly retention: number;
}

export const DEFAULT_SNAPSHOTS: SnapshotSettings = { enabled: true, retention: 20 };

/** What it takes to run a project's tests, which can be done before it has a database. */
export type ProjectFiles = Pick<Project, "paths" | "config" | "report"> & Partial<Pick<Project, "db">>;

/** An open project: all that the rules in `core` need from the outside. */
export interface Project {
  readonly paths: ProjectPaths;
  readonly db: Database;
  readonly config: ConfigFile;
  readonly report: Reporter;
  readonly snapshots: SnapshotSettings;
  /** Credits what this connection changes to the running command. */
  readonly recorder: Recorder;
  /** Worked out on demand: most commands never look for a transcript. */
  agentEnvironment(): AgentEnvironment;
}
