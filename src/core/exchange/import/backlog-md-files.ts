import { TuskError } from "../../../platform/errors.ts";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { basename, dirname, join } from "../../../platform/path.ts";
import { backlogFoldersOf } from "./backlog-md-config.ts";

export type TaskFolder = "tasks" | "completed" | "drafts" | "archive";

export interface TaskFile {
  /** Its path inside the backlog folder, with `/` between the parts. */
  readonly name: string;
  readonly taskFolder: TaskFolder;
}

/** Live tasks come first, so they keep an id that an archived one also has. */
const TASK_FOLDERS: readonly TaskFolder[] = ["tasks", "completed", "drafts", "archive"];

/** The backlog folder, given the project, that folder, or one of its shelves. */
export function findBacklogFolder(path: string): string {
  const hint = "Give the project's folder, or its backlog folder, which holds tasks/.";
  if (!exists(path)) throw new TuskError("not_found", `${path} does not exist.`, { hint });
  if (!isDirectory(path)) throw new TuskError("invalid", `${path} is a file, not a folder.`, { hint });
  const isTaskFolder = TASK_FOLDERS.some((taskFolder) => taskFolder === basename(path));
  const candidates = [...backlogFoldersOf(path), path, ...(isTaskFolder ? [dirname(path)] : [])];
  const folder = candidates.find((candidate) =>
    TASK_FOLDERS.some((taskFolder) => isDirectory(join(candidate, taskFolder)))
  );
  if (folder === undefined) throw new TuskError("invalid", `${path} holds no Backlog.md tasks.`, { hint });
  return Deno.realPathSync(folder);
}

/** Every task file, in the order of the numbers in their names. */
export function listTaskFiles(folder: string): TaskFile[] {
  const byNumber = new Intl.Collator("en", { numeric: true }).compare;
  return TASK_FOLDERS.flatMap((taskFolder) => {
    // The archive also holds milestones, which are not tasks.
    const folders = taskFolder === "archive" ? ["archive/tasks", "archive/drafts"] : [taskFolder];
    return folders.flatMap((name) => markdownFilesIn(folder, name).sort(byNumber)).map((name) => ({
      name,
      taskFolder,
    }));
  });
}

function markdownFilesIn(root: string, folder: string): string[] {
  if (!isDirectory(join(root, folder))) return [];
  return [...Deno.readDirSync(join(root, folder))].flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    if (entry.name.startsWith(".") || entry.name.toLowerCase() === "readme.md") return [];
    if (entry.isDirectory) return markdownFilesIn(root, name);
    return /\.md$/i.test(name) ? [name] : [];
  });
}
