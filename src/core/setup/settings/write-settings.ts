import { parseJson } from "../../../platform/text/json.ts";
import { problemsError } from "../../../platform/text/validation.ts";
import { DEFAULT_CONFIG } from "../../config/defaults.ts";
import { valueAt } from "../../config/key-path.ts";
import { type ConfigFile, findConfigProblems } from "../../config/schema.ts";
import { KNOWN_LIBS } from "../libs/known-libs.ts";
import { changeConfig, type ConfigChange, type ConfigOutcome, type ConfigOwner } from "./change.ts";

/** The keys that set-up chooses. One left out stays as it is. */
export type Settings = Partial<
  Pick<ConfigFile, "domains" | "agents" | "task_types" | "test_command" | "project_type" | "project_libs">
>;

/** What `init-write-config` takes besides. */
type AllSettings = Settings & Pick<ConfigFile, "worktree">;

/** The same keys as typed on a command line. */
export interface SettingFlags {
  domains?: string;
  agents?: string;
  taskTypes?: string;
  testCommand?: string;
  projectType?: string;
  projectLibs?: string;
  worktreeSymlinkFiles?: string;
}

/** The settings that were given, checked for their shape. An empty project type is null. */
export async function parseSettings(flags: SettingFlags): Promise<AllSettings> {
  const json = (text: string | undefined, flag: string): Promise<unknown> | undefined => {
    return text === undefined ? undefined : parseJson(text, `${flag} ${JSON.stringify(text)}`);
  };
  const symlinkFiles = await json(flags.worktreeSymlinkFiles, "--worktree-symlink-files");
  const all = {
    domains: await json(flags.domains, "--domains"),
    agents: await json(flags.agents, "--agents"),
    task_types: await json(flags.taskTypes, "--task-types"),
    test_command: flags.testCommand,
    project_type: flags.projectType === "" ? null : flags.projectType,
    project_libs: await json(flags.projectLibs, "--project-libs"),
    worktree: symlinkFiles === undefined ? undefined : { symlink_files: symlinkFiles },
  };
  const given = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  const problems = findConfigProblems({ ...DEFAULT_CONFIG, ...given });
  if (problems.length > 0) throw problemsError("invalid", "The new config", problems, "Mend the flag's value.");
  return given;
}

/** Replaces each key given. A built-in project type brings its lib, unless the libs are given or it is there. */
export function writeSettings(project: ConfigOwner, settings: AllSettings): Promise<ConfigOutcome> {
  return changeConfig(project, (current) => {
    const { worktree, ...topLevel } = settings;
    const changes: ConfigChange[] = [
      ...Object.entries(topLevel).map(([key, value]) => ({ path: [key], value })),
      { path: ["worktree", "symlink_files"], value: worktree?.symlink_files },
    ].filter(({ value }) => value !== undefined);
    const path = ["project_libs", settings.project_type ?? ""];
    const builtIn = KNOWN_LIBS.get(settings.project_type ?? "");
    const bringsLib = builtIn && !settings.project_libs && valueAt(current, path) === undefined;
    return bringsLib ? [...changes, { path, value: builtIn }] : changes;
  });
}
