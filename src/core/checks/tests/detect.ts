import { join } from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import { statOrNull } from "../../../platform/fs/files.ts";
import { decodeLeniently } from "../../../platform/fs/text-file.ts";
import { asObject, type JsonObject } from "../../../platform/text/json.ts";

export interface Detection {
  command: string | null;
  confidence: "high" | "medium" | "low" | "none";
}

/** The files directly in a folder. Names match in any letter case, as they do on macOS and Windows. */
class Folder {
  readonly #path: string;
  readonly #names: string[];

  constructor(path: string) {
    this.#path = path;
    const entries = [...Deno.readDirSync(path)];
    const files = entries.filter(({ name, isFile, isSymlink }) => isFile || (isSymlink && this.#leadsToFile(name)));
    this.#names = files.map(({ name }) => name).sort();
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.#find(name) !== undefined);
  }

  reaches(path: string): boolean {
    return this.#leadsToFile(path);
  }

  matching(pattern: RegExp): string[] {
    return this.#names.filter((name) => pattern.test(name));
  }

  /** Empty when there is no such file. */
  text(name: string): string {
    const found = this.#find(name);
    if (found === undefined) return "";
    return decodeLeniently(Deno.readFileSync(join(this.#path, found)));
  }

  /** How to run a build tool: by the project's wrapper script where it has one. */
  launcher(wrapper: string, tool: string): string {
    const found = this.#find(wrapper);
    if (found === undefined) return tool;
    const isExecutable = ((statOrNull(join(this.#path, found))?.mode ?? 0) & 0o100) !== 0;
    return isExecutable ? `./${found}` : `sh ./${found}`;
  }

  #find(name: string): string | undefined {
    return this.#names.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  }

  #leadsToFile(name: string): boolean {
    try {
      return Deno.statSync(join(this.#path, name)).isFile;
    } catch {
      return false;
    }
  }
}

type Detector = (folder: Folder, warn: (message: string) => void) => Detection | undefined;

const PACKAGE_MANAGERS = [
  { lockFiles: ["bun.lockb", "bun.lock"], run: "bun run", test: "bun test", script: "bun run test" },
  { lockFiles: ["pnpm-lock.yaml"], run: "pnpm run", test: "pnpm test" },
  { lockFiles: ["yarn.lock"], run: "yarn", test: "yarn test" },
  { lockFiles: ["package-lock.json"], run: "npx", test: "npm test" },
];

/** The first to answer wins. */
const DETECTORS: readonly Detector[] = [
  detectNode,
  detectPython,
  byFile(["Cargo.toml"], "cargo test", "high"),
  byFile(["go.mod"], "go test ./...", "high"),
  byFile(["Gemfile.lock"], "bundle exec rspec", "low"),
  detectMake,
  detectDeno,
  byBuildTool(["pom.xml"], "mvnw", "mvn"),
  byBuildTool(["build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"], "gradlew", "gradle"),
  detectDotnet,
  byFile(["Package.swift"], "swift test", "high"),
];

/** Guesses how the project in a folder runs its tests, from its manifests and lock files. Nothing is run. */
export function detectTestCommand(directory: string, warn: (message: string) => void = () => {}): Detection {
  const folder = new Folder(directory);
  for (const detect of DETECTORS) {
    const detection = detect(folder, warn);
    if (detection) return detection;
  }
  return { command: null, confidence: "none" };
}

function byFile(names: string[], command: string, confidence: Detection["confidence"]): Detector {
  return (folder) => folder.has(...names) ? { command, confidence } : undefined;
}

function byBuildTool(names: string[], wrapper: string, tool: string): Detector {
  return (folder) => {
    if (!folder.has(...names)) return undefined;
    return { command: `${folder.launcher(wrapper, tool)} test`, confidence: "high" };
  };
}

function detectNode(folder: Folder, warn: (message: string) => void): Detection | undefined {
  const manager = PACKAGE_MANAGERS.find(({ lockFiles }) => folder.has(...lockFiles));
  if (!manager && !folder.has("package.json")) return undefined;
  const manifest = readManifest(folder, "package.json", warn);
  const script = asObject(manifest.scripts).test;
  // The project's own script may do more than start the runner. npm init writes one that only fails.
  if (typeof script === "string" && script.trim() !== "" && !script.includes("no test specified")) {
    return { command: manager?.script ?? manager?.test ?? "npm test", confidence: manager ? "high" : "medium" };
  }
  const runner = nodeRunner(manifest);
  if (manager) return { command: runner ? `${manager.run} ${runner}` : manager.test, confidence: "high" };
  return runner ? { command: `npx ${runner}`, confidence: "medium" } : { command: "npm test", confidence: "low" };
}

/** Takes comments and trailing commas, and as much of a broken file as can be made out. */
function readManifest(folder: Folder, name: string, warn: (message: string) => void): JsonObject {
  if (!folder.has(name)) return {};
  const errors: ParseError[] = [];
  const manifest = parse(folder.text(name), errors, { allowTrailingComma: true });
  if (errors.length > 0) warn(`${name} is not valid JSON, so it may be misread. Mend it for a better guess.`);
  return asObject(manifest);
}

function nodeRunner(manifest: JsonObject): "vitest" | "jest" | undefined {
  const packages = { ...asObject(manifest.dependencies), ...asObject(manifest.devDependencies) };
  if ("vitest" in packages) return "vitest";
  return "jest" in packages ? "jest" : undefined;
}

function detectPython(folder: Folder): Detection | undefined {
  if (!folder.has("Pipfile.lock", "pyproject.toml", "setup.py")) return undefined;
  // An agent's shell has no virtual environment activated.
  const own = [".venv/bin/pytest", "venv/bin/pytest"].find((path) => folder.reaches(path));
  return { command: own ?? "pytest", confidence: own || folder.has("Pipfile.lock") ? "high" : "medium" };
}

function detectMake(folder: Folder): Detection | undefined {
  return /^test:/m.test(folder.text("Makefile")) ? { command: "make test", confidence: "low" } : undefined;
}

function detectDeno(folder: Folder, warn: (message: string) => void): Detection | undefined {
  const name = ["deno.json", "deno.jsonc"].find((candidate) => folder.has(candidate));
  if (name === undefined) return undefined;
  const { tasks } = readManifest(folder, name, warn);
  if ("test" in asObject(tasks)) return { command: "deno task test", confidence: "high" };
  // Tests that need permissions fail without the project's own flags.
  return { command: "deno test", confidence: "medium" };
}

function detectDotnet(folder: Folder): Detection | undefined {
  const solutions = folder.matching(/\.slnx?$/i);
  const projects = folder.matching(/\.(cs|fs|vb)proj$/i);
  const [target, ...others] = [...solutions, ...projects];
  if (target === undefined) return undefined;
  if (others.length === 0) return { command: "dotnet test", confidence: "high" };
  // dotnet refuses to choose between several.
  const word = /^[\w.][\w.-]*$/.test(target) ? target : `'./${target.replaceAll("'", "'\\''")}'`;
  return { command: `dotnet test ${word}`, confidence: "medium" };
}
