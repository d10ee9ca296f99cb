// deno task bench: times the installed tusk on large backlogs. docs/testing.md gives the method.
// The table goes to stdout and progress to stderr. It fails when tusk misses a limit or a command goes wrong.
import { join } from "node:path";
import { asTuskError, TuskError } from "../../src/platform/errors.ts";
import { removeIfPresent } from "../../src/platform/fs/files.ts";
import { runProcess } from "../../src/platform/process.ts";
import { runScript } from "../script.ts";
import { createProject, generateBacklog, type GeneratedTask } from "./backlog.ts";
import { type Tracker, type TrialMaker, workload } from "./cases.ts";
import { denoOf, installPackage } from "./installation.ts";
import { isSlow, type McpRow, mcpTable, measureMcp } from "./mcp.ts";
import { type Effort, measure, type Rig } from "./measure.ts";
import { type Options, parseOptions, USAGE } from "./options.ts";
import { isolated, mustRun, type Place } from "./programs.ts";
import { markdownTable, type Result, type Row, shortfalls } from "./report.ts";
import { installedVersion, type Rival, RIVALS } from "./rivals.ts";
import { isTooHeavy, measureScale, scaleTable } from "./scale.ts";
import { median } from "./statistics.ts";
import { isOverLimit, measureSync, type SyncRow, syncTable } from "./sync.ts";

const TUSK_EFFORT = { budgetSeconds: 10, limitSeconds: 60 };
const RIVAL_EFFORT = { runs: 7, budgetSeconds: 2, limitSeconds: 10 };

/** A tracker with a backlog loaded. */
interface Entrant {
  name: Tracker;
  program: string;
  place: Place;
  effort: Effort;
}

async function benchmark(options: Options, scratch: string): Promise<void> {
  if (options.tusk === undefined) console.error("Packing and installing tusk");
  const tusk = options.tusk ?? await installPackage(scratch);
  // Deno reads its cache's log at every start, so a developer's own, which is large, would slow the floor too.
  Deno.env.set("DENO_DIR", join(scratch, "deno-cache"));
  const here = isolated(scratch);
  if (options.scale !== undefined) return await benchmarkScale(options.scale, tusk, scratch);
  const versions = [(await mustRun([tusk, "version"], here)).trim()];
  const deno = denoOf(tusk);
  versions.push((await mustRun([deno, "-v"], here)).trim());

  const rivals: Rival[] = [];
  for (const rival of options.rivals ? RIVALS : []) {
    const version = await installedVersion(rival, scratch);
    if (version === undefined) console.error(`${rival.name} is left out: its ${rival.program} is not on PATH`);
    else {
      rivals.push(rival);
      versions.push(`${rival.name} ${version}`);
    }
  }

  const emptyScript = join(scratch, "empty.js");
  Deno.writeTextFileSync(emptyScript, "");
  const floor = [deno, "run", "--quiet", "--no-config", "--no-lock", "--no-npm", "--no-remote", emptyScript];
  const rig = { floor, scratch, gnuTime: await findGnuTime(here) };

  const rows: Row[] = [];
  const mcpRows: McpRow[] = [];
  for (const size of options.mcp || options.cases.length > 0 ? options.sizes : []) {
    console.error(`Building backlogs of ${size} tasks`);
    const tasks = generateBacklog(size);
    const entrants = await loadEntrants(tasks, { ...options, tusk }, rivals, scratch);
    if (options.mcp) {
      console.error("  mcp");
      mcpRows.push(...await measureMcp(tusk, entrants[0].place, tasks, options.runs));
    }
    for (const of of options.cases) {
      console.error(`  ${of.name}`);
      const results: Row["results"] = {};
      for (const entrant of entrants) {
        const makeTrial = of[entrant.name];
        if (makeTrial) results[entrant.name] = await attempt(entrant, makeTrial, tasks, rig);
      }
      rows.push({ of, size, results });
    }
  }
  const byCase = options.cases.flatMap((each) => rows.filter((row) => row.of === each));
  if (options.sync) console.error("Timing sync");
  const syncRows = options.sync ? await measureSync(options.sizes, { ...rig, tusk, runs: options.runs }) : [];
  report(byCase, mcpRows, syncRows, rivals, versions, options.runs);
}

