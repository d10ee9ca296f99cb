import { exists, realPathOrNull } from "../../../platform/fs/files.ts";
import { LINKS_MARK } from "../../../platform/fs/link-packages.ts";
import { join, relative, resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { isWithin, PathSet } from "../../../platform/fs/containment.ts";
import { isCheckout } from "../../../platform/git-files.ts";
import { Git } from "../../../platform/git.ts";
import { type SharedPath } from "../../../platform/sandbox/plan.ts";
import { homeFolder } from "../../../platform/sandbox/sandbox.ts";
import { joinMessages, Phrase, phrase, tusk } from "../../../platform/text/phrase.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { dependencyFolders, interpreterFolders } from "../dependencies.ts";
import type { SpecProject } from "./run.ts";

export interface Mounts {
  shared: SharedPath[];
  /** For PATH. A folder of the repository is relative, since it is found in the copy. */
  path: string[];
}

/** The files of a project that no spec may see. */
export function privatePaths({ root, checkout, database, backups }: ProjectPaths): string[] {
  const file = realPathOrNull(database) ?? database;
  const databaseFiles = ["", "-wal", "-shm", "-journal"].map((suffix) => file + suffix);
  return [root, checkout, join(root, ".git"), backups, ...databaseFiles];
}

/** What the config's `sandbox.read_only` and `sandbox.path` show to a spec. */
export function configuredMounts(project: SpecProject, withRepo: boolean): Mounts {
  const { read_only: readOnly = [], path: folders = [] } = project.config.sandbox ?? {};
  const shared = readOnly.flatMap((entry) => share(project, "read_only", entry));
  const path = folders.map((entry) => {
    if (entry.includes(":")) throw badEntry(project.paths, "path", entry, "holds a colon", "List each folder apart.");
    const { path, place } = locate(project.paths, entry);
    // A folder on PATH is of no use unseen. One in the copy stays the copy's, so that a spec can change it.
    const isInCopy = withRepo && place !== undefined;
    if (!isInCopy) shared.push(...share(project, "path", entry));
    return place ?? path;
  });
  return { shared: [...new Map(shared.map((found) => [found.place ?? found.path, found])).values()], path };
}

function share({ paths, report }: SpecProject, key: string, entry: string): SharedPath[] {
  const found = locate(paths, entry);
  const real = realPathOrNull(found.path);
  if (real === null) {
    report.warn(`sandbox.${key} names ${entry}, which does not exist. The spec runs without it.`);
    return [];
  }
  const forbidden = [...privatePaths(paths), homeFolder() ?? "/", "/", "/tmp", "/proc", "/dev", "/run"];
  if (forbidden.some((path) => realPathOrNull(path) === real)) {
    const hint = "List only the toolchain or dependency folder that specs need, such as node_modules.";
    throw badEntry(paths, key, entry, "a spec may not see", hint);
  }
  return [found, ...interpreterFolders(real).map((path) => ({ path }))];
}

/** A path of the repository is taken from this checkout, or from the main one when only that has it. */
function locate({ checkout, root }: ProjectPaths, entry: string): SharedPath {
  const home = homeFolder();
  const path = resolve(checkout, home !== undefined && /^~(\/|$)/.test(entry) ? home + entry.slice(1) : entry);
  const top = [checkout, root].find((folder) => isWithin(path, folder));
  if (top === undefined) return { path };
  const place = relative(top, path);
  // In a worktree it may be made of links to the main checkout's, which lead nowhere in the sandbox.
  const isOwn = realPathOrNull(path) !== null && !exists(join(path, LINKS_MARK));
  return { path: isOwn ? path : join(root, place), place };
}

function badEntry(paths: ProjectPaths, key: string, entry: string, fault: string, hint: string): TuskError {
  const message = `${paths.config}: sandbox.${key} names ${JSON.stringify(entry)}, which ${fault}.`;
  return new TuskError("config", message, { hint });
}

/** What to type so that a spec sees the dependency folders that it was not shown. Undefined when it saw them all. */
export async function missingDependenciesHint(
  { paths }: SpecProject,
  shown: readonly string[],
): Promise<Phrase | undefined> {
  const places = new PathSet(shown);
  const checkouts = [...new Set([paths.checkout, paths.root])].filter(isCheckout);
  const found = await Promise.all(
    (paths.isBare ? [paths.checkout] : checkouts).map((top) => dependencyFolders(new Git(top))),
  );
  const missing = [...new Set(found.flat())].filter((folder) => !places.covers(folder));
  if (missing.length === 0) return undefined;
  const commands = missing.map((folder) => tusk("config add", "sandbox.read_only", folder));
  return phrase`The sandbox did not have ${missing.join(", ")}. If the spec needs it: ${
    joinMessages(commands, " && ")
  }`;
}
