import { messageOf, TuskError } from "./errors.ts";

/**
 * git's output, for the rare question that must be answered before anything can be awaited. Null when git says no
 * with status 1. Any other failure is a `failed` error.
 */
export function askGitSync(cwd: string, args: readonly string[]): Uint8Array | null {
  let details: string[];
  try {
    const { code, stdout, stderr } = new Deno.Command("git", { args: [...args], cwd, stdin: "null" }).outputSync();
    if (code <= 1) return code === 0 ? stdout : null;
    details = new TextDecoder().decode(stderr).trim().split("\n");
  } catch (error) {
    details = [messageOf(error)];
  }
  throw new TuskError("failed", `git ${args[0]} failed.`, { details });
}

export function gitLinesSync(cwd: string, args: readonly string[]): string[] {
  return new TextDecoder().decode(askGitSync(cwd, args) ?? undefined).split("\n").filter(Boolean);
}
