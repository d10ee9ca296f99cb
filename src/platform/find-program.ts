import { delimiter, isAbsolute, join } from "node:path";
import { realPathOrNull } from "./fs/files.ts";

/** A relative entry of PATH is passed over: it could name a program in the repository. */
export function findProgram(name: string): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find((path) => realPathOrNull(path) !== null);
}
