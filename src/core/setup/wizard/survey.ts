import { isCheckout } from "../../../platform/git-files.ts";
import { detectTestCommand } from "../../checks/tests/detect.ts";
import { parseConfig, readConfigText } from "../../config/load.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import type { ConfigFile } from "../../config/schema.ts";
import type { Project } from "../../store/project.ts";
import { taskIs } from "../../tasks/state.ts";
import { type CodebaseScan, scanCodebase } from "../scan/codebase.ts";

/** What the wizard knows before it asks or writes anything. */
export interface Survey {
  config: ConfigFile;
  /** Whether there is a task database. */
  isSetUp: boolean;
  isRepository: boolean;
  /** Whether the project has no code yet. */
  isEmpty: boolean;
  /** Null when scanning is off. */
  scan: CodebaseScan | null;
  testCommand: string | null;
  /** The values that open tasks have, which a list should therefore keep. */
  inUse: Record<"domains" | "agents" | "task_types", string[]>;
}

export interface SurveyOptions {
  /** Absent where there is no database yet. */
  project: Project | undefined;
  scans: boolean;
  warn(message: string): void;
}

/** What a repository holds before anyone has written code in it. */
const NOT_CODE = /^(\..*|tusk|(licen[cs]e|copying|readme)(\..*)?|.*\.md)$/i;

export async function surveyProject(paths: ProjectPaths, { project, scans, warn }: SurveyOptions): Promise<Survey> {
  const { checkout } = paths;
  const used = (column: "domain" | "assignee" | "task_type"): string[] => {
    const query = `SELECT DISTINCT ${column} AS value FROM tasks WHERE ${
      taskIs.open("tasks")
    } AND ${column} <> '' ORDER BY 1`;
    return project?.db.all<{ value: string }>(query).map(({ value }) => value) ?? [];
  };
  return {
    config: project?.config ?? await parseConfig(readConfigText(paths.config), paths.config),
    isSetUp: project !== undefined,
    isRepository: isCheckout(checkout),
    isEmpty: Array.from(Deno.readDirSync(checkout)).every(({ name }) => NOT_CODE.test(name)),
    scan: scans ? await scanCodebase(checkout, warn) : null,
    testCommand: scans ? detectTestCommand(checkout, warn).command : null,
    inUse: { domains: used("domain"), agents: used("assignee"), task_types: used("task_type") },
  };
}
