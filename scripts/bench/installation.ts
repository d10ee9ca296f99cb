import { dirname, join } from "node:path";
import { isDirectory } from "../../src/platform/fs/files.ts";
import { ROOT } from "../script.ts";
import { mustRun } from "./programs.ts";

/** Packs this checkout and installs it under `folder`, as a user would. Returns the path of the command. */
export async function installPackage(folder: string): Promise<string> {
  const place = { cwd: ROOT, env: Deno.env.toObject() };
  const packed = await mustRun(["npm", "pack", "--silent", "--pack-destination", folder], place);
  const tarball = join(folder, packed.trim().split("\n").at(-1) ?? "");
  const prefix = join(folder, "prefix");
  await mustRun(["npm", "install", "--global", "--prefer-offline", "--prefix", prefix, tarball], place);
  return join(prefix, "bin", "tusk");
}

/** The deno that an npm install of tusk runs on. For any other form of tusk, the one that runs this script. */
export function denoOf(tusk: string): string {
  if (!tusk.includes("/")) return Deno.execPath();
  const platforms = join(dirname(Deno.realPathSync(tusk)), "..", "node_modules", "@deno");
  const [platform] = isDirectory(platforms) ? Deno.readDirSync(platforms) : [];
  return platform ? join(platforms, platform.name, "deno") : Deno.execPath();
}