async function benchmarkScale(size: number, tusk: string, scratch: string): Promise<void> {
  const gnuTime = await findGnuTime(isolated(scratch));
  if (!gnuTime) throw new TuskError("failed", "--scale needs GNU time.", { hint: "Install the package named time." });
  const rows = await measureScale(size, tusk, gnuTime, scratch);
  console.log(scaleTable(rows));
  const heavy = rows.filter(isTooHeavy).map(({ work }) => work);
  if (heavy.length > 0) throw new TuskError("failed", `Over the memory limit: ${heavy.join("; ")}.`);
}

async function loadEntrants(
  tasks: readonly GeneratedTask[],
  { tusk, runs, cases }: Options & { tusk: string },
  rivals: readonly Rival[],
  scratch: string,
): Promise<[tusk: Entrant, ...rivals: Entrant[]]> {
  const project = Deno.makeTempDirSync({ dir: scratch });
  await createProject(project, tasks, [tusk]);
  const entrants: [Entrant, ...Entrant[]] = [
    { name: "tusk", program: tusk, place: isolated(project), effort: { ...TUSK_EFFORT, runs } },
  ];
  const effort = { ...RIVAL_EFFORT, runs: Math.min(runs, RIVAL_EFFORT.runs) };
  for (const { name, program, load } of rivals.filter(({ name }) => cases.some((each) => each[name]))) {
    entrants.push({ name, program, effort, place: await load(Deno.makeTempDirSync({ dir: scratch }), tasks) });
  }
  return entrants;
}

/** A command that goes wrong costs its own cell, and not the whole run. */
async function attempt(
  { program, place, effort }: Entrant,
  makeTrial: TrialMaker,
  tasks: readonly GeneratedTask[],
  rig: Rig,
): Promise<Result> {
  const ask = (...args: string[]) => runProcess(program, args, { ...place, clearEnv: true });
  try {
    return await measure({ program, place, trial: (run) => makeTrial(workload(tasks, run, ask)) }, effort, rig);
  } catch (thrown) {
    const error = asTuskError(thrown);
    if (error.kind === "interrupted") throw error;
    console.error([error.message, ...error.details].map((line) => `    ${line}`).join("\n"));
    return { failure: error.message };
  }
}

async function findGnuTime(place: Place): Promise<string | undefined> {
  for (const name of ["time", "gtime"]) {
    if ((await mustRun([name, "--version"], place).catch(() => "")).includes("GNU")) return name;
  }
  console.error("Memory is not measured: GNU time is not on PATH");
}

function report(
  rows: readonly Row[],
  mcpRows: readonly McpRow[],
  syncRows: readonly SyncRow[],
  rivals: readonly Rival[],
  versions: readonly string[],
  runs: number,
): void {
  const floors = rows.flatMap(({ results: { tusk } }) => tusk && "floorMs" in tusk ? [tusk.floorMs] : []);
  if (rows.length > 0) console.log(`${markdownTable(rows, rivals.map(({ name }) => name))}\n`);
  if (mcpRows.length > 0) console.log(`${mcpTable(mcpRows)}\n`);
  if (syncRows.length > 0) console.log(`${syncTable(syncRows)}\n`);
  console.log(`${versions.join(", ")}; ${Deno.build.target}, ${navigator.hardwareConcurrency} cores.`);
  if (floors.length > 0) console.log(`Medians of up to ${runs} runs. One floor was ${median(floors).toFixed(1)} ms.`);

  const missed = [
    ...rows.filter((row) => shortfalls(row).length > 0),
    ...mcpRows.filter(isSlow),
    ...syncRows.filter(isOverLimit),
  ];
  if (missed.length === 0) return;
  throw new TuskError(
    "failed",
    `${missed.length} of ${rows.length + mcpRows.length + syncRows.length} rows are not within their limits.`,
    {
      hint: "Other work on the machine skews the times. Repeat a row with --only before you profile it.",
    },
  );
}

await runScript(async () => {
  // `deno task` moves to the top of the checkout, and keeps the folder it was called from in INIT_CWD.
  const options = parseOptions(Deno.args, Deno.env.get("INIT_CWD") ?? ".");
  if (options.help) return console.log(USAGE);
  const scratch = Deno.makeTempDirSync({ prefix: "tusk-bench-" });
  try {
    await benchmark(options, scratch);
  } finally {
    removeIfPresent(scratch);
  }
});
