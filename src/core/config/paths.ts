import { basename, dirname, join, resolve } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { exists, isDirectory } from "../../platform/fs/files.ts";
import { readTextIfPresent } from "../../platform/fs/text-file.ts";
import { isCheckout, linkedGitFolder } from "../../platform/git-files.ts";

export interface ProjectPaths {
  /** The folder that holds `tusk/`: the main checkout, even from a linked worktree. */
  root: string;
  /** The top of the checkout that the command was run in. Git and criterion checks act here. */
  checkout: string;
  /** git's folder that all worktrees of `root` share. Null outside a repository. */
  gitFolder: string | null;
  /** Whether the repository has no main checkout, so that `root` holds the database and nothing of the project. */
  isBare: boolean;
  /** The file in force. If it does not exist, the committed config counts, and a change is written here. */
  config: string;
  database: string;
  backups: string;
}

export interface PathOverrides {
  root?: string;
  database?: string;
}

type Repository = Pick<ProjectPaths, "root" | "gitFolder" | "isBare">;

/** Where the config is in every checkout and commit. */
export const CONFIG_FILE = "tusk/config.json";

/** Finds the project that `cwd` belongs to. It reads git's own files, since running git would double start-up. */
export function locateProject(cwd: string, overrides: PathOverrides = {}): ProjectPaths {
  const checkout = enclosingCheckout(cwd) ?? cwd;
  const repository = overrides.root ? chosenRoot(resolve(cwd, overrides.root)) : repositoryOf(checkout);
  const { root, isBare } = repository;
  const database = overrides.database ? resolve(cwd, overrides.database) : join(root, "tusk", "tasks.db");
  const [shared, own] = [join(root, CONFIG_FILE), join(overrides.root ? root : checkout, CONFIG_FILE)];
  const config = shared === own
    ? shared
    : (isBare ? [own, shared] : [shared, own]).find(exists) ?? (isBare ? own : shared);
  return { ...repository, checkout, config, database, backups: join(dirname(database), "backups") };
}

function chosenRoot(root: string): Repository {
  if (isDirectory(root)) {
    const found = repositoryOf(root);
    return found.root === root ? found : { root, gitFolder: null, isBare: false };
  }
  const hint = "Point it at the project's root, or unset it.";
  throw new TuskError("usage", `TUSK_PROJECT is not a folder: ${root}`, { hint });
}

function enclosingCheckout(start: string): string | undefined {
  for (let folder = start;; folder = dirname(folder)) {
    if (isCheckout(folder)) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

function repositoryOf(checkout: string): Repository {
  const own = linkedGitFolder(checkout);
  if (own === undefined) {
    return { root: checkout, gitFolder: isCheckout(checkout) ? join(checkout, ".git") : null, isBare: false };
  }
  if (!exists(own) && basename(dirname(own)) === "worktrees") {
    throw new TuskError("no_project", `This worktree's repository is no longer at ${dirname(dirname(own))}`, {
      hint: "If you moved it, run this in its new place: git worktree repair",
    });
  }
  // Only a linked worktree has this file: a submodule is a project of its own.
  const common = readTextIfPresent(join(own, "commondir"))?.trim();
  const gitFolder = resolve(own, common ?? ".");
  const gitConfig = readTextIfPresent(join(gitFolder, "config")) ?? "";
  const isBare = /^\s*bare *= *true\s*$/m.test(gitConfig);
  if (common === undefined && !isBare) return { root: checkout, gitFolder, isBare };
  if (basename(gitFolder) === ".git") return { root: dirname(gitFolder), gitFolder, isBare };
  // A submodule's git folder names its checkout. A bare repository has none, so its worktrees share the folder itself.
  const main = /^\s*worktree *= *(.+?)\s*$/m.exec(gitConfig)?.[1];
  return { root: resolve(gitFolder, main ?? "."), gitFolder, isBare: main === undefined };
}
