// What a build needs to know of the npm packages in Deno's cache. Only a checkout runs this.
import { join } from "node:path";
import { TuskError } from "../platform/errors.ts";
import { splitLines } from "../platform/fs/text-file.ts";
import { runProcess } from "../platform/process.ts";

export interface NpmPackage {
  name: string;
  version: string;
  localPath: string;
  dependencies: NpmPackage[];
}

/** The part of `deno info --json` that says which npm packages a module needs. */
interface ModuleGraph {
  modules: { npmPackage?: string }[];
  npmPackages: Record<string, Omit<NpmPackage, "dependencies"> & { dependencies: string[] }>;
}

/** The packages that a module's own sources import. Deno downloads any that it lacks. */
export async function packagesImportedBy(entry: string): Promise<NpmPackage[]> {
  const { modules, npmPackages }: ModuleGraph = JSON.parse(await runDeno("info", "--json", entry));
  const byId = new Map(
    Object.entries(npmPackages).map(([id, found]): [string, NpmPackage] => {
      return [id, { ...found, dependencies: [] }];
    }),
  );
  const lookUp = (ids: readonly string[]): NpmPackage[] => ids.flatMap((id) => byId.get(id) ?? []);
  for (const [id, found] of byId) found.dependencies = lookUp(npmPackages[id]?.dependencies ?? []);
  return [...new Set(lookUp(modules.flatMap((module) => module.npmPackage ?? [])))];
}

export function withDependencies(packages: readonly NpmPackage[]): NpmPackage[] {
  const all = new Set(packages);
  for (const { dependencies } of all) dependencies.forEach((dependency) => all.add(dependency));
  return [...all];
}

/** Each package's name and version, then its licence in its own words. */
export function licenceNotices(packages: readonly NpmPackage[]): string {
  const notices = packages.map(({ name, version, localPath }) => `${name} ${version}\n\n${licenceIn(localPath)}`);
  return notices.sort().join("\n\n");
}

function licenceIn(folder: string): string {
  const read = (pattern: RegExp): string =>
    [...Deno.readDirSync(folder)]
      .filter(({ name, isFile }) => isFile && pattern.test(name))
      .map(({ name }) => name).sort()
      .map((name) => Deno.readTextFileSync(join(folder, name)).trim()).join("\n\n");
  // Some older packages have their licence only as the last section of the README.
  const licence = read(/^(licen[cs]e|copying|notice)/i) || /^#+ licen[cs]e\b.*\n([^]+)/im.exec(read(/^readme/i))?.[1];
  if (licence) return licence.trim();
  throw new TuskError("failed", `The package in ${folder} has no licence to ship with it.`, {
    hint: "Use a package that includes its licence.",
  });
}

/** Runs one of Deno's own commands in this folder, and returns what it printed. */
export async function runDeno(command: string, ...args: string[]): Promise<string> {
  const options = { cwd: import.meta.dirname as string, env: { NO_COLOR: "1" } };
  const { code, stdout, stderr } = await runProcess(Deno.execPath(), [command, "--quiet", ...args], options);
  if (code === 0) return stdout;
  throw new TuskError("failed", `deno ${command} failed on ${args.at(-1)}.`, { details: splitLines(stderr) });
}
