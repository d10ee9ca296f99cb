import assert from "node:assert/strict";
import { join } from "node:path";
import { Relay } from "../../scripts/remotes/relay.ts";
import manifest from "../../package.json" with { type: "json" };
import { chunksIn } from "../../scripts/script.ts";
import { BuiltTusk, copyBuiltPackage, link, linkDeno } from "../support/built.ts";
import { Workspace } from "../support/workspace.ts";

const VERSION_LINE = `tusk version ${manifest.version}\n`;

/** A project's node_modules that holds tusk, in a folder whose name a careless script would split or expand. */
async function installInProject(workspace: Workspace) {
  const modules = join(workspace.scratch, "my [app] #1", "node_modules");
  await copyBuiltPackage(join(modules, "tusk-tracker"));
  link("../tusk-tracker/scripts/launcher.sh", join(modules, ".bin/tusk"));
  return { modules, command: join(modules, ".bin/tusk") };
}

Deno.test("the program's version is the package's", async () => {
  using workspace = new Workspace();
  const tusk = await BuiltTusk.in(workspace);
  assert.equal(await tusk.ok("version"), VERSION_LINE);
  assert.equal(await tusk.ok("--version"), VERSION_LINE);
});

Deno.test("the package is built by the deno that it runs on", () => {
  const builder = /deno@(\S+)/.exec(manifest.scripts.prepare)?.[1];
  assert.deepEqual([...new Set(Object.values(manifest.optionalDependencies))], [builder]);
});

Deno.test("the launcher needs no other program, in a global install or a project's", async () => {
  using workspace = new Workspace();
  const tusk = await BuiltTusk.in(workspace);
  const { modules, command } = await installInProject(workspace);
  linkDeno(modules);
  for (const executable of [tusk.executable, command]) {
    const { stdout, stderr } = await tusk.spawn(executable, ["version"], { env: { PATH: workspace.root } });
    assert.deepEqual([stdout, stderr], [VERSION_LINE, ""]);
  }
});

Deno.test("the launcher is found through a user's own links and by a relative path", async () => {
  using workspace = new Workspace();
  const tusk = await BuiltTusk.in(workspace);
  link(tusk.executable, workspace.path("deep/er/first"));
  link("er/first", workspace.path("deep/second"));
  link("deep/er", workspace.path("shortcut"));
  for (const line of ["deep/second", "shortcut/first", "cd deep && sh second"]) {
    assert.equal((await tusk.shell(`${line} version`)).stdout, VERSION_LINE, line);
  }
});

Deno.test("a command reads no other command's code", async () => {
  using workspace = new Workspace();
  const tusk = await BuiltTusk.in(workspace);
  const { modules, command } = await installInProject(workspace);
  linkDeno(modules);
  const dist = join(modules, "tusk-tracker/dist");
  for (const name of chunksIn(dist)) {
    const code = Deno.readTextFileSync(join(dist, name));
    assert.doesNotMatch(code, /import\("\.\//, "Deno reads ahead every chunk that a literal names");
  }

  const others = chunksIn(dist).filter((name) => name.startsWith("task-"));
  assert.notEqual(others.length, 0);
  for (const name of others) Deno.removeSync(join(dist, name));
  assert.equal((await tusk.spawn(command, ["version"])).stdout, VERSION_LINE);
});

Deno.test("the launcher says what an incomplete install lacks", async () => {
  using workspace = new Workspace();
  const tusk = await BuiltTusk.in(workspace);
  const { modules, command } = await installInProject(workspace);

  const withoutDeno = await tusk.spawn(command, ["version"]);
  assert.equal(withoutDeno.code, 2);
  assert.match(withoutDeno.stderr, /^error: .*deno.*\nhint: .*optional dependencies/);

  Deno.removeSync(join(modules, "tusk-tracker/dist"), { recursive: true });
  const withoutBundle = await tusk.spawn(command, ["version"]);
  assert.equal(withoutBundle.code, 2);
  assert.match(withoutBundle.stderr, /^error: .*not been built.*\nhint: .*npm pack/);
});

Deno.test("the user's own Deno and Node set-up is neither read nor written", async () => {
  using workspace = new Workspace();
  const tusk = await BuiltTusk.in(workspace);
  const files = { ".env": "TUSK_DB=elsewhere.db\n", "deno.json": "{ broken", "package.json": "{ broken" };
  for (const [name, content] of Object.entries(files)) workspace.write(name, content);

  const { stdout, stderr } = await tusk.run(["path"], { env: { NODE_OPTIONS: "--require ./their-hook.cjs" } });
  assert.deepEqual([stdout, stderr], [`${workspace.path("tusk/tasks.db")}\n`, ""]);
  assert.deepEqual([...Deno.readDirSync(workspace.root)].map(({ name }) => name).sort(), Object.keys(files));
});

Deno.test("the launcher grants the permissions of deno.json and no more", async () => {
  using workspace = new Workspace();
  const tusk = await BuiltTusk.in(workspace);
  const { modules, command } = await installInProject(workspace);
  linkDeno(modules);
  Deno.writeTextFileSync(
    join(modules, "tusk-tracker/dist/main.js"),
    "console.log(Deno.permissions.querySync(JSON.parse(Deno.args[0])).state)",
  );
  const state = async (query: object) => (await tusk.spawn(command, [JSON.stringify(query)])).stdout.trim();

  assert.equal(await state({ name: "net" }), "granted");
  assert.equal(await state({ name: "ffi" }), "denied");
  assert.notEqual(await state({ name: "sys" }), "granted");
});

Deno.test("a run gives up the network unless its command, or its project's sync engine, needs it", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Add login");
  const tusk = await BuiltTusk.in(workspace);
  const { modules, command } = await installInProject(workspace);
  linkDeno(modules);
  const main = join(modules, "tusk-tracker/dist/main.js");
  const probe = 'addEventListener("unload", () => console.log(Deno.permissions.querySync({ name: "net" }).state));';
  Deno.writeTextFileSync(main, `${probe}\n${Deno.readTextFileSync(main)}`);
  const keepsNetwork = async (...args: string[]) => (await tusk.spawn(command, args)).stdout.endsWith("granted\n");
  assert.deepEqual([await keepsNetwork("task-get", "1"), await keepsNetwork("task-start")], [false, false]);
  assert.ok(await keepsNetwork("sync", "init"));
  await using closed = new Relay(0);
  closed.state = "down";
  const address = { remote: `postgres://127.0.0.1:${closed.port}/none`, place: "none" };
  workspace.sql("INSERT INTO tusk_meta VALUES ('sync_address', ?)", JSON.stringify(address));
  assert.deepEqual([await keepsNetwork("task-get", "1"), await keepsNetwork("task-start")], [false, true]);
});
