import { join } from "node:path";
import { messageOf } from "../../../platform/errors.ts";
import { decodeSource } from "../../../platform/fs/text-file.ts";
import { type Confidence, DOMAIN_RULES, type DomainRule, type Ecosystem } from "./domains.ts";
import { DEPENDENCY_LISTS, MANIFESTS } from "./manifests.ts";

export interface DetectedDomain {
  name: string;
  confidence: Confidence;
  signals: string[];
}

export interface CodebaseScan {
  manifests: string[];
  detected_domains: DetectedDomain[];
}

interface Dependency {
  name: string;
  ecosystem: Ecosystem;
  file: string;
}

/** Suggests domains from a project's folders and dependencies. A manifest that cannot be read goes to `warn`. */
export async function scanCodebase(root: string, warn: (message: string) => void = () => {}): Promise<CodebaseScan> {
  const dependencies = await readDependencies(root, warn);
  const domains = new Map<string, DetectedDomain>();
  for (const rule of DOMAIN_RULES) {
    const signals = [...folderSignals(root, rule), ...dependencySignals(dependencies, rule)];
    if (signals.length === 0) continue;
    const domain = domains.get(rule.domain) ?? { name: rule.domain, confidence: rule.confidence, signals: [] };
    domain.signals.push(...signals);
    domains.set(rule.domain, domain);
  }
  const manifests = Object.keys(MANIFESTS).filter((name) => find(root, name, "isFile") !== undefined);
  return { manifests, detected_domains: [...domains.values()] };
}

async function readDependencies(root: string, warn: (message: string) => void): Promise<Dependency[]> {
  let dependencies: Dependency[] = [];
  for (const [manifest, reader] of Object.entries({ ...MANIFESTS, ...DEPENDENCY_LISTS })) {
    const file = find(root, manifest, "isFile");
    if (reader === null || file === undefined) continue;
    try {
      const text = decodeSource(Deno.readFileSync(join(root, file)));
      if (text === null) throw new Error("It is not a text file.");
      const names = await reader.read(text);
      dependencies = dependencies.concat(names.map((name) => ({ name, ecosystem: reader.ecosystem, file })));
    } catch (error) {
      warn(`The dependencies in ${file} were left out; mend it and scan again. ${messageOf(error)}`);
    }
  }
  return dependencies;
}

function folderSignals(root: string, rule: DomainRule): string[] {
  const present = (paths: string | undefined): string[] =>
    words(paths).flatMap((path) => find(root, path, "isDirectory") ?? []);
  const holdsFolder = (path: string): boolean =>
    namesIn(join(root, path)).some((name) => !name.startsWith(".") && is(join(root, path, name), "isDirectory"));
  return [...present(rule.folders), ...present(rule.parents).filter(holdsFolder)].map((path) => `folder ${path}/`);
}

function dependencySignals(dependencies: readonly Dependency[], rule: DomainRule): string[] {
  const signals = new Map<string, string>();
  for (const { name, ecosystem, file } of dependencies) {
    const matches = (known: string): boolean => name === known || (ecosystem === "go" && name.endsWith(`/${known}`));
    if (signals.has(name) || !words(rule.packages?.[ecosystem]).some(matches)) continue;
    signals.set(name, `dependency ${name} in ${file}`);
  }
  return [...signals.values()];
}

type Kind = "isFile" | "isDirectory";

/** The relative path as it is spelt on disk, in any letter case. Undefined when nothing of that kind is there. */
function find(root: string, path: string, kind: Kind): string | undefined {
  const found: string[] = [];
  for (const part of path.split("/")) {
    const names = namesIn(join(root, ...found));
    const name = names.includes(part) ? part : names.find((name) => name.toLowerCase() === part.toLowerCase());
    if (name === undefined) return undefined;
    found.push(name);
  }
  return is(join(root, ...found), kind) ? found.join("/") : undefined;
}

/** A link that loops or a folder that may not be entered is no signal, and no reason to stop. */
function is(path: string, kind: Kind): boolean {
  try {
    return Deno.statSync(path)[kind];
  } catch {
    return false;
  }
}

function namesIn(folder: string): string[] {
  try {
    return is(folder, "isDirectory") ? Array.from(Deno.readDirSync(folder), (entry) => entry.name) : [];
  } catch {
    return [];
  }
}

function words(list: string | undefined): string[] {
  return list?.split(" ") ?? [];
}
