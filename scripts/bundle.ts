// deno task bundle: writes dist/main.js and its chunks, from which the binary and the npm package are made.
import { join } from "node:path";
import { buildAssets } from "../src/dashboard/build-assets.ts";
import { TuskError } from "../src/platform/errors.ts";
import { removeIfPresent } from "../src/platform/fs/files.ts";
import * as lightPath from "../src/platform/path.ts";
import { runProcess } from "../src/platform/process.ts";
import { permissionFlags } from "./permission-flags.ts";
import { outputLines, ROOT, runScript } from "./script.ts";

export const DIST: string = join(ROOT, "dist");

/** The text that src/platform/release.ts leaves to be replaced. */
const REPOSITORY_STAMP = "@TUSK_RELEASE_REPOSITORY@";
/** The string literal that src/dashboard/assets.ts leaves to be replaced. */
const ASSETS_STAMP = '"@TUSK_DASHBOARD_ASSETS@"';

export interface BundleOptions {
  outDir: string;
  entry?: string;
  /** The GitHub repository that makes this release, as `owner/name`. */
  repository?: string;
}

/** Replaces the bundle in `outDir`. A failure leaves the previous one as it was. */
export async function bundle({ outDir, entry = "main.ts", repository }: BundleOptions): Promise<void> {
  if (repository !== undefined && !/^[\w-]+\/[\w.-]+$/.test(repository)) {
    throw new TuskError("invalid", `${JSON.stringify(repository)} is not a GitHub repository.`, {
      hint: "Set TUSK_RELEASE_REPOSITORY to owner/name, or leave it unset.",
    });
  }
  const chunks = await withDashboardAssets(await withLightPath(await buildChunks(entry)));

  Deno.mkdirSync(outDir, { recursive: true });
  for (const name of chunksIn(outDir)) removeIfPresent(join(outDir, name));
  for (const [name, code] of chunks) {
    const stamped = repository ? code.replaceAll(REPOSITORY_STAMP, repository) : code;
    Deno.writeTextFileSync(join(outDir, name), deferRequire(hideLazyImports(stamped)));
  }
  Deno.writeTextFileSync(join(outDir, "permission-flags"), `${permissionFlags().join(" ")}\n`);
}

/** Bundles into dist/, stamped with the repository that the environment names. */
export function bundleForShipping(): Promise<void> {
  return bundle({ outDir: DIST, repository: Deno.env.get("TUSK_RELEASE_REPOSITORY") || undefined });
}

/** The names of the bundle's modules in a folder. */
export function chunksIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => name.endsWith(".js"));
}

/**
 * Before it runs anything, Deno reads every module that an `import()` names by a literal: here, all of them.
 * Behind a call, a chunk is read only when it is needed, so a new command does not slow the others' start.
 */
function hideLazyImports(code: string): string {
  return code.replace(/\bimport\(("\.\/[\w.-]+-[A-Z0-9]{8}\.js")\)/g, "import(String($1))");
}

/** Points each import of `node:path` at src/platform/path.ts, unless it names something that only Node's has. */
async function withLightPath(chunks: Map<string, string>): Promise<Map<string, string>> {
  let isUsed = false;
  const redirect = (statement: string, bindings: string): string => {
    const names = bindings.split(",").map((binding) => binding.trim().replace(/ as .*/, ""));
    if (!names.every((name) => name in lightPath)) return statement;
    isUsed = true;
    return `import {${bindings}} from "./path.js";`;
  };
  const redirected = [...chunks].map(([name, code]): [string, string] => {
    return [name, code.replace(/^import \{([^}]+)\} from "node:path";$/gm, redirect)];
  });
  return isUsed ? new Map([...redirected, ...await buildChunks("src/platform/path.ts")]) : chunks;
}

/** Puts the browser's script and styles in the one chunk that needs them, which only `tusk dashboard` loads. */
async function withDashboardAssets(chunks: Map<string, string>): Promise<Map<string, string>> {
  const holder = [...chunks].find(([, code]) => code.includes(ASSETS_STAMP));
  if (!holder) return chunks;
  const [name, code] = holder;
  const literal = JSON.stringify(JSON.stringify(await buildAssets()));
  return new Map(chunks).set(name, code.replace(ASSETS_STAMP, () => literal));
}

/** For CommonJS packages the bundler imports `node:module` in a chunk that every command loads. Load it on first use. */
function deferRequire(code: string): string {
  const eager = /^import \{ createRequire as (\w+) \} from "node:module";\nvar __require = \1\(import\.meta\.url\);$/m;
  const createRequire = 'globalThis.process.getBuiltinModule("node:module").createRequire';
  return code.replace(eager, `var __require = (id) => ${createRequire}(import.meta.url)(id);`);
}

/** The code of each output file, by its name. */
async function buildChunks(entry: string): Promise<Map<string, string>> {
  const draft = Deno.makeTempDirSync({ prefix: "tusk-bundle-" });
  try {
    // Not minified: the minifier inlines a `using` variable that is read only once, and so never disposes of it.
    const args = ["bundle", "--quiet", "--code-splitting", "--outdir", draft, entry];
    const { code, stderr } = await runProcess(Deno.execPath(), args, { cwd: ROOT, env: { NO_COLOR: "1" } });
    if (code !== 0) throw new TuskError("failed", "deno bundle failed.", { details: outputLines(stderr) });
    return new Map(chunksIn(draft).map((name) => [name, Deno.readTextFileSync(join(draft, name))]));
  } finally {
    removeIfPresent(draft);
  }
}

if (import.meta.main) {
  await runScript(async () => {
    await bundleForShipping();
    // Not on stdout, where `npm pack` prints the name of its tarball for scripts to read.
    console.error(`Bundled ${join(DIST, "main.js")}`);
  });
}
