// deno task test:agents [--filter TEXT] [FILE...]: runs the real Claude Code and Codex against a scripted model.
import { join, resolve } from "node:path";
import { TuskError } from "../src/platform/errors.ts";
import { readTextIfPresent } from "../src/platform/fs/text-file.ts";
import { runProcess } from "../src/platform/process.ts";
import { outputLines, ROOT, runScript } from "./script.ts";

const CLIENT_VERSIONS = { "@anthropic-ai/claude-code": "2.1.357", "@openai/codex": "0.177.3" };
const CHECKS = "tests/agents";
const DENO_TEST = ["test", "--quiet", "--no-check", "--permission-set=test"];

async function run(program: string, args: readonly string[], failure: string, hint: string): Promise<void> {
  const { code, stdout, stderr } = await runProcess(program, args, { cwd: ROOT });
  if (code !== 0) throw new TuskError("failed", failure, { details: outputLines(stdout + stderr), hint });
}

async function installClients(folder: string): Promise<void> {
  const missing = Object.entries(CLIENT_VERSIONS).filter(([name, version]) => {
    return JSON.parse(readTextIfPresent(join(folder, "node_modules", name, "package.json")) ?? "{}").version !==
      version;
  });
  if (missing.length === 0) return;
  const packages = missing.map(([name, version]) => `${name}@${version}`);
  console.error(`Installing ${packages.join(" and ")} in ${folder}`);
  const install = ["install", "--silent", "--global=false", "--prefix", folder, ...packages];
  await run("npm", install, "npm could not install the clients.", "They need npm's registry and 750 MB of disk.");
}

/** What runs a command with no network but loopback, and ends whatever it leaves running. */
function loopbackOnly(): string[] {
  const asRoot = Deno.uid() === 0 ? [] : ["--map-root-user"];
  const namespaces = ["--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"];
  return [...asRoot, ...namespaces, "sh", "-c", 'PATH=$PATH:/usr/sbin:/sbin ip link set lo up && "$@"', "sh"];
}

await runScript(async () => {
  const needs = "This needs Linux with user namespaces, unshare (util-linux) and ip (iproute2).";
  await run("unshare", [...loopbackOnly(), "true"], "The clients cannot be cut off from the network here.", needs);
  const cache = Deno.env.get("XDG_CACHE_HOME") || join(Deno.env.get("HOME") ?? ROOT, ".cache");
  const clients = resolve(Deno.env.get("TUSK_AGENT_CLIENTS") || join(cache, "tusk-agent-clients"));
  await installClients(clients);

  const all = [...Deno.readDirSync(join(ROOT, CHECKS))].filter(({ isFile }) => isFile).map(({ name }) => name).sort();
  const args = Deno.args.some((arg) => arg.endsWith(".ts")) ? Deno.args : [...Deno.args, ...all.map(inChecks)];
  // Whatever needs downloading comes first, while there is still a network.
  const build = 'import { builtTusk } from "./tests/support/built.ts"; await builtTusk();';
  await run(Deno.execPath(), ["eval", build], "tusk could not be built.", "See why with: deno task bundle");
  await run(Deno.execPath(), [...DENO_TEST, "--no-run", ...args], "The tests could not be loaded.", "Mend them.");

  const { code } = await new Deno.Command("unshare", {
    args: [...loopbackOnly(), Deno.execPath(), ...DENO_TEST, "--parallel", ...args],
    cwd: ROOT,
    env: { TUSK_AGENT_CLIENTS: clients, DENO_JOBS: Deno.env.get("DENO_JOBS") ?? "2" },
  }).spawn().status;
  Deno.exit(code);
});

function inChecks(name: string): string {
  return `${CHECKS}/${name}`;
}
