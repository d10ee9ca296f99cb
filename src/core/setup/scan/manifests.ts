import { isJsonObject, parseJson } from "../../../platform/text/json.ts";
import type { Ecosystem } from "./domains.ts";

export interface DependencyReader {
  ecosystem: Ecosystem;
  /** The names of the packages depended on. Throws when the syntax is broken. */
  read(text: string): string[] | Promise<string[]>;
}

const GRADLE: DependencyReader = { ecosystem: "jvm", read: gradle };

/** The manifests that a scan reports, in order. Null for those that declare no dependencies. */
export const MANIFESTS: Readonly<Record<string, DependencyReader | null>> = {
  "package.json": { ecosystem: "npm", read: packageJson },
  "pyproject.toml": { ecosystem: "python", read: pyproject },
  "setup.py": { ecosystem: "python", read: setupPy },
  "setup.cfg": { ecosystem: "python", read: setupCfg },
  "Cargo.toml": { ecosystem: "rust", read: cargo },
  "go.mod": { ecosystem: "go", read: goMod },
  "Gemfile": { ecosystem: "ruby", read: (text) => captures(text, /^[ \t]*gem[ \t(]+["']([\w-]+)/gm) },
  "pom.xml": { ecosystem: "jvm", read: pom },
  "build.gradle": GRADLE,
  "build.gradle.kts": GRADLE,
  "docker-compose.yml": null,
  "Dockerfile": null,
  "CLAUDE.md": null,
  "Makefile": null,
};

/** Read for their dependencies, though they are not reported as manifests. */
export const DEPENDENCY_LISTS: Readonly<Record<string, DependencyReader>> = {
  "requirements.txt": { ecosystem: "python", read: (text) => requirementNames(text.split("\n")) },
};

async function packageJson(text: string): Promise<string[]> {
  const manifest = await parseJson(text, "It");
  const groups = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
  return groups.flatMap((group) => keysOf(at(manifest, group)));
}

async function pyproject(text: string): Promise<string[]> {
  const manifest = await parseToml(text);
  const poetry = at(manifest, "tool", "poetry");
  const lists = [
    at(manifest, "project", "dependencies"),
    at(manifest, "tool", "uv", "dev-dependencies"),
    ...valuesOf(at(manifest, "project", "optional-dependencies")),
    ...valuesOf(at(manifest, "dependency-groups")),
    ...valuesOf(at(manifest, "tool", "pdm", "dev-dependencies")),
  ];
  const poetryTables = [
    at(poetry, "dependencies"),
    at(poetry, "dev-dependencies"),
    ...valuesOf(at(poetry, "group")).map((group) => at(group, "dependencies")),
  ];
  return requirementNames([...lists.flat(), ...poetryTables.flatMap(keysOf)]);
}

/** setup.py is a program and is never run: the strings of its `…require… = [` or `{` literals are taken. */
function setupPy(text: string): string[] {
  const tokens = text.match(/#.*|"[^"\n]*"|'[^'\n]*'|\w+|[[\]{}=:]/g) ?? [];
  const requirements: string[] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (token === "[" || token === "{") {
      const opensRequirements = tokens[index - 1] === "=" && /require/i.test(tokens[index - 2] ?? "");
      if (depth > 0 || opensRequirements) depth++;
    } else if (depth > 0 && (token === "]" || token === "}")) depth--;
    else if (depth > 0 && /^["']/.test(token) && tokens[index + 1] !== ":") requirements.push(token.slice(1, -1));
  }
  return requirementNames(requirements);
}

function setupCfg(text: string): string[] {
  const requirements: string[] = [];
  let section = "";
  let key = "";
  for (const line of text.split("\n")) {
    if (line.startsWith("[")) section = line.trim();
    const setting = /^(\w[\w.-]*)\s*[=:](.*)/.exec(line);
    key = setting?.[1] ?? key;
    const isRequirement = section === "[options.extras_require]" || /^(install_requires|tests_require)$/.test(key);
    if (isRequirement) requirements.push(...(setting?.[2] ?? line).split(";"));
  }
  return requirementNames(requirements);
}

async function cargo(text: string): Promise<string[]> {
  const manifest = await parseToml(text);
  const owners = [manifest, at(manifest, "workspace"), ...valuesOf(at(manifest, "target"))];
  const groups = ["dependencies", "dev-dependencies", "build-dependencies"];
  const tables = owners.flatMap((owner) => groups.map((group) => at(owner, group)));
  return tables.flatMap((table) => keysOf(table).map((name) => String(at(table, name, "package") ?? name)));
}

/** Direct requirements only: an indirect one says nothing about what the project does. */
function goMod(text: string): string[] {
  const modules: string[] = [];
  let block: string | undefined;
  for (const line of text.split("\n")) {
    const words: string[] = line.replace(/\/\/.*/, "").match(/[()]|[^\s()"]+/g) ?? [];
    if (words.includes(")")) block = undefined;
    else if (words[1] === "(") block = words[0];
    else {
      const [directive, path] = block ? [block, ...words] : words;
      if (directive !== "require" || !path || /\/\/\s*indirect\b/.test(line)) continue;
      modules.push(path.replace(/[/.]v\d+$/, ""));
    }
  }
  return modules;
}

function pom(text: string): string[] {
  return captures(text.replace(/<!--[^]*?(?:-->|$)/g, ""), /<artifactId>\s*([\w.-]+)/g);
}

function gradle(text: string): string[] {
  return captures(text.replace(/^[ \t]*\/\/.*/gm, ""), /["'][\w.-]+:([\w.-]+)/g);
}

/** The normalised names in Python requirements such as `FastAPI[standard]>=0.110`. */
function requirementNames(requirements: readonly unknown[]): string[] {
  return requirements
    .filter((requirement) => typeof requirement === "string")
    .flatMap((requirement) => captures(requirement, /^\s*(\w[\w.-]*)/g))
    .map((name) => name.toLowerCase().replace(/[-_.]+/g, "-"));
}

async function parseToml(text: string): Promise<unknown> {
  const { parse, TomlError } = await import("smol-toml");
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (cause) {
    throw cause instanceof TomlError ? new Error(`It is not valid TOML on line ${cause.line}.`, { cause }) : cause;
  }
}

function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1] ?? "");
}

function at(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((parent, key) => isJsonObject(parent) ? parent[key] : undefined, value);
}

function keysOf(value: unknown): string[] {
  return isJsonObject(value) ? Object.keys(value) : [];
}

function valuesOf(value: unknown): unknown[] {
  return isJsonObject(value) ? Object.values(value) : [];
}
