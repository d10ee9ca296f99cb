import assert from "node:assert/strict";
import { join, posix } from "node:path";
import { filesUnder, REPOSITORY } from "../scripts/generate-docs.ts";

/** The folders that each layer may import from, besides its own. */
const MAY_IMPORT: Record<string, string[]> = {
  cli: ["commands", "core", "platform"],
  mcp: ["commands", "core", "platform"],
  web: ["commands", "dashboard", "core", "platform"],
  commands: ["dashboard", "core", "platform"],
  dashboard: ["core", "platform"],
  core: ["platform", "schema", "skills"],
  platform: [],
};

/** The areas of src/core, lowest row first. An area imports only from lower rows, so none can be in a cycle. */
const ROWS = [
  ["config", "git"],
  ["store"],
  ["tasks"],
  ["search", "checks", "cost"],
  ["backlog", "sync"],
  ["work", "agents"],
  ["reports", "exchange", "setup"],
];

/** The only imports between front ends: the real process starts the two servers. */
const STARTS_SERVERS = ["mcp", "web"].map((server) => {
  return { path: "src/cli/process-host.ts", layer: "cli", target: `src/${server}/serve.ts` };
});

const SOURCES = filesUnder(join(REPOSITORY, "src"), REPOSITORY).filter((path) => /\.tsx?$/.test(path)).map((path) => {
  const code = Deno.readTextFileSync(join(REPOSITORY, path)).replace(/^\s*(\/\/|\/?\*).*$/gm, "");
  return { path, layer: layerOf(path), code };
});

function layerOf(path: string) {
  return path.replace(/^src\//, "").split("/")[0] ?? "";
}

function usesOf(pattern: RegExp, sources: typeof SOURCES) {
  assert.ok(sources.length > 0);
  return sources.flatMap(({ path, code }) => code.match(pattern)?.map((use) => `${path}: ${use}`) ?? []);
}

/** Type imports and lazy ones count too. */
const IMPORTS = SOURCES.flatMap(({ path, layer, code }) => {
  const specifiers = [...code.matchAll(/\b(?:from|import)\s*\(?\s*"(\.[^"]+)"/g)].map((match) => match[1] ?? "");
  return specifiers.map((specifier) => ({ path, layer, target: posix.join(posix.dirname(path), specifier) }));
});

Deno.test("an area of core imports only from the rows below its own", () => {
  const areaOf = (path: string) => path.split("/")[2] ?? "";
  const rowOf = (path: string) => ROWS.findIndex((row) => row.includes(areaOf(path)));
  const crossings = IMPORTS.filter(({ path, layer, target }) => {
    return layer === "core" && layerOf(target) === "core" && areaOf(path) !== areaOf(target);
  });
  assert.ok(crossings.length > 100);
  assert.deepEqual(crossings.filter(({ path, target }) => rowOf(target) >= rowOf(path)), []);
});

Deno.test("core, the commands and their tests are filed under the same areas", () => {
  for (const folder of ["src/core", "src/commands", "tests/core", "tests/commands"]) {
    const entries = [...Deno.readDirSync(join(REPOSITORY, folder))];
    const strays = entries.filter(({ name, isFile }) => isFile ? folder.endsWith("core") : !ROWS.flat().includes(name));
    assert.deepEqual(strays.map(({ name }) => `${folder}/${name}`), []);
  }
});

Deno.test("imports point one way: front ends, commands, core, platform", () => {
  assert.deepEqual(SOURCES.filter(({ layer }) => !(layer in MAY_IMPORT)), []);
  assert.ok(IMPORTS.length > 0);
  const backwards = IMPORTS.filter(({ layer, target }) =>
    ![layer, ...MAY_IMPORT[layer] ?? []].includes(layerOf(target))
  );
  assert.deepEqual(backwards, STARTS_SERVERS);
});

Deno.test("core and commands never print, exit, or read argv, the environment or the current folder", () => {
  const outside = new RegExp(
    String.raw`\bconsole\.\w+|\bDeno\.(args|env|exit\w*|cwd|chdir|std(in|out|err))\b|"node:(process|console)"|` +
      String.raw`(?<![\w/.-])process\.(argv|env|exit\w*|cwd|chdir|std(in|out|err))\b`,
    "g",
  );
  assert.deepEqual(
    usesOf(outside, SOURCES.filter(({ layer }) => ["core", "commands", "dashboard", "web"].includes(layer))),
    [],
  );
});

Deno.test("only the platform layer starts a subprocess", () => {
  const spawning = /\bDeno\.Command\b|"node:child_process"/g;
  assert.deepEqual(usesOf(spawning, SOURCES.filter(({ layer }) => layer !== "platform")), []);
});

Deno.test("the browser's code takes only the types of its data, and text folding, from the rest of tusk", () => {
  const client = SOURCES.filter(({ path }) => path.startsWith("src/dashboard/client/"));
  const outsideImports = usesOf(/"(\.\.\/)+(core|platform)\/[^"]+"/g, client);
  assert.deepEqual(outsideImports.filter((use) => !/\/(board\/data|text\/fold)\.ts"$/.test(use)), []);
});

Deno.test("the MCP SDK is imported only by the server, which is loaded on demand", () => {
  const others = SOURCES.filter(({ layer }) => layer !== "mcp");
  assert.deepEqual(usesOf(/"@modelcontextprotocol\/|from "\.\.\/mcp\//g, others), []);
});
