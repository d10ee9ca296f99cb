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
export function replaceFile(path: string, content: string | Uint8Array | Generator<string>): void {
  const previous = statOrNull(path);
  const target = previous ? Deno.realPathSync(path) : endOfLinks(path);
  Deno.mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.${basename(target)}.${Deno.pid}.tmp`);
  const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  try {
    {
      using file = Deno.openSync(draft, { write: true, create: true, truncate: true });
      if (previous?.mode && Deno.build.os !== "windows") Deno.chmodSync(draft, previous.mode);
      for (const piece of pieces) writeAll(file, typeof piece === "string" ? new TextEncoder().encode(piece) : piece);
      file.syncSync();
    }
    Deno.renameSync(draft, target);
  } catch (error) {
    removeIfPresent(draft);
    throw error;
  }
}

export function writeAll(file: Deno.FsFile, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += file.writeSync(bytes.subarray(written));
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
