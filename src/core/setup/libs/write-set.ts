import { dirname } from "node:path";
import { isBelow } from "../../../platform/fs/containment.ts";
import { exists, isDirectory, removeIfPresent, replaceFile } from "../../../platform/fs/files.ts";

/** Files that are written together or not at all. Paths are absolute, with their links already followed. */
export class WriteSet {
  readonly #contents = new Map<string, Uint8Array>();

  /** Why no file can be at `path`, given the disk and the files already in the set. */
  obstacleTo(path: string): string | undefined {
    const planned = [...this.#contents.keys()];
    if (isDirectory(path) || planned.some((other) => isBelow(other, path))) return "it is a folder";
    const isBelowFile = !isDirectory(dirname(firstMissing(path) ?? path)) ||
      planned.some((other) => isBelow(path, other));
    return isBelowFile ? "a file stands where it needs a folder" : undefined;
  }

  set(path: string, content: Uint8Array): void {
    this.#contents.set(path, content);
  }

  /** When a write fails, those before it are undone. */
  apply(): void {
    const undoSteps: (() => void)[] = [];
    try {
      for (const [path, content] of this.#contents) {
        const made = firstMissing(path);
        const before = made ? undefined : Deno.readFileSync(path);
        if (made) undoSteps.unshift(() => removeIfPresent(made));
        replaceFile(path, content);
        if (before) undoSteps.unshift(() => replaceFile(path, before));
      }
    } catch (error) {
      for (const undo of undoSteps) undo();
      throw error;
    }
  }
}

/** The outermost file or folder that writing `path` would create. */
function firstMissing(path: string): string | undefined {
  return exists(path) ? undefined : firstMissing(dirname(path)) ?? path;
}
