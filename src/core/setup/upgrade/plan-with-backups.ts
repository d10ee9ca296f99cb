import { dirname, join } from "node:path";
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Plan } from "../install/plan.ts";

/** A plan that also replaces or takes away files that may hold the user's edits. Each is saved in `backup` first. */
export class PlanWithBackups {
  readonly plan: Plan;
  readonly backup: string;
  /** Files that leave their place whole, though a new one may take it. */
  readonly moved = new Set<string>();
  /** The file that returns to a moved one's place, by that one's path. */
  readonly restored = new Map<string, string>();
  readonly #saved = new Set<string>();

  constructor(plan: Plan, backup: string) {
    this.plan = plan;
    this.backup = backup;
  }

  get savesAnything(): boolean {
    return this.#saved.size > 0;
  }

  /** Has a file backed up that the plan edits. */
  save(path: string): void {
    this.#saved.add(path);
  }

  move(path: string): void {
    this.save(path);
    this.moved.add(path);
    this.plan.remove(path);
  }

  /** Puts `source` in the place of `path`, in one step and with its permissions. */
  restore(path: string, source: string): void {
    this.save(path);
    this.restored.set(path, source);
  }

  /** No file changes until every backup is made. */
  apply(): void {
    try {
      for (const path of this.#saved) this.#copy(path);
      for (const [path, source] of this.restored) Deno.renameSync(source, path);
      this.plan.apply();
    } catch (cause) {
      const saved = this.savesAnything ? ` Any old file that it changed is saved in ${this.backup}` : "";
      throw new TuskError("failed", `The upgrade stopped: ${messageOf(cause)}`, {
        hint: phrase`Make that path writable, then run ${tusk("upgrade")} again to finish.${saved}`,
        cause,
      });
    }
    for (const { path, action } of this.plan.changes) if (action === "removed") this.#removeEmptyFolders(dirname(path));
  }

  #copy(path: string): void {
    // A folder named .git would make the backup look like a broken repository.
    const copy = join(this.backup, this.plan.shown(path).replace(/^\.git\//, "git/"));
    Deno.mkdirSync(dirname(copy), { recursive: true });
    Deno.copyFileSync(path, copy);
  }

  /** Top folders stay, since they show which agents the project uses. So do git's, and a link's likely target. */
  #removeEmptyFolders(folder: string): void {
    const shown = this.plan.shown(folder);
    if (!shown.includes("/") || shown.startsWith(".git/") || shown.endsWith("/skills")) return;
    try {
      Deno.removeSync(folder);
    } catch {
      return; // It still holds something, or went with an earlier file.
    }
    this.#removeEmptyFolders(dirname(folder));
  }
}
