import { TuskError } from "../../../platform/errors.ts";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { basename, dirname, join } from "../../../platform/path.ts";

export type Shelf = "tasks" | "completed" | "drafts" | "archive";

export interface TaskFile {
  /** Its path inside the backlog folder, with `/` between the parts. */
  readonly name: string;
  readonly shelf: Shelf;
}

/** Live tasks come first, so they keep an id that an archived one also has. */
const SHELVES: readonly Shelf[] = ["tasks", "completed", "drafts", "archive"];

/** The backlog folder, given the project, that folder, or one of its shelves. */
export function findBacklogFolder(path: string): string {
  const hint = "Give the project's folder, or its backlog folder, which holds tasks/.";
  if (!exists(path)) throw new TuskError("not_found", `${path} does not exist.`, { hint });
  if (!isDirectory(path)) throw new TuskError("invalid", `${path} is a file, not a folder.`, { hint });
  const isShelf = SHELVES.some((shelf) => shelf === basename(path));
  const candidates = [join(path, "backlog"), join(path, ".backlog"), path, ...(isShelf ? [dirname(path)] : [])];
  const folder = candidates.find((candidate) => SHELVES.some((shelf) => isDirectory(join(candidate, shelf))));
  if (folder === undefined) throw new TuskError("invalid", `${path} holds no Backlog.md tasks.`, { hint });
  return Deno.realPathSync(folder);
}

/** Every task file, in the order of the numbers in their names. */
export function listTaskFiles(folder: string): TaskFile[] {
  const byNumber = new Intl.Collator("en", { numeric: true }).compare;
  return SHELVES.flatMap((shelf) => {
    // The archive also holds milestones, which are not tasks.
    const folders = shelf === "archive" ? ["archive/tasks", "archive/drafts"] : [shelf];
    return folders.flatMap((name) => markdownFilesIn(folder, name).sort(byNumber)).map((name) => ({ name, shelf }));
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
