import { TuskError } from "../../../platform/errors.ts";
import { mayLeaveFolder } from "../../../platform/fs/containment.ts";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { readTextIfPresent, splitLines } from "../../../platform/fs/text-file.ts";
import { dirname, join } from "../../../platform/path.ts";
import { readFields } from "./backlog-md-document.ts";
import { type Standing, standingOf, wordKey } from "./tracker-words.ts";

const ROOT_CONFIG = "backlog.config.yml";
const FOLDER_CONFIGS = ["config.yml", "config.yaml"];
const USUAL_FOLDERS = ["backlog", ".backlog"];

/** The folders that may hold a project's backlog: the one that its config names, or else the usual ones. */
export function backlogFoldersOf(project: string): string[] {
  const named = configuredFolder(project);
  if (named === undefined) return USUAL_FOLDERS.map((name) => join(project, name));
  if (!mayLeaveFolder(named) && isDirectory(join(project, named))) return [join(project, named)];
  const message = `${
    join(project, ROOT_CONFIG)
  } sets backlog_directory to ${named}, which is no folder of the project.`;
  throw new TuskError("invalid", message, { hint: "Mend that line, or give the backlog folder itself." });
}

/** What each status means in a backlog. Backlog.md counts the last of the config's `statuses` as done. */
export function statusReaderOf(folder: string): (status: string) => Standing | undefined {
  const statuses = readConfig(configFileOf(folder)).get("statuses") ?? [];
  const last = statuses.at(-1) ?? "";
  const meaning = standingOf(last);
  // "Won't Do" keeps its reason, and a "Blocked" column that was added after "Done" closes nothing.
  const keepsMeaning = meaning !== undefined &&
    (meaning !== "in_progress" || statuses.some((status) => standingOf(status) === "completed"));
  const key = (status: string): string => wordKey(status) || status;
  return (status) => !keepsMeaning && key(status) === key(last) ? "completed" : standingOf(status);
}

/** The config of the project above the folder, where that is about this folder. Otherwise the one inside it. */
function configFileOf(folder: string): string | undefined {
  for (let project = dirname(folder); project !== dirname(project); project = dirname(project)) {
    if (!exists(join(project, ROOT_CONFIG))) continue;
    const named = configuredFolder(project);
    const folders = (named === undefined ? USUAL_FOLDERS : [named]).map((name) => join(project, name));
    if (folders.some((path) => exists(path) && Deno.realPathSync(path) === folder)) return join(project, ROOT_CONFIG);
  }
  return FOLDER_CONFIGS.map((name) => join(folder, name)).find(exists);
}

function configuredFolder(project: string): string | undefined {
  const config = readConfig(join(project, ROOT_CONFIG));
  return (config.get("backlog_directory") ?? config.get("backlogdirectory"))?.[0]?.replaceAll("\\", "/");
}

function readConfig(path: string | undefined): ReadonlyMap<string, readonly string[]> {
  return readFields(splitLines((path && readTextIfPresent(path)) ?? ""));
}
