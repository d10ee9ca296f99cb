import { basename } from "node:path";
import { isDirectory } from "../fs/files.ts";

export type Isolation = "bubblewrap" | "seatbelt" | "basic";

export interface Limits {
  /** Threads count too. */
  processes: number;
  /** Of each process. It bounds the data segment, since V8 and the JVM reserve far more address space than they use. */
  memoryMiB: number;
  fileMiB: number;
  /** Of each writable folder, beyond the files it starts with. */
  diskMiB: number;
}

export const DEFAULT_LIMITS: Limits = { processes: 1024, memoryMiB: 4096, fileMiB: 512, diskMiB: 1024 };

/** A file or folder of the host that a script may read. */
export interface SharedPath {
  path: string;
  /** Where it also appears in the working folder, as a relative path. */
  place?: string;
}

/** What one run sees. */
export interface Plan {
  /** Holds `spec.sh`, and in `work` the files that the working folder starts with. */
  stage: string;
  stagedBytes: number;
  shared: readonly SharedPath[];
  /** Real paths that stay out of sight, even under a system folder or a shared one. */
  hidden: readonly string[];
  /** Other paths at which the working folder appears, where the isolation can mount. Installed code names them. */
  aliases: readonly string[];
  /** Folders to put first on PATH. A relative one is in the working folder. */
  path: readonly string[];
  limits: Limits;
}

/** A shared node_modules is made of links in the working folder, so that runners can write their caches in it. */
export function isMadeOfLinks({ path, place }: SharedPath): boolean {
  return place !== undefined && basename(place) === "node_modules" && isDirectory(path);
}
