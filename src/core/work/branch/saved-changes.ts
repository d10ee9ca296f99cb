import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { FileTree } from "../../../platform/fs/file-tree.ts";
import { exists, removeIfPresent, replaceFile } from "../../../platform/fs/files.ts";
import { type Git, joinRecords } from "../../../platform/git.ts";
import { isDatabaseFile } from "../../config/database-files.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { type Changes, revertPaths, runOnPaths } from "../../git/changes.ts";
import { readChangesByOwner } from "../../git/own-files.ts";
import { gitDirectory, resolveCommit } from "../../git/repository.ts";
import {
  dropEntry,
  findSetAside,
  recoveryCommand,
  type SetAside,
  STASH_IDENTITY,
  storeEntry,
} from "../../git/set-aside.ts";

/** What is saved. */
interface Contents {
  head: string;
  changed: string[];
  untracked: string[];
  /** The paths that had a file on disk, and so have a copy. */
  files: string[];
  /** Untracked folders. One that was empty would otherwise go with the last file that the tests wrote in it. */
  folders: string[];
}

const LEFTOVERS_KEPT_MS = 14 * 24 * 60 * 60 * 1000;

/**
 * Holds a checkout's uncommitted work while something runs on a clean HEAD.
 * The work comes back from plain copies of the files and the index, since a trip through git can change line endings
 * and permissions. A stash entry holds it as well, because the stash is where people look after a crash.
 */
export class SavedChanges {
  readonly #git: Git;
  readonly #paths: ProjectPaths;
  readonly #checkout: FileTree;
  readonly #gitFolder: FileTree;
  readonly #held: FileTree;
  readonly #copies: FileTree;
  readonly #leftovers: FileTree;
  readonly #leftoversOfAllRuns: string;

  private constructor(git: Git, gitFolder: string, paths: ProjectPaths, cwd: string) {
    this.#git = git;
    this.#paths = paths;
    this.#checkout = new FileTree(git.cwd, cwd);
    this.#gitFolder = new FileTree(gitFolder);
    this.#held = new FileTree(join(gitFolder, "tusk-precheck", "held"));
    this.#copies = new FileTree(join(this.#held.root, "files"));
    this.#leftoversOfAllRuns = join(gitFolder, "tusk-precheck", "leftovers");
    this.#leftovers = new FileTree(join(this.#leftoversOfAllRuns, String(Date.now())));
  }

  static async of(git: Git, paths: ProjectPaths, cwd: string): Promise<SavedChanges> {
    return new SavedChanges(git, await gitDirectory(git), paths, cwd);
  }

