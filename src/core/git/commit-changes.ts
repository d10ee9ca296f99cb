import { Git } from "../../platform/git.ts";
import type { Commit } from "./task-commits.ts";

export interface FileChange {
  path: string;
  /** Its name before a rename. */
  oldPath: string | null;
  /** Both are 0 for a binary file. */
  added: number;
  removed: number;
}

export interface ChangedCommit extends Commit {
  /** Who wrote it and when, which a rebase and a cherry-pick keep. */
  authorship: string;
  files: FileChange[];
}

/** The commits, in the order given, each with what it changed. A merge changes nothing of its own. */
export async function withChanges(checkout: string, commits: readonly Commit[]): Promise<ChangedCommit[]> {
  if (commits.length === 0) return [];
  const layout = ["-z", "--no-notes", "--format=%H %at %ae", "--numstat", "--root", "--find-renames", "--no-textconv"];
  const input = commits.map(({ hash }) => `${hash}\n`).join("");
  const log = await new Git(checkout).records(["log", "--no-walk", "--stdin", ...layout], { input });
  const changes = parseLog(log);
  return commits.map((commit) => ({ ...commit, authorship: "", files: [], ...changes.get(commit.hash) }));
}

/** The distinct paths that the commits changed, sorted. A renamed file goes by its new name. */
export function changedPaths(commits: readonly ChangedCommit[]): string[] {
  return [...new Set(commits.flatMap(({ files }) => files.map(({ path }) => path)))].sort();
}

function parseLog(log: readonly string[]): Map<string, Pick<ChangedCommit, "authorship" | "files">> {
  const changes = new Map<string, Pick<ChangedCommit, "authorship" | "files">>();
  const fields = log.values();
  const nextField = (): string => fields.next().value ?? "";
  let files: FileChange[] = [];
  for (const field of fields) {
    const [isFile, added, removed, name] = /^\n?(\d+|-)\t(\d+|-)\t(.*)$/s.exec(field) ?? [];
    if (isFile) {
      // A rename has no name here: its two names follow as fields of their own.
      const oldPath = name ? null : nextField();
      files.push({ path: name || nextField(), oldPath, added: Number(added) || 0, removed: Number(removed) || 0 });
    } else {
      const [hash = "", ...authorship] = field.trim().split(" ");
      files = [];
      changes.set(hash, { authorship: authorship.join(" "), files });
    }
  }
  return changes;
}
