import { basename, dirname, resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { PathSet } from "../../../platform/fs/containment.ts";
import { entriesOf, exists, removeIfPresent, statOrNull } from "../../../platform/fs/files.ts";
import { Git, inPairs, joinRecords, splitRecords } from "../../../platform/git.ts";
import { copyIndex } from "../../git/changes.ts";
import type { Selection } from "./selection.ts";

const LOCK_WAIT_MS = 5_000;
const LOCK_POLL_MS = 50;
/** A killed tusk leaves its copies behind, and the git that it started may go on using one. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

/** What a commit is to hold. */
export interface Draft {
  /** The files in which it differs from its base. */
  files: string[];
  /** The files asked for, some of which may have turned out unchanged. */
  selected: string[];
  tree: string;
  /** What the real index has staged besides. */
  leftOut: string[];
}

/**
 * Stages a commit of chosen files, whatever else the index holds. The files go into the real index before git commits,
 * and git's lock is never held while a hook runs. So a kill leaves no lock, and an index that agrees with HEAD whether
 * or not the commit was made. Only when something else is staged too does git commit from a copy that lacks it.
 */
export class DraftIndex {
  /** For `git commit`, and the hooks that it runs. */
  env: Record<string, string> = {};
  readonly #git: Git;
  readonly #path: string;
  readonly #original: string;
  readonly #draft: string;
  #isStaged = false;

  private constructor(git: Git, path: string) {
    this.#git = git;
    this.#path = path;
    this.#draft = `${path}.tusk-${crypto.randomUUID()}`;
    this.#original = `${this.#draft}-original`;
  }

  static async of(git: Git): Promise<DraftIndex> {
    const path = resolve(git.cwd, await git.output(["rev-parse", "--git-path", "index"]));
    for (const copy of entriesOf(dirname(path)).filter((other) => basename(other).startsWith("index.tusk-"))) {
      if (Date.now() - (statOrNull(copy)?.ctime?.getTime() ?? Infinity) > ABANDONED_MS) removeIfPresent(copy);
    }
    return new DraftIndex(git, path);
  }

  /** The tree of `base` with the selected files changed and nothing else. The real index stays as it is. */
  async preview(selection: Selection, base: string): Promise<Draft> {
    copyIndex(this.#path, this.#draft);
    await this.#add(selection);
    return await this.#leaveOthersOut(selection, base);
  }

  /** Stages the files, until the commit is made or `unstage` is called. */
  async stage(selection: Selection, base: string): Promise<Draft> {
    await this.#replaceIndex(async () => {
      for (const copy of [this.#original, this.#draft]) copyIndex(this.#path, copy);
      await this.#add(selection);
      this.#isStaged = true;
      return this.#draft;
    });
    const draft = await this.#leaveOthersOut(selection, base);
    this.env = draft.leftOut.length > 0 ? { GIT_INDEX_FILE: this.#draft } : {};
    return draft;
  }

  /** Puts the index back as it was before `stage`. */
  async unstage(): Promise<void> {
    if (this.#isStaged) await this.#replaceIndex(() => Promise.resolve(this.#original));
    this.#isStaged = false;
  }

  /** Makes the real index agree with a new commit about `files`, which a hook may have changed in the copy. */
  async adopt(commit: string, files: readonly string[]): Promise<void> {
    if (this.env.GIT_INDEX_FILE === undefined) return;
    await this.#replaceIndex(async () => {
      copyIndex(this.#path, this.#draft);
      const wanted = new Set(files);
      await this.#revert((await this.#staged(commit)).filter(({ path }) => wanted.has(path)));
      return this.#draft;
    });
  }

  [Symbol.dispose](): void {
    for (const path of [this.#draft, `${this.#draft}.lock`, this.#original]) removeIfPresent(path);
  }

  async #add({ fromDisk }: Selection): Promise<void> {
    await this.#onDraft(["update-index", "--add", "--remove", "--replace", "-z", "--stdin"], fromDisk);
  }

  async #leaveOthersOut({ files, fromDisk }: Selection, base: string): Promise<Draft> {
    const selected = new Set(files);
    // A file cannot stay where a folder now is, nor the other way round.
    const written = new PathSet(fromDisk);
    const belongs = (path: string): boolean => selected.has(path) || written.overlaps(path);
    const { taken = [], left = [] } = Object.groupBy(
      await this.#staged(base),
      ({ path }) => belongs(path) ? "taken" : "left",
    );
    await this.#revert(left);
    const tree = await this.#onDraft(["write-tree"]);
    return { files: taken.map(({ path }) => path), selected: files, tree, leftOut: left.map(({ path }) => path) };
  }

  /** The paths in which the copy differs from a commit, each with its entry there. */
  async #staged(commit: string): Promise<{ path: string; entry: string }[]> {
    const raw = await this.#onDraft(["diff-index", "--cached", "--no-renames", "--raw", "-z", commit, "--"]);
    return inPairs(splitRecords(raw)).map(([summary, path]) => {
      const [mode, , blob] = summary.slice(1).split(" ");
      return { path, entry: `${mode} ${blob}\t${path}` };
    });
  }

  async #revert(staged: readonly { entry: string }[]): Promise<void> {
    if (staged.length > 0) {
      await this.#onDraft(
        ["update-index", "-z", "--index-info"],
        staged.map(({ entry }) => entry),
      );
    }
  }

  /** Holds git's lock while `build` runs, then makes the file that it names the index. */
  async #replaceIndex(build: () => Promise<string>): Promise<void> {
    const lock = `${this.#path}.lock`;
    for (let waited = 0; !tryToCreate(lock); waited += LOCK_POLL_MS) {
      if (waited >= LOCK_WAIT_MS) {
        const hint = `Let it finish and commit again. If none is running, remove ${lock}`;
        throw new TuskError("refused", "Another git process has locked the index.", { hint });
      }
      await new Promise((resume) => setTimeout(resume, LOCK_POLL_MS));
    }
    try {
      const built = await build();
      // A repository has no index until something is first staged.
      if (!exists(built)) return [this.#path, lock].forEach(removeIfPresent);
      copyIndex(built, lock);
      Deno.renameSync(lock, this.#path);
    } catch (error) {
      removeIfPresent(lock);
      throw error;
    }
  }

  #onDraft(args: readonly string[], records?: readonly string[]): Promise<string> {
    return this.#git.output(args, { env: { GIT_INDEX_FILE: this.#draft }, input: records && joinRecords(records) });
  }
}

function tryToCreate(path: string): boolean {
  try {
    Deno.openSync(path, { write: true, createNew: true }).close();
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.AlreadyExists) return false;
    throw error;
  }
}
