import { join } from "node:path";
import { TuskError } from "../platform/errors.ts";
import { splitLines } from "../platform/fs/text-file.ts";
import { runProcess } from "../platform/process.ts";
import type { Assets } from "./assets.ts";

const SCRIPT = "client/main.ts";
const STYLES = "styles/main.css";

/** The part of `deno info --json` that says which npm packages a module needs. */
interface ModuleGraph {
  modules: { npmPackage?: string }[];
  npmPackages: Record<string, { name: string; version: string; dependencies: string[]; localPath: string }>;
}

/** Bundles the browser's sources, which lie beside this file. Only a checkout can do so. */
export async function buildAssets(): Promise<Assets> {
  const bundle = (entry: string): Promise<string> => deno("bundle", "--platform=browser", "--minify", entry);
  const [script, styles, notices] = await Promise.all([bundle(SCRIPT), bundle(STYLES), licenceNotices(SCRIPT)]);
  return { script, styles, notices };
}

/** The licence of each npm package that a module needs, however indirectly. */
async function licenceNotices(entry: string): Promise<string> {
  const { modules, npmPackages }: ModuleGraph = JSON.parse(await deno("info", "--json", entry));
  const needed = new Set(modules.flatMap((module) => module.npmPackage ?? []));
  for (const id of needed) npmPackages[id]?.dependencies.forEach((dependency) => needed.add(dependency));
  const packages = [...needed].sort().flatMap((id) => npmPackages[id] ?? []);
  return packages.map(({ name, version, localPath }) => `${name} ${version}\n\n${licenceIn(localPath)}`).join("\n\n");
}

function licenceIn(folder: string): string {
  const names = [...Deno.readDirSync(folder)]
    .filter(({ name, isFile }) => isFile && /^(licen[cs]e|copying|notice)/i.test(name))
    .map(({ name }) => name);
  if (names.length > 0) {
    return names.sort().map((name) => Deno.readTextFileSync(join(folder, name)).trim()).join("\n\n");
  }
  throw new TuskError("failed", `The package in ${folder} has no licence file to put in the dashboard.`, {
    hint: "Use a package that ships its licence.",
  });
}

async function deno(command: string, ...args: string[]): Promise<string> {
  const options = { cwd: import.meta.dirname as string, env: { NO_COLOR: "1" } };
  const { code, stdout, stderr } = await runProcess(Deno.execPath(), [command, "--quiet", ...args], options);
  if (code === 0) return stdout;
  throw new TuskError("failed", `deno ${command} failed on the dashboard's sources.`, { details: splitLines(stderr) });
}
