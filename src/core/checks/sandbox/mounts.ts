import { join, relative, resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { isWithin } from "../../../platform/fs/containment.ts";
import { type Loan, realPathOrNull } from "../../../platform/sandbox/plan.ts";
import { homeFolder } from "../../../platform/sandbox/sandbox.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import type { SpecProject } from "./run.ts";

export interface Mounts {
  loans: Loan[];
  /** For PATH. A folder of the repository is relative, since it is found in the copy. */
  path: string[];
}

/** The files of a project that no spec may see. */
export function privatePaths({ root, checkout, database, backups }: ProjectPaths): string[] {
  const file = realPathOrNull(database) ?? database;
  const databaseFiles = ["", "-wal", "-shm", "-journal"].map((suffix) => file + suffix);
  return [root, checkout, join(root, ".git"), backups, ...databaseFiles];
}

/** What the config's `sandbox.read_only` and `sandbox.path` lend to a spec. */
export function configuredMounts(project: SpecProject, withRepo: boolean): Mounts {
  const { read_only: readOnly = [], path: folders = [] } = project.config.sandbox ?? {};
  const loans = readOnly.flatMap((entry) => lend(project, "read_only", entry));
  const path = folders.map((entry) => {
    if (entry.includes(":")) throw badEntry(project.paths, "path", entry, "holds a colon", "List each folder apart.");
    const { path, place } = locate(project.paths, entry);
    // A folder on PATH is of no use unseen. One in the copy stays the copy's, so that a spec can change it.
    const isInCopy = withRepo && place !== undefined;
    if (!isInCopy) loans.push(...lend(project, "path", entry));
    return place ?? path;
  });
  return { loans: [...new Map(loans.map((loan) => [loan.place ?? loan.path, loan])).values()], path };
}

function lend({ paths, report }: SpecProject, key: string, entry: string): Loan[] {
  const loan = locate(paths, entry);
  const real = realPathOrNull(loan.path);
  if (real === null) {
    report.warn(`sandbox.${key} names ${entry}, which does not exist. The spec runs without it.`);
    return [];
  }
  const forbidden = [...privatePaths(paths), homeFolder() ?? "/", "/", "/tmp", "/proc", "/dev", "/run"];
  if (forbidden.some((path) => realPathOrNull(path) === real)) {
    const hint = "Lend only the toolchain or dependency folder that specs need, such as node_modules.";
    throw badEntry(paths, key, entry, "a spec may not see", hint);
  }
  return [loan];
}

/** A path of the repository is taken from this checkout, or from the main one when only that has it. */
function locate({ checkout, root }: ProjectPaths, entry: string): Loan {
  const home = homeFolder();
  const path = resolve(checkout, home !== undefined && /^~(\/|$)/.test(entry) ? home + entry.slice(1) : entry);
  const top = [checkout, root].find((folder) => isWithin(path, folder));
  if (top === undefined) return { path };
  const place = relative(top, path);
  return { path: realPathOrNull(path) === null ? join(root, place) : path, place };
}

function badEntry(paths: ProjectPaths, key: string, entry: string, fault: string, hint: string): TuskError {
  const message = `${paths.config}: sandbox.${key} names ${JSON.stringify(entry)}, which ${fault}.`;
  return new TuskError("config", message, { hint });
}
