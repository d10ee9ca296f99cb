import { dirname } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists, isDirectory, replaceFile, statOrNull } from "../../../platform/fs/files.ts";
import { destinationOf, isLink, isProjectPath, shownPath } from "../../../platform/fs/locations.ts";
import { encodeLike, type UserFile } from "../../../platform/fs/user-file.ts";

export interface FileChange {
  readonly path: string;
  readonly action: "created" | "updated" | "removed";
  readonly content?: string | Uint8Array;
}

/** Something that tusk would have written, had it not been the user's. */
export interface Kept {
  readonly path: string;
  readonly reason: string;
}

/** What set-up will do to a project's files. All of it is worked out first, so a refusal leaves nothing half done. */
export class Plan {
  readonly root: string;
  readonly changes: FileChange[] = [];
  readonly kept: Kept[] = [];
  readonly warnings: string[] = [];

  constructor(root: string) {
    this.root = Deno.realPathSync(root);
  }

  /** Where a write to `path` would land. Null, and noted as kept, when a link leads out of the project. */
  reach(path: string): string | null {
    const destination = destinationOf(path);
    if (isProjectPath(this.root, destination)) return destination;
    this.keep(path, "it links to a place outside the project");
    return null;
  }

  /** Whether something will be at `path` once the plan so far is applied. */
  has(path: string): boolean {
    const pending = this.pending(path);
    return pending ? pending.content !== undefined : exists(path);
  }

  /** The bytes that a file will hold once the plan so far is applied. Null when it will be no file. */
  read(path: string): Uint8Array | null {
    const pending = this.pending(path);
    if (!pending) return statOrNull(path)?.isFile ? Deno.readFileSync(path) : null;
    return typeof pending.content === "string" ? new TextEncoder().encode(pending.content) : pending.content ?? null;
  }

  pending(path: string): FileChange | undefined {
    return this.changes.find((change) => change.path === path);
  }

  /** Replaces whatever was planned for `path` before, as `remove` does. */
  write(path: string, content: string | Uint8Array): void {
    requireRoomFor(path);
    this.#forget(path);
    if (holds(path, content)) return;
    this.changes.push({ path, action: exists(path) ? "updated" : "created", content });
  }

  remove(path: string): void {
    this.#forget(path);
    if (exists(path) || isLink(path)) this.changes.push({ path, action: "removed" });
  }

  #forget(path: string): void {
    const index = this.changes.findIndex((change) => change.path === path);
    if (index !== -1) this.changes.splice(index, 1);
  }

  keep(path: string, reason: string): void {
    this.kept.push({ path, reason });
  }

  shown(path: string): string {
    return shownPath(this.root, path);
  }

  /** The plan as commands report it, with paths from the root. */
  summary(): { files: Pick<FileChange, "path" | "action">[]; kept: Kept[] } {
    return {
      files: this.changes.map(({ path, action }) => ({ path: this.shown(path), action })),
      kept: this.kept.map(({ path, reason }) => ({ path: this.shown(path), reason })),
    };
  }

  apply(): void {
    for (const { path, content } of this.changes) {
      if (content === undefined) Deno.removeSync(path);
      else replaceFile(path, content);
    }
  }
}

function holds(path: string, content: string | Uint8Array): boolean {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const info = statOrNull(path);
  if (!info?.isFile || info.size !== bytes.length) return false;
  return Deno.readFileSync(path).every((byte, index) => byte === bytes[index]);
}

function requireRoomFor(path: string): void {
  let folder = dirname(path);
  while (!exists(folder)) folder = dirname(folder);
  if (isDirectory(folder)) return;
  const hint = "Move it away, then run the command again.";
  throw new TuskError("invalid", `${folder} is a file, but tusk needs a folder there.`, { hint });
}

/** Saves what is left of a file without tusk's part. One that tusk created goes when nothing is left. */
export function planRemainder(plan: Plan, file: UserFile, text: string, wasCreated: boolean): void {
  if (wasCreated && text === "") plan.remove(file.path);
  else plan.write(file.path, encodeLike(file, text));
}
