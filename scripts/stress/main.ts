// deno task stress: crowds, kills and bad disks, against the built tusk. docs/testing.md gives the method.
import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { messageOf, TuskError } from "../../src/platform/errors.ts";
import { removeIfPresent } from "../../src/platform/fs/files.ts";
import { installPackage } from "../bench/installation.ts";
import { positiveInteger } from "../bench/programs.ts";
import { outputLines, runScript } from "../script.ts";
import { killedMigration, killedWrites } from "./crashes.ts";
import { manyAgents, sameTask, sharedMigration } from "./crowd.ts";
import { fullDisk, readOnlyFolder } from "./disks.ts";
import { type Scenario, Skipped } from "./rig.ts";
import { TEAM_SCENARIOS } from "./teams.ts";

const SCENARIOS: Record<string, Scenario> = {
  "many-agents": manyAgents,
  "same-task": sameTask,
  "shared-migration": sharedMigration,
  "killed-writes": killedWrites,
  "killed-migration": killedMigration,
  "full-disk": fullDisk,
  "read-only": readOnlyFolder,
  ...TEAM_SCENARIOS,
};

const USAGE = `Usage: deno task stress [--short] [--seed N] [--only SCENARIO]... [--tusk PATH]

  --short  Fewer rounds and kills, as in CI
  --seed   Decides each agent's worktree and each kill's aim (default: 1)
  --only   ${Object.keys(SCENARIOS).join(", ")}
  --tusk   The program to try (default: this checkout, packed and installed in a temporary folder)`;

interface Options {
  short?: boolean;
  seed: string;
  only?: string[];
  tusk?: string;
  help?: boolean;
}

function parseOptions(args: string[]): Options {
  const options = {
    short: { type: "boolean" },
    seed: { type: "string", default: "1" },
    only: { type: "string", multiple: true },
    tusk: { type: "string" },
    help: { type: "boolean", short: "h" },
  } as const;
  try {
    const { values } = parseArgs({ args, options });
    const unknown = values.only?.find((name) => !Object.hasOwn(SCENARIOS, name));
    if (unknown !== undefined) throw new Error(`There is no scenario ${JSON.stringify(unknown)}.`);
    return values;
  } catch (cause) {
    throw new TuskError("usage", messageOf(cause), { hint: "See deno task stress --help" });
  }
}

/** Each scenario has its own sequence, so `--only` repeats the choices of a whole run. */
function seededRandom(seed: number, scenario: string): () => number {
  let draws = 0;
  return () => createHash("sha256").update(`${seed} ${scenario} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
}

/** Returns how many scenarios failed. */
async function stress({ short = false, only, ...options }: Options, scratch: string): Promise<number> {
  const seed = positiveInteger(options.seed, "--seed");
  // `deno task` moves to the top of the checkout, and keeps the folder it was called from in INIT_CWD.
  const tusk = options.tusk ? resolve(Deno.env.get("INIT_CWD") ?? ".", options.tusk) : await installPackage(scratch);
  console.log(`Seed ${seed}; ${Deno.build.target}, ${navigator.hardwareConcurrency} cores`);

  let passed = 0;
  let failed = 0;
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    if (only && !only.includes(name)) continue;
    const folder = join(scratch, name);
    Deno.mkdirSync(folder);
    const start = performance.now();
    try {
      const figures = await scenario({ tusk, folder, short, random: seededRandom(seed, name) });
      console.log(`ok      ${name} (${Math.round((performance.now() - start) / 1000)} s): ${figures}`);
      passed++;
    } catch (error) {
      if (error instanceof TuskError && error.kind === "interrupted") throw error;
      if (error instanceof Skipped) console.log(`skipped ${name}: ${error.message}`);
      else {
        console.log([`FAILED  ${name}`, ...outputLines(messageOf(error))].join("\n    "));
        failed++;
      }
    }
  }
  console.log(`${passed} passed, ${failed} failed`);
  return failed;
}

await runScript(async () => {
  const options = parseOptions(Deno.args);
  if (options.help) return console.log(USAGE);
  const scratch = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tusk-stress-" }));
  try {
    if (await stress(options, scratch) > 0) Deno.exitCode = 1;
  } finally {
    removeIfPresent(scratch);
  }
});
