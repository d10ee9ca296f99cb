import { basename, join } from "node:path";
import { exists, removeIfPresent, replaceFile } from "../../../platform/fs/files.ts";
import { asUtf8Units, encodeLike, readUserFile } from "../../../platform/fs/user-file.ts";
import type { Project } from "../../store/project.ts";
import { snapshotPath } from "../../store/snapshot-names.ts";

const REASON = "change";

/** Copies the config into the backups folder, and removes the oldest such copies. Null when there is no file. */
export function backUpConfig({ paths, snapshots }: Pick<Project, "paths" | "snapshots">): string | null {
  if (!exists(paths.config)) return null;
  Deno.mkdirSync(paths.backups, { recursive: true });
  // The project's own .gitignore may be older than this folder.
  const ignoreFile = join(paths.backups, ".gitignore");
  if (!exists(ignoreFile)) replaceFile(ignoreFile, "*\n");

  let backup: string;
  do backup = snapshotPath(paths, paths.config, REASON); while (exists(backup));
  Deno.copyFileSync(paths.config, backup);

  const older = Array.from(Deno.readDirSync(paths.backups), (entry) => entry.name).filter((name) => {
    return name.startsWith(`${basename(paths.config)}.`) && name.endsWith(`-${REASON}`) && name !== basename(backup);
  });
  for (const name of older.sort().reverse().slice(snapshots.retention - 1)) removeIfPresent(join(paths.backups, name));
  return backup;
}

/** Writes the text in the file's present encoding. Returns a function that puts back what was there. */
export function saveConfig(path: string, text: string): () => void {
  const existed = exists(path);
  const file = readUserFile(path);
  replaceFile(path, encodeLike(file, file.encoding === "utf-8" ? asUtf8Units(text) : text));
  return () => existed ? replaceFile(path, encodeLike(file, file.text)) : removeIfPresent(path);
}
