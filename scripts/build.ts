// deno task build [--target TARGET]: compiles the bundle into one executable, dist/tusk.
// COMPILE_DENO names another deno to compile with; that deno reads DENORT_BIN, a runtime already on disk.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { messageOf, TuskError } from "../src/platform/errors.ts";
import { runProcess } from "../src/platform/process.ts";
import { bundle } from "./bundle.ts";
import { runtimeFlags } from "./runtime-flags.ts";
import { chunksIn, DIST, outputLines, runScript } from "./script.ts";

function requestedTarget(): string | undefined {
  try {
    return parseArgs({ args: Deno.args, options: { target: { type: "string" } } }).values.target;
  } catch (cause) {
    throw new TuskError("usage", messageOf(cause), { hint: "Usage: deno task build [--target TARGET]", cause });
  }
}

/** Returns the executable's path. */
async function compile(target: string | undefined): Promise<string> {
  const isWindows = (target ?? Deno.build.target).includes("windows");
  const output = join(DIST, isWindows ? "tusk.exe" : "tusk");
  const args = [
    ...["compile", "--no-config", "--no-lock", "--no-check", "--no-npm", "--no-remote"],
    ...runtimeFlags(),
    ...(target ? ["--target", target] : []),
    // The bundle hides its lazy imports from Deno, which would otherwise leave those chunks out.
    ...chunksIn(DIST).flatMap((name) => ["--include", name]),
    ...["--output", output, "main.js"],
  ];
  const deno = Deno.env.get("COMPILE_DENO") || Deno.execPath();
  const { code, stderr } = await runProcess(deno, args, { cwd: DIST, env: { NO_COLOR: "1", RUST_BACKTRACE: "0" } });
  if (code !== 0) throw explainFailure(stderr);
  return output;
}

function explainFailure(stderr: string): TuskError {
  const details = outputLines(stderr);
  if (!/denort-\S+\.zip/.test(stderr)) return new TuskError("failed", "deno compile failed.", { details });
  return new TuskError("failed", "Could not download denort, the runtime that deno compile builds on.", {
    details,
    hint: "The npm package needs no such download: npm pack && npm install --global ./tusk-tracker-*.tgz. " +
      "Or set DENORT_BIN to a denort of the same version as deno.",
  });
}

await runScript(async () => {
  const target = requestedTarget();
  await bundle();
  console.log(`Built ${await compile(target)}`);
});
