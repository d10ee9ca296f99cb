import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { BuiltTusk } from "../support/built.ts";
import { Workspace } from "../support/workspace.ts";

const HOT_COMMANDS = [
  ["task-get", "1"],
  ["task-select"],
  ["task-update", "1", "--summary", "Write a changelog"],
  ["task-insert", "Export invoices", "As CSV", "--criteria", "It downloads"],
  ["show", "1"],
  ["SELECT count(*) FROM tasks"],
  ["hook", "pre-bash"],
];

/** The runtime modules and npm packages that one run of the built tusk loads, read from V8's own log. */
async function loadedBy(tusk: BuiltTusk, args: string[]) {
  const { workspace } = tusk;
  const { code, stderr } = await tusk.run(args, {
    env: { DENO_V8_FLAGS: "--log-function-events,--no-logfile-per-isolate,--logfile=v8.log" },
    stdin: JSON.stringify({ cwd: workspace.root, tool_name: "Bash", tool_input: { command: "ls" } }),
  });
  assert.equal(code, 0, stderr);
  const scripts = workspace.read("v8.log").match(/(?<=^script-details,\d+,)[^,]+/gm) ?? [];
  const chunks = scripts.filter((name) => name.startsWith("file:")).map((url) => fileURLToPath(url));
  // The bundler heads each module with a comment that gives its path. A package's has its name, then its version.
  const packages = chunks.flatMap((chunk) => {
    return Deno.readTextFileSync(chunk).match(/(?<=^\/\/ .*\/)(@[\w-]+\/)?[\w.-]+(?=\/\d+\.\d+\.\d+\/)/gm) ?? [];
  });
  return [...new Set([...scripts.filter((name) => name.startsWith("node:")), ...packages])];
}

Deno.test("the commands that agents call most load no npm package, and of Node's modules only SQLite", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Add a changelog");
  const tusk = await BuiltTusk.in(workspace);
  for (const args of HOT_COMMANDS) assert.deepEqual(await loadedBy(tusk, args), ["node:sqlite"], args.join(" "));
});

Deno.test("zod is loaded to check an edited config, and not again", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Add a changelog");
  workspace.write("tusk/config.json", `${workspace.read("tusk/config.json")}\n`);
  const tusk = await BuiltTusk.in(workspace);
  const update = (summary: string) => loadedBy(tusk, ["task-update", "1", "--summary", summary]);
  assert.ok((await update("First")).includes("zod"));
  assert.deepEqual(await update("Second"), ["node:sqlite"]);
});
