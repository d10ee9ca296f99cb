import { join } from "node:path";

// These folders belong to other programs, which add and delete files at any time. What cannot be read is not there.

/** The paths of a folder's entries, sorted. */
export function entriesOf(folder: string): string[] {
  return listing(folder).map((entry) => join(folder, entry.name));
}

/** The `.jsonl` files at any depth, last name first: for Codex that is newest first. Links are not descended. */
export function* transcriptsUnder(folder: string): Generator<string> {
  for (const entry of listing(folder).reverse()) {
    const path = join(folder, entry.name);
    if (entry.isDirectory) yield* transcriptsUnder(path);
    else if (entry.name.endsWith(".jsonl")) yield path;
  }
}

/** When a regular file was last written, in milliseconds. Null when the path is no such file. */
export function lastWritten(path: string): number | null {
  try {
    const { isFile, mtime } = Deno.statSync(path);
    return isFile ? mtime?.getTime() ?? Infinity : null;
  } catch {
    return null;
  }
}

export function isFile(path: string): boolean {
  return lastWritten(path) !== null;
}

function listing(folder: string): Deno.DirEntry[] {
  try {
    return [...Deno.readDirSync(folder)].sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}