  /** The stash entry of work that is saved now. */
  async entry(): Promise<SetAside | null> {
    const [newest] = await findSetAside(this.#git, this.#message);
    return newest ?? null;
  }

  /** The checkout's changes, less what must stay where it is: tusk's own files, and nested repositories. */
  async changes(): Promise<Changes> {
    const stays = (path: string): boolean => path.endsWith("/") || isDatabaseFile(this.#paths, this.#git.cwd, path);
    return (await readChangesByOwner(this.#git, stays)).user;
  }

  /** Saves the work. The checkout does not change until `clear`. */
  async save(head: string, { changed, untracked }: Changes): Promise<void> {
    removeIfPresent(this.#held.root);
    this.#forgetOldLeftovers();
    // Whatever stands where HEAD has a file is saved too, even if it is ignored. A submodule is left alone.
    const displaced = changed.filter((path) => !exists(join(this.#git.cwd, path, ".git")))
      .flatMap((path) => this.#checkout.filesInTheWayOf(path));
    const files = [...new Set([...displaced, ...untracked])];
    const others = await this.#git.records(["ls-files", "-z", "--others", "--directory", "--exclude-standard"]);
    const folders = others.filter((path) => path.endsWith("/"));
    for (const path of files) this.#checkout.copyTo(this.#copies, path);
    if (this.#gitFolder.hasFile("index")) this.#gitFolder.copyTo(this.#held, "index");
    replaceFile(this.#contentsFile, JSON.stringify({ head, changed, untracked, files, folders } satisfies Contents));
    if (changed.length + untracked.length === 0) return;
    await storeEntry(this.#git, { hash: await this.#stashCommit(head, untracked), message: this.#message });
  }

  async clear({ changed, untracked }: Changes): Promise<void> {
    for (const path of untracked) this.#checkout.remove(path);
    await revertPaths(this.#git, changed);
  }

  /**
   * Makes files and index as they were saved, and drops the copies. Safe to repeat.
   * What was written meanwhile might be a person's edit, so it is moved to a folder, which is returned.
   */
  async putBack(): Promise<string | null> {
    const entry = await this.entry();
    const contents = exists(this.#contentsFile) ? JSON.parse(Deno.readTextFileSync(this.#contentsFile)) : null;
    if (contents === null || contents.head !== await resolveCommit(this.#git, "HEAD")) {
      if (entry === null) return null;
      throw new TuskError("refused", "The checkout has moved on since your edits were set aside.", {
        hint: `They are in the stash. Get them back with \`${recoveryCommand(entry)}\`, then drop that entry.`,
      });
    }
    await this.#restore(contents);
    if (entry) await dropEntry(this.#git, entry);
    removeIfPresent(this.#held.root);
    return exists(this.#leftovers.root) ? this.#leftovers.root : null;
  }

  async #restore({ changed, untracked, files, folders }: Contents): Promise<void> {
    // Unstaged first, so that an ignored file which the tests staged is not taken for one that they wrote.
    await runOnPaths(this.#git, ["reset", "--quiet"], (await this.changes()).staged);
    const { changed: writtenSince } = await this.changes();
    writtenSince.filter((path) => this.#checkout.hasFile(path)).forEach((path) => this.#moveToLeftovers(path));
    await revertPaths(this.#git, writtenSince);

    for (const path of changed) this.#checkout.remove(path);
    for (const path of files) {
      this.#checkout.filesInTheWayOf(path).forEach((other) => this.#moveToLeftovers(other));
      this.#copies.copyTo(this.#checkout, path);
    }
    // With their old times, edits would look older than what the tests built from HEAD, and not be built again.
    for (const path of changed.filter((path) => this.#checkout.stat(path)?.isFile)) {
      Deno.utimeSync(join(this.#git.cwd, path), new Date(), new Date());
    }
    if (this.#held.hasFile("index")) {
      replaceFile(join(this.#gitFolder.root, "index"), Deno.readFileSync(join(this.#held.root, "index")));
    }

    // Only now are the user's own ignore rules back in force.
    const known = new Set([...untracked, ...files]);
    const strays = (await this.changes()).untracked.filter((path) => !known.has(path));
    strays.forEach((path) => this.#moveToLeftovers(path));
    for (const folder of folders) Deno.mkdirSync(join(this.#git.cwd, folder), { recursive: true });
  }

  #moveToLeftovers(path: string): void {
    if (!this.#leftovers.hasFile(path)) this.#checkout.copyTo(this.#leftovers, path);
    this.#checkout.remove(path);
  }

  #forgetOldLeftovers(): void {
    if (!exists(this.#leftoversOfAllRuns)) return;
    for (const { name } of Deno.readDirSync(this.#leftoversOfAllRuns)) {
      if (Date.now() - Number(name) > LEFTOVERS_KEPT_MS) removeIfPresent(join(this.#leftoversOfAllRuns, name));
    }
  }

  /** A commit in the shape that `git stash apply` takes, built in a scratch index. */
  async #stashCommit(head: string, untracked: readonly string[]): Promise<string> {
    const scratch = new FileTree(join(this.#held.root, "scratch"));
    Deno.mkdirSync(scratch.root);
    if (this.#held.hasFile("index")) this.#held.copyTo(scratch, "index");
    const env = { ...STASH_IDENTITY, GIT_INDEX_FILE: join(scratch.root, "index") };
    const run = (args: string[], input?: string): Promise<string> => this.#git.output(args, { env, input });
    const commit = async (...parents: string[]): Promise<string> => {
      const ancestry = parents.flatMap((parent) => ["-p", parent]);
      return run(["commit-tree", "--no-gpg-sign", ...ancestry, "-m", this.#message, await run(["write-tree"])]);
    };
    const staged = await commit(head);
    await run(["add", "--update"]);
    await run(["update-index", "--add", "--replace", "-z", "--stdin"], joinRecords(untracked));
    return commit(head, staged);
  }

  get #contentsFile(): string {
    return join(this.#held.root, "contents.json");
  }

  /** git folds runs of white space in a stash message. */
  get #message(): string {
    return `tusk-precheck: edits of ${this.#git.cwd}`.replace(/\s+/g, " ").trim();
  }
}
