// Whether a path is inside a folder. Safety checks rest on these, so there is no second way to ask.
// They go by the names alone: resolve links first where they matter.
import { isAbsolute, relative, sep } from "node:path";

/** The way from `folder` to `path` with forward slashes, `.` for the folder itself. Null when it lies outside. */
export function pathWithin(path: string, folder: string): string | null {
  const route = relative(folder, path);
  const steps = route.split(sep);
  return steps[0] === ".." || isAbsolute(route) ? null : steps.join("/") || ".";
}

/** Whether `path` is `folder` or lies under it. Both are absolute, or both start from the same place. */
export function isWithin(path: string, folder: string): boolean {
  return pathWithin(path, folder) !== null;
}

/** As `isWithin`, but not for the folder itself. */
export function isBelow(path: string, folder: string): boolean {
  return (pathWithin(path, folder) ?? ".") !== ".";
}

/** Whether a path or glob that someone wrote could lead out of its folder on any system: it is absolute, or has `..`. */
export function mayLeaveFolder(written: string): boolean {
  return /^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(written);
}

/** A path as git writes it, then each folder above it, ending with `.`. */
export function withParents(path: string): string[] {
  const names = path.split("/").filter((name) => name !== "" && name !== ".");
  return [...names.map((_, dropped) => names.slice(0, names.length - dropped).join("/")), "."];
}

/** Paths as git writes them. It answers `isWithin` for all of them at once, in time that does not grow with their number. */
export class PathSet {
  readonly #members = new Set<string>();
  readonly #membersAndParents = new Set<string>();

  constructor(paths: Iterable<string>) {
    for (const path of paths) {
      const chain = withParents(path);
      this.#members.add(chain[0] as string);
      for (const place of chain) this.#membersAndParents.add(place);
    }
  }

  /** Whether `path` is one of them or lies under one. */
  covers(path: string): boolean {
    return withParents(path).some((place) => this.#members.has(place));
  }

  /** Whether one of them is `folder` or lies under it. */
  hasAnyWithin(folder: string): boolean {
    return this.#membersAndParents.has(withParents(folder)[0] as string);
  }

  /** Whether a file at `path` and one of them could not both exist. */
  overlaps(path: string): boolean {
    return this.covers(path) || this.hasAnyWithin(path);
  }
}
