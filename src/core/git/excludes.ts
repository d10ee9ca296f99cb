// git's info/exclude: ignore rules of one clone, which hold on every branch and in every worktree.
import { join } from "node:path";
import { exists, replaceFile } from "../../platform/fs/files.ts";

/** The rule that matches just this path from the top. */
export function literalPattern(path: string): string {
  return `/${path.replace(/[\\*?[ ]/g, "\\$&")}`;
}

export function addExcludes(gitFolder: string, patterns: readonly string[]): void {
  const text = readExcludes(gitFolder);
  const missing = patterns.filter((pattern) => !text.split(/\r?\n/).includes(pattern));
  if (missing.length === 0) return;
  Deno.mkdirSync(join(gitFolder, "info"), { recursive: true });
  const lines = `${/(^|\n)$/.test(text) ? "" : "\n"}${missing.join("\n")}\n`;
  Deno.writeTextFileSync(join(gitFolder, "info", "exclude"), lines, { append: true });
}

export function removeExcludes(gitFolder: string, patterns: readonly string[]): void {
  const text = readExcludes(gitFolder);
  const kept = text.split("\n").filter((line) => !patterns.includes(line)).join("\n");
  // Writing would spoil a line that is not UTF-8.
  if (kept !== text && !text.includes("\ufffd")) replaceFile(join(gitFolder, "info", "exclude"), kept);
}

function readExcludes(gitFolder: string): string {
  const path = join(gitFolder, "info", "exclude");
  return exists(path) ? Deno.readTextFileSync(path) : "";
}
