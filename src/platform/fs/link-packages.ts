import { join } from "node:path";

/** What runners write inside node_modules. Left out, so that each copy makes its own. */
const CACHE = /^\.(cache|vite.*|te?mp)$/;

/** Marks a worktree's node_modules as made of links. */
export const LINKS_MARK = ".tusk-links";

/**
 * Makes `target` a real node_modules folder whose packages are links to those in `source`, as seen at `seenAt`.
 * Runners can write their caches in it. A link in `source` is copied as it is, so that one to a workspace package
 * leads to the code beside `target`.
 */
export function linkPackages(source: string, target: string, seenAt = source): void {
  linkEntries(source, target, seenAt, true);
}

function linkEntries(source: string, target: string, seenAt: string, isTop: boolean): void {
  Deno.mkdirSync(target, { recursive: true });
  Deno.chmodSync(target, 0o755);
  for (const { name, isSymlink, isDirectory } of Deno.readDirSync(source)) {
    const [from, to] = [join(source, name), join(target, name)];
    if (isTop && (CACHE.test(name) || name === LINKS_MARK)) continue;
    if (isTop && isDirectory && holdsPackages(name)) linkEntries(from, to, join(seenAt, name), false);
    else Deno.symlinkSync(isSymlink ? Deno.readLinkSync(from) : join(seenAt, name), to);
  }
}

/** Whether an entry of node_modules is a scope or the folder of programs. */
function holdsPackages(name: string): boolean {
  return name === ".bin" || name.startsWith("@");
}
