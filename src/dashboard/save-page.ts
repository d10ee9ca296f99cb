import { basename, dirname, join } from "node:path";
import type { ProjectPaths } from "../core/config/paths.ts";
import { TuskError } from "../platform/errors.ts";
import { exists, replaceFile, statOrNull } from "../platform/fs/files.ts";
import { phrase, tusk } from "../platform/text/phrase.ts";
import { PAGE_START } from "./page.ts";

/**
 * Writes the page to `out`, or by default beside the database, and returns its path.
 * Of files that hold anything, it replaces only an earlier page.
 */
export function savePage(paths: ProjectPaths, page: Generator<string>, out?: string): string {
  const path = out ?? join(dirname(paths.database), "dashboard", "index.html");
  requireReplaceable(paths, path);
  if (out === undefined) hideFromGit(path);
  replaceFile(path, page);
  return path;
}

/** An ignore file of its own works in a project set up by any version, and leaves the user's alone. */
function hideFromGit(path: string): void {
  const ignoreFile = join(dirname(path), ".gitignore");
  if (!exists(ignoreFile)) replaceFile(ignoreFile, `/.gitignore\n/${basename(path)}\n`);
}

function requireReplaceable(paths: ProjectPaths, path: string): void {
  const refusal = (problem: string): TuskError =>
    new TuskError("refused", `${path} ${problem}, so nothing was written.`, {
      hint: phrase`Name another file: ${tusk("dashboard", "--out", "board.html")}`,
    });
  if (isDatabaseFile(paths, path)) throw refusal("belongs to the task database");
  const found = statOrNull(path);
  if (!found) return;
  if (!found.isFile) throw refusal(found.isDirectory ? "is a folder" : "is not a regular file");
  if (found.size > 0 && !isPage(path)) throw refusal("exists and is not a tusk dashboard");
}

/** SQLite's side files count even while they are empty or absent. */
function isDatabaseFile({ database }: ProjectPaths, path: string): boolean {
  const real = (file: string): string =>
    exists(file) ? Deno.realPathSync(file) : join(real(dirname(file)), basename(file));
  return ["", "-wal", "-shm", "-journal"].some((suffix) => real(path) === real(database) + suffix);
}

/** A page that was committed may come back from git with other line ends. */
function isPage(path: string): boolean {
  using file = Deno.openSync(path);
  const start = new Uint8Array(PAGE_START.length * 2);
  file.readSync(start);
  return new TextDecoder().decode(start).replaceAll("\r", "").startsWith(PAGE_START);
}
