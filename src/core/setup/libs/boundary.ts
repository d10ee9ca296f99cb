import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { mayLeaveFolder } from "../../../platform/fs/containment.ts";
import { isDirectory } from "../../../platform/fs/files.ts";
import { destinationOf, isProjectPath, shownPath } from "../../../platform/fs/locations.ts";

/** Says what a path is when it may not be written, as in "git's own folder". It gets a path from the root. */
export type Fence = (path: string) => string | undefined;

/** The part of the file system that a spec may write to. */
export class Boundary {
  readonly root: string;
  readonly #fence: Fence | undefined;

  constructor(root: string, fence?: Fence) {
    if (!isDirectory(root)) {
      throw new TuskError("invalid", `${root} is not a folder.`, { hint: "Name one that exists." });
    }
    this.root = Deno.realPathSync(root);
    this.#fence = fence;
  }

  /** Where a write to `path` would land, once every link is followed. Refuses a path that leaves the boundary. */
  locate(path: string): string {
    const flaw = flawIn(path);
    if (flaw) throw invalidPath(path, flaw);
    const destination = followLinks(join(this.root, path));
    if (destination === undefined) throw invalidPath(path, "its links form a loop");
    const landing = shownPath(this.root, destination);
    if (landing === "") throw invalidPath(path, "it is the project's root");
    if ([path, landing].some((form) => namesIn(form).includes(".git"))) {
      throw invalidPath(path, "it is in git's own folder");
    }
    if (!isProjectPath(this.root, destination)) throw invalidPath(path, "a link leads it out of the project");
    const fenced = this.#fence?.(path) ?? this.#fence?.(landing);
    if (fenced) throw invalidPath(path, `a lib may not write ${fenced}`);
    return destination;
  }
}

/** The names along a path, as the most lenient file system compares them: Windows also drops final dots. */
export function namesIn(path: string): string[] {
  const names = path.split("/").filter((name) => name !== "" && name !== ".");
  return names.map((name) => name.toLowerCase().replace(/(?<=[^.])\.+$/, ""));
}

/** As `destinationOf`, but undefined for links that never end. */
export function followLinks(path: string): string | undefined {
  try {
    return destinationOf(path);
  } catch (error) {
    // A loop through a missing folder is one that the system does not see.
    if (error instanceof Deno.errors.FilesystemLoop || error instanceof RangeError) return undefined;
    throw error;
  }
}

const LONGEST_NAME = 200;
const LONGEST_PATH = 1000;

function flawIn(path: string): string | undefined {
  const names = path.split("/");
  if (path === "") return "it is empty";
  if (mayLeaveFolder(path)) return names.includes("..") ? "it has a .. segment" : "it is absolute";
  if (/[^\w./-]/.test(path)) return "only ASCII letters, digits and ._/- are allowed";
  if (path.length > LONGEST_PATH || names.some((name) => name.length > LONGEST_NAME)) return "it is too long";
  return undefined;
}

export function invalidPath(path: string, reason: string): TuskError {
  return new TuskError("invalid", `Invalid path ${JSON.stringify(path)}: ${reason}.`, {
    hint: "Name one of the project's own files or folders from its root, such as conf/app.toml.",
  });
}
