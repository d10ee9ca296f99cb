// deno task bundle [--out-dir FOLDER] [--entry FILE]
// Writes dist/main.js and its chunks, from which the binary and the npm package are made.
import { join, resolve } from "node:path";
import { parseArgs, stripVTControlCharacters } from "node:util";
import { type OutputChunk, rolldown } from "rolldown";
import { buildAssets } from "../src/dashboard/build-assets.ts";
import {
  licenceNotices,
  type NpmPackage,
  packagesImportedBy,
  withDependencies,
} from "../src/dashboard/npm-packages.ts";
import { messageOf, TuskError } from "../src/platform/errors.ts";
import { isWithin } from "../src/platform/fs/containment.ts";
import { removeIfPresent } from "../src/platform/fs/files.ts";
import { calledFunctions } from "./bundle/called-functions.ts";
import { chunkNamer } from "./bundle/chunk-groups.ts";
import { withEagerFunctions } from "./bundle/eager-functions.ts";
import { hiddenLazyImports, lightPathModule, packagesFromDenoCache, stamp } from "./bundle/plugins.ts";
import { runtimeFlags } from "./runtime-flags.ts";
import { chunksIn, DIST, outputLines, ROOT, runScript } from "./script.ts";

const MAIN = "main.ts";

const NOTICES_PREFACE = `tusk includes the libraries below, under these licences.
Its binary also includes the Deno runtime: https://github.com/denoland/deno/blob/main/LICENSE.md`;

/** For CommonJS packages. It loads `node:module` on first use, since that module slows Deno's start. */
const REQUIRE =
  'const require = (id) => globalThis.process.getBuiltinModule("node:module").createRequire(import.meta.url)(id);';

/** Replaces the bundle in `outDir`. A failure leaves the previous one as it was. */
export async function bundle(outDir: string = DIST, entry: string = MAIN): Promise<void> {
  const repository = releaseRepository();
  const input = resolve(ROOT, entry);
  const [packages, assets] = await Promise.all([packagesImportedBy(input), buildAssets()]);
  const chunks = await buildChunks(input, packages, { repository, assets: JSON.stringify(assets) });
  const modules = chunks.flatMap(({ moduleIds }) => moduleIds);
  const bundled = withDependencies(packages).filter(({ localPath }) => modules.some((id) => isWithin(id, localPath)));
  const notices = [NOTICES_PREFACE, licenceNotices(bundled), "In the dashboard's page:", assets.notices];

  const files = new Map(chunks.map(({ fileName, code }) => [fileName, code]));
  for (const [name, ends] of entry === MAIN ? await calledFunctions(files) : []) {
    files.set(name, withEagerFunctions(files.get(name) as string, ends));
  }

  Deno.mkdirSync(outDir, { recursive: true });
  for (const name of chunksIn(outDir)) removeIfPresent(join(outDir, name));
  for (const [name, code] of files) Deno.writeTextFileSync(join(outDir, name), code);
  Deno.writeTextFileSync(join(outDir, "runtime-flags"), `${runtimeFlags().join(" ")}\n`);
  Deno.writeTextFileSync(join(outDir, "THIRD-PARTY-NOTICES.txt"), `${notices.join("\n\n")}\n`);
}

/** The GitHub repository that makes this release, as `owner/name`. Empty in any other build. */
function releaseRepository(): string {
  const repository = Deno.env.get("TUSK_RELEASE_REPOSITORY") ?? "";
  if (/^([\w-]+\/[\w.-]+)?$/.test(repository)) return repository;
  throw new TuskError("invalid", `${JSON.stringify(repository)} is not a GitHub repository.`, {
    hint: "Set TUSK_RELEASE_REPOSITORY to owner/name, or leave it unset.",
  });
}

async function buildChunks(
  input: string,
  packages: readonly NpmPackage[],
  stamps: { repository: string; assets: string },
): Promise<OutputChunk[]> {
  const scratch = Deno.makeTempDirSync({ prefix: "tusk-bundle-" });
  try {
    await using build = await rolldown({
      input,
      cwd: ROOT,
      platform: "node",
      // A UMD `main` hides its own requires from the bundler.
      resolve: { mainFields: ["module", "main"] },
      moduleTypes: { ".md": "text", ".sql": "text" },
      preserveEntrySignatures: "allow-extension",
      treeshake: { moduleSideEffects: "no-external" },
      onLog(level, log) {
        if (level === "warn" && log.code !== "INEFFECTIVE_DYNAMIC_IMPORT") throw new Error(log.message);
      },
      plugins: [
        lightPathModule(),
        packagesFromDenoCache(packages, scratch),
        stamp("src/platform/release.ts", "@TUSK_RELEASE_REPOSITORY@", stamps.repository),
        stamp("src/dashboard/assets.ts", "@TUSK_DASHBOARD_ASSETS@", stamps.assets),
        hiddenLazyImports(),
      ],
    });
    const { output } = await build.generate({
      comments: false,
      polyfillRequire: false,
      intro: REQUIRE,
      minifyInternalExports: false,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ debugName: "hot", name: chunkNamer(input) }] },
    });
    return output.filter((file) => file.type === "chunk");
  } catch (cause) {
    const details = outputLines(stripVTControlCharacters(messageOf(cause)));
    throw new TuskError("failed", "Bundling failed.", { details, cause });
  } finally {
    removeIfPresent(scratch);
  }
}

if (import.meta.main) {
  await runScript(async () => {
    const { values } = parseArgs({ options: { "out-dir": { type: "string" }, entry: { type: "string" } } });
    const outDir = resolve(values["out-dir"] ?? DIST);
    await bundle(outDir, values.entry);
    // Not on stdout, where `npm pack` prints the name of its tarball for scripts to read.
    console.error(`Bundled into ${outDir}`);
  });
}
