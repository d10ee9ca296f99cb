import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { hasWalResetBug } from "../../scripts/sqlite-version.ts";
import { RELEASE_REPOSITORY } from "../../src/platform/release.ts";
import { builtTusk, runBundler } from "../support/built.ts";
import { Workspace } from "../support/workspace.ts";

function bundleInto(folder: string, { entry = "src/platform/release.ts", repository = "" } = {}) {
  return runBundler(["--out-dir", folder, "--entry", entry], { TUSK_RELEASE_REPOSITORY: repository });
}

Deno.test("a bundle replaces the previous one only when it succeeds, and only a release knows its repository", async () => {
  using workspace = new Workspace();
  workspace.write("old-chunk.js", "previous");
  workspace.write("tusk", "a compiled binary");
  workspace.write("broken.ts", "export const = 1;");

  assert.match((await bundleInto(workspace.root, { repository: 'a/b"' })).stderr, /is not a GitHub repository/);
  const broken = await bundleInto(workspace.root, { entry: workspace.path("broken.ts") });
  assert.equal(broken.code, 1);
  assert.match(broken.stderr, /Bundling failed[^]*broken\.ts/);
  assert.equal(workspace.read("old-chunk.js"), "previous");

  const stampOf = async (repository: string) => {
    assert.equal((await bundleInto(workspace.root, { repository })).code, 0);
    return (await import(`${workspace.path("release.js")}?${repository}`)).RELEASE_REPOSITORY;
  };
  assert.equal(RELEASE_REPOSITORY, null);
  assert.equal(await stampOf(""), null);
  assert.equal(await stampOf("some-owner/tusk.js"), "some-owner/tusk.js");
  const names = [...Deno.readDirSync(workspace.root)].map(({ name }) => name);
  assert.deepEqual(names.sort(), ["THIRD-PARTY-NOTICES.txt", "broken.ts", "release.js", "runtime-flags", "tusk"]);
});

Deno.test("the package has the licence of each library in it, and of no tool that only builds it", async () => {
  const path = "dist/THIRD-PARTY-NOTICES.txt";
  assert.ok(manifest.files.includes(path));
  const notices = Deno.readTextFileSync(join(dirname(Deno.realPathSync(await builtTusk())), "..", path));
  for (const name of ["zod", "yaml", "@octokit/request", "@dagrejs/dagre"]) {
    assert.match(notices, new RegExp(`^${name} \\d+\\.\\d+\\.\\d+\\n\\n[^]{0,200}Copyright`, "m"), name);
  }
  assert.doesNotMatch(notices, /^(rolldown|fast-check|playwright-core) /m);
});

Deno.test("a release is refused on each SQLite that has the WAL-reset bug", () => {
  const affected = ["3.44.5", "3.45.0", "3.50.2", "3.50.6", "3.51.2"];
  const fixed = ["3.44.6", "3.50.7", "3.51.3", "3.53.2", "3.100.0", "4.0.0"];
  assert.deepEqual([...affected, ...fixed].filter(hasWalResetBug), affected);
});
