import { join } from "node:path";
import { removeIfPresent } from "../fs/files.ts";

/** Removes a folder that a script has had its way with. A link is removed, never followed. */
export function removeScratch(folder: string): void {
  try {
    removeIfPresent(folder);
  } catch {
    unlock(folder);
    removeIfPresent(folder);
  }
}

function unlock(folder: string): void {
  if (!Deno.lstatSync(folder).isDirectory) return;
  Deno.chmodSync(folder, 0o700);
  for (const { name } of Deno.readDirSync(folder)) unlock(join(folder, name));
}

/** Makes a folder that the sandbox's user can read, whatever the umask. The scratch folder above it keeps others out. */
export function makeReadableFolder(folder: string): void {
  Deno.mkdirSync(folder);
  Deno.chmodSync(folder, 0o755);
}

export function writeReadableFile(path: string, text: string): void {
  Deno.writeTextFileSync(path, text);
  Deno.chmodSync(path, 0o644);
}
