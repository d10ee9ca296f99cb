import { dirname, join, posix } from "node:path";
import { isWithin } from "./containment.ts";
import { isMissing } from "./files.ts";

/** The files under a folder, by paths as git writes them. Links are never followed, so nothing outside is touched. */
export class FileTree {
  readonly root: string;
  readonly #keep: string;

  /** `keep` is a folder that stays even when emptied, because the user's shell is in it. */
  constructor(root: string, keep = root) {
    this.root = root;
    this.#keep = keep;
  }

  stat(path: string): Deno.FileInfo | null {
    const parent = posix.dirname(path);
    if (parent !== "." && !this.stat(parent)?.isDirectory) return null;
    try {
      return Deno.lstatSync(join(this.root, path));
    } catch (error) {
      if (isMissing(error)) return null;
      throw error;
    }
  }

  /** Whether a file or a link is at the path. */
  hasFile(path: string): boolean {
    const info = this.stat(path);
    return info !== null && (info.isFile || info.isSymlink);
  }

  /** The files that would have to go for a file to be written at the path: at it, under it, or in a parent's place. */
  filesInTheWayOf(path: string): string[] {
    if (this.stat(path) !== null) return this.#filesUnder(path);
    for (let parent = posix.dirname(path); parent !== "."; parent = posix.dirname(parent)) {
      if (this.hasFile(parent)) return [parent];
    }
    return [];
  }

  /** Copies a file or a link with its permissions and times, and makes its folders with theirs. */
  copyTo(other: FileTree, path: string): void {
    const [source, target] = [join(this.root, path), join(other.root, path)];
    const info = Deno.lstatSync(source);
    Deno.mkdirSync(other.root, { recursive: true });
    this.#copyFolder(other, posix.dirname(path));
    if (other.stat(path) !== null) Deno.removeSync(target, { recursive: true });
    if (info.isSymlink) return Deno.symlinkSync(Deno.readLinkSync(source), target);
    Deno.copyFileSync(source, target);
    if (info.mtime) Deno.utimeSync(target, info.atime ?? info.mtime, info.mtime);
  }

  /** Removes a file, if one is there, and the folders that this leaves empty. */
  remove(path: string): void {
    if (!this.hasFile(path)) return;
    Deno.removeSync(join(this.root, path));
    for (let folder = dirname(join(this.root, path)); this.#isDisposable(folder); folder = dirname(folder)) {
      try {
        Deno.removeSync(folder);
      } catch {
        return; // It holds something else.
      }
    }
  }

  #isDisposable(folder: string): boolean {
    return folder !== this.root && !isWithin(this.#keep, folder);
  }

  #filesUnder(path: string): string[] {
    if (!this.stat(path)?.isDirectory) return this.hasFile(path) ? [path] : [];
    return [...Deno.readDirSync(join(this.root, path))].flatMap(({ name }) => this.#filesUnder(`${path}/${name}`));
  }

  #copyFolder(other: FileTree, folder: string): void {
    if (folder === ".") return;
    this.#copyFolder(other, posix.dirname(folder));
    const target = join(other.root, folder);
    if (other.hasFile(folder)) Deno.removeSync(target);
    Deno.mkdirSync(target, { recursive: true });
    const { mode } = Deno.statSync(join(this.root, folder));
    if (mode && mode !== Deno.statSync(target).mode) Deno.chmodSync(target, mode & 0o7777 | 0o700);
  }
}
