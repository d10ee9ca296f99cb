import { join } from "node:path";

/** A folder, which has no bytes, or a file. */
export interface Entry {
  path: string;
  inode: number | null;
  bytes?: Uint8Array;
}

/** Everything under a folder but git's sample hooks, parents first. */
export function readTree(root: string, folder = ""): Entry[] {
  return [...Deno.readDirSync(join(root, folder))].flatMap(({ name, isDirectory }) => {
    const path = join(folder, name);
    const inode = Deno.statSync(join(root, path)).ino;
    if (isDirectory) return [{ path, inode }, ...readTree(root, path)];
    return name.endsWith(".sample") ? [] : [{ path, inode, bytes: Deno.readFileSync(join(root, path)) }];
  });
}

/** Files that were hard links of each other are so again. */
export function writeTree(root: string, entries: readonly Entry[]) {
  for (const { path, inode, bytes } of entries) {
    const first = entries.find((other) => other.inode === inode)?.path ?? path;
    if (!bytes) Deno.mkdirSync(join(root, path));
    else if (first === path) Deno.writeFileSync(join(root, path), bytes);
    else Deno.linkSync(join(root, first), join(root, path));
  }
}
