import { resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { statOrNull } from "../../../platform/fs/files.ts";
import type { Context } from "../../context.ts";

export const ROOT = { type: "string", optional: true, help: "The folder to scan. Default: the current one" } as const;

export function folderToScan(context: Context, root = "."): string {
  const path = resolve(context.host.cwd, root);
  const found = statOrNull(path);
  if (found?.isDirectory) return path;
  throw new TuskError("invalid", found ? `${root} is not a folder.` : `No such folder: ${root}`, {
    hint: "Name the project's folder, or leave it out to scan the current one.",
  });
}
