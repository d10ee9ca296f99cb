import { join } from "node:path";
import { removeIfPresent, replaceFile, statOrNull } from "../../platform/fs/files.ts";
import { isCheckout } from "../../platform/git-files.ts";
import { Git } from "../../platform/git.ts";
import { uncommittedWork } from "../git/own-files.ts";
import { commonDirectory, resolveCommit } from "../git/repository.ts";

/** How a check is run. A test command and a trusted spec are both `shell`, so one's pass serves the other. */
export type CheckKind = "shell" | "sandbox" | "file" | "untrusted-file";

/** Dependencies and tools change under a tree, so a pass does not count for ever. */
const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

/** The checks that have passed on one git tree, with no other file in sight. All worktrees share them. */
export class Passes {
  readonly #folder: string;
  readonly #tree: string;

  constructor(gitFolder: string, tree: string) {
    this.#folder = join(gitFolder, "tusk", "passes");
    this.#tree = tree;
  }

  static async ofTree(git: Git, revision: string): Promise<Passes> {
    return new Passes(await commonDirectory(git), await git.output(["rev-parse", "--verify", `${revision}^{tree}`]));
  }

  /** Those of HEAD. Undefined where the checkout has uncommitted work, since a check would then prove nothing of it. */
  static async ofCheckout(checkout: string): Promise<Passes | undefined> {
    const git = new Git(checkout);
    if (!isCheckout(checkout) || await resolveCommit(git, "HEAD") === null) return undefined;
    return (await uncommittedWork(git)).length === 0 ? Passes.ofTree(git, "HEAD") : undefined;
  }

  /** What the check printed when it passed. Undefined when it has not. */
  async recall(kind: CheckKind, command: string): Promise<string | undefined> {
    const path = await this.#pathOf(kind, command);
    return isFresh(path) ? Deno.readTextFileSync(path) : undefined;
  }

  /** A failure cancels an earlier pass. */
  async record(
    kind: CheckKind,
    command: string,
    { passed, output }: { passed: boolean; output: string },
  ): Promise<void> {
    const path = await this.#pathOf(kind, command);
    try {
      if (!passed) return removeIfPresent(path);
      replaceFile(path, output);
      const all = [...Deno.readDirSync(this.#folder)].map(({ name }) => join(this.#folder, name));
      for (const old of all.filter((other) => !isFresh(other))) removeIfPresent(old);
    } catch {
      // git's folder is read-only in Codex's sandbox. The check then runs again.
    }
  }

  async #pathOf(kind: CheckKind, command: string): Promise<string> {
    const key = new TextEncoder().encode(JSON.stringify([this.#tree, kind, command.trim()]));
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", key));
    return join(this.#folder, Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join(""));
  }
}

function isFresh(path: string): boolean {
  return Date.now() - (statOrNull(path)?.mtime?.getTime() ?? 0) < KEPT_MS;
}
