import { basename, dirname, join, resolve } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { exists, isDirectory } from "../../platform/fs/files.ts";
import { readTextIfPresent } from "../../platform/fs/text-file.ts";

export interface ProjectPaths {
  /** The folder that holds `tusk/`: the main checkout, even from a linked worktree. */
  root: string;
  /** The top of the checkout that the command was run in. Git and criterion checks act here. */
  checkout: string;
  config: string;
  database: string;
  backups: string;
}

export interface PathOverrides {
  root?: string;
  database?: string;
}

/** Finds the project that `cwd` belongs to. It reads git's own files, since running git would double start-up. */
export function locateProject(cwd: string, overrides: PathOverrides = {}): ProjectPaths {
  const checkout = enclosingCheckout(cwd) ?? cwd;
  const root = overrides.root ? chosenRoot(resolve(cwd, overrides.root)) : mainCheckout(checkout);
  const database = overrides.database ? resolve(cwd, overrides.database) : join(root, "tusk", "tasks.db");
  const backups = join(dirname(database), "backups");
  return { root, checkout, config: join(root, "tusk", "config.json"), database, backups };
}

function chosenRoot(folder: string): string {
  if (isDirectory(folder)) return folder;
  const hint = "Point it at the project's root, or unset it.";
  throw new TuskError("usage", `TUSK_PROJECT is not a folder: ${folder}`, { hint });
}

function enclosingCheckout(start: string): string | undefined {
  for (let folder = start;; folder = dirname(folder)) {
    if (exists(join(folder, ".git"))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

function mainCheckout(checkout: string): string {
  const marker = join(checkout, ".git");
  if (isDirectory(marker)) return checkout;
  const gitDirectory = /^gitdir: *(.+?)\s*$/m.exec(readTextIfPresent(marker) ?? "")?.[1];
  if (gitDirectory === undefined) return checkout;

  // Only a linked worktree has this file: a submodule is a project of its own.
  const ownDirectory = resolve(checkout, gitDirectory);
  const common = readTextIfPresent(join(ownDirectory, "commondir"))?.trim();
  if (common === undefined) return checkout;
  const sharedDirectory = resolve(ownDirectory, common);
  if (basename(sharedDirectory) === ".git") return dirname(sharedDirectory);

  // A submodule's git folder names its checkout. A bare repository has none, so its worktrees share the folder itself.
  const gitConfig = readTextIfPresent(join(sharedDirectory, "config")) ?? "";
  return resolve(sharedDirectory, /^\s*worktree *= *(.+?)\s*$/m.exec(gitConfig)?.[1] ?? ".");
}
