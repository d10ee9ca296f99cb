import { messageOf } from "../errors.ts";

const OPENERS: Partial<Record<typeof Deno.build.os, string>> = { darwin: "open", windows: "explorer" };
export const OPENER: string = OPENERS[Deno.build.os] ?? "xdg-open";

/** An opener that has not failed by now is taken to be showing the file. */
const PATIENCE_MS = 1_000;

/**
 * Shows a URL, or a file by its absolute path, in the desktop's program for it. Returns why it could not, or null.
 * Not through `runProcess`: the opener may stay for as long as the browser does, and both must outlive tusk.
 */
export async function openFile(path: string, searchPath: string | undefined): Promise<string | null> {
  let opener: Deno.ChildProcess;
  try {
    const streams = { stdin: "null", stdout: "null", stderr: "null" } as const;
    const env = searchPath === undefined ? undefined : { PATH: searchPath };
    opener = new Deno.Command(OPENER, { args: [path], env, detached: true, ...streams }).spawn();
  } catch (error) {
    return error instanceof Deno.errors.NotFound ? `${OPENER} is not installed` : messageOf(error);
  }
  const patience = Promise.withResolvers<null>();
  const timer = setTimeout(() => patience.resolve(null), PATIENCE_MS);
  const status = await Promise.race([opener.status, patience.promise]);
  clearTimeout(timer);
  if (status === null) opener.unref();
  // Windows' explorer exits with 1 even when it succeeds.
  if (status === null || status.success || Deno.build.os === "windows") return null;
  return `${OPENER} exited with status ${status.code}`;
}
