import { resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { PathSet } from "../../../platform/fs/containment.ts";
import { removeIfPresent, statOrNull } from "../../../platform/fs/files.ts";
import { type Git, joinRecords, splitRecords } from "../../../platform/git.ts";
import { runOnPaths } from "../../git/changes.ts";
import { inPairs } from "./git-paths.ts";
import type { Selection } from "./selection.ts";

const LOCK_WAIT_MS = 5_000;
const LOCK_POLL_MS = 50;

/** What a draft holds. */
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
 * A checkout's index, held by git's own lock so that no other commit can come between. The commit is built in a
 * draft copy, and the real index changes only once that commit exists. Disposing of it lets go.
 */
export class LockedIndex {
  /** Makes git, and the hooks that it runs, use the draft. */
  readonly env: Record<string, string>;
  readonly #git: Git;
  readonly #path: string;
  readonly #draft: string;

  private constructor(git: Git, path: string) {
    this.#git = git;
    this.#path = path;
    this.#draft = `${path}.tusk-${Deno.pid}`;
    this.env = { GIT_INDEX_FILE: this.#draft };
  }

  static async take(git: Git): Promise<LockedIndex> {
    const path = resolve(git.cwd, await git.output(["rev-parse", "--git-path", "index"]));
    for (let waited = 0; !tryToCreate(`${path}.lock`); waited += LOCK_POLL_MS) {
      if (waited >= LOCK_WAIT_MS) {
        const hint = `Let it finish and commit again. If none is running, remove ${path}.lock`;
        throw new TuskError("refused", "Another git process has locked the index.", { hint });
      }
      await new Promise((resume) => setTimeout(resume, LOCK_POLL_MS));
    }
    return new LockedIndex(git, path);
  }

  /** Starts the draft afresh, as `base` with the selected files changed and nothing else. */
  async draft({ files, fromDisk }: Selection, base: string): Promise<Draft> {
    this.#copyToDraft();
    await this.#onDraft(["update-index", "--add", "--remove", "--replace", "-z", "--stdin"], fromDisk);

    const raw = await this.#onDraft(["diff-index", "--cached", "--no-renames", "--raw", "-z", base, "--"]);
    const staged = inPairs(splitRecords(raw)).map(([summary, path]) => {
      const [mode, , blob] = summary.slice(1).split(" ");
      return { path, entryInBase: `${mode} ${blob}\t${path}` };
    });
    const selected = new Set(files);
    // A file cannot stay where a folder now is, nor the other way round.
    const written = new PathSet(fromDisk);
    const belongs = (path: string): boolean => selected.has(path) || written.overlaps(path);
    const { taken = [], left = [] } = Object.groupBy(staged, ({ path }) => belongs(path) ? "taken" : "left");
    if (left.length > 0) {
      await this.#onDraft(["update-index", "-z", "--index-info"], left.map(({ entryInBase }) => entryInBase));
    }
    const tree = await this.#onDraft(["write-tree"]);
    return { files: taken.map(({ path }) => path), selected: files, tree, leftOut: left.map(({ path }) => path) };
  }

  /** Makes the real index agree with a new commit about `files`. Its other entries stay as they are. */
  async adopt(commit: string, files: readonly string[]): Promise<void> {
    this.#copyToDraft();
    await runOnPaths(this.#git, ["reset", "--quiet", commit], files, { env: this.env });
    Deno.renameSync(this.#draft, this.#path);
  }

  [Symbol.dispose](): void {
    for (const path of [this.#draft, `${this.#draft}.lock`, `${this.#path}.lock`]) removeIfPresent(path);
  }

  #copyToDraft(): void {
    removeIfPresent(this.#draft);
    const original = statOrNull(this.#path);
    if (!original) return;
    Deno.copyFileSync(this.#path, this.#draft);
    // git goes by the index's own time to notice a file that was edited in the instant it was staged.
    if (original.mtime) Deno.utimeSync(this.#draft, original.mtime, original.mtime);
  }

  #onDraft(args: readonly string[], records?: readonly string[]): Promise<string> {
    return this.#git.output(args, { env: this.env, input: records && joinRecords(records) });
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
