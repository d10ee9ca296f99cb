import { basename, dirname, join, resolve } from "node:path";

/** Whether the error means that nothing is at the path. */
export function isMissing(error: unknown): boolean {
  return error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory;
}

/** What is at the path, following links. Null when nothing is. */
export function statOrNull(path: string): Deno.FileInfo | null {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (isMissing(error)) return null;
    throw error;
  }
}

export function exists(path: string): boolean {
  return statOrNull(path) !== null;
}

export function isDirectory(path: string): boolean {
  return statOrNull(path)?.isDirectory ?? false;
}

export function removeIfPresent(path: string): void {
  try {
    Deno.removeSync(path, { recursive: true });
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}

/**
 * Writes a file whole or not at all, making its folders. An existing file keeps its permissions,
 * and a symbolic link stays a link to the new content.
 */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const previous = statOrNull(path);
  const target = previous ? Deno.realPathSync(path) : endOfLinks(path);
  Deno.mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.${basename(target)}.${Deno.pid}.tmp`);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  try {
    Deno.writeFileSync(draft, bytes, { mode: previous?.mode ?? undefined });
    using written = Deno.openSync(draft, { read: true });
    if (Deno.build.os !== "windows") written.syncSync();
    Deno.renameSync(draft, target);
  } catch (error) {
    removeIfPresent(draft);
    throw error;
  }
}

/** Where a link to a file that does not exist yet leads. The path itself when it is no link. */
export function endOfLinks(path: string): string {
  try {
    return endOfLinks(resolve(Deno.realPathSync(dirname(path)), Deno.readLinkSync(path)));
  } catch {
    return path;
  }
}

/** The path with its links resolved. Null when it leads nowhere that we may look. */
export function realPathOrNull(path: string): string | null {
  try {
    return Deno.realPathSync(path);
  } catch {
    return null;
  }
}

/** The paths directly in a folder, sorted. None when there is no such folder. */
export function entriesOf(folder: string): string[] {
  return isDirectory(folder) ? Array.from(Deno.readDirSync(folder), ({ name }) => join(folder, name)).sort() : [];
}
