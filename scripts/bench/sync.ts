// Times sync on each engine, with the remote on this machine.
import { join } from "node:path";
import { TuskError } from "../../src/platform/errors.ts";
import { initArguments, type TestRemote } from "../remotes/remotes.ts";
import { Checkout, Skipped } from "../stress/rig.ts";
import { newClones, raceForClaims, RACERS, withRemote } from "../stress/teams.ts";
import { createProject, generateBacklog, type GeneratedTask } from "./backlog.ts";
import { measure, type Rig } from "./measure.ts";

export interface SyncRow {
  engine: string;
  work: string;
  size: number;
  figure: number;
  limit?: number;
}

const ENGINES = [{ name: "git", engine: "folder", limitMs: 500 }, {
  name: "PostgreSQL",
  engine: "postgres",
  limitMs: 250,
}] as const;
const JOIN_LIMITS = { seconds: 10, megabytes: 300 };
const RACE = { tasks: 200, claims: 64 };

interface Setting extends Rig {
  tusk: string;
  runs: number;
}

export async function measureSync(sizes: readonly number[], setting: Setting): Promise<SyncRow[]> {
  const rows: SyncRow[] = [];
  for (const { name, engine, limitMs } of ENGINES) {
    const add = async (
      size: number,
      take: (folder: string, remote: TestRemote) => Promise<Figure[]>,
    ): Promise<void> => {
      const folder = Deno.makeTempDirSync({ dir: setting.scratch });
      const figures = await withRemote(engine, folder, (remote) => take(folder, remote), { isDirect: true });
      rows.push(...figures.map((figure) => ({ engine: name, size, ...figure })));
    };
    try {
      for (const size of sizes) {
        await add(size, (folder, remote) => timeExchanges(setting, folder, remote, size, limitMs));
      }
      await add(RACE.tasks, async (folder, remote) => {
        await sharedProject(setting.tusk, folder, generateBacklog(RACE.tasks), remote);
        const clones = await newClones({ tusk: setting.tusk, folder }, remote, RACERS[engine]);
        const { rate } = await raceForClaims(clones, RACE.claims / clones.length);
        return [{ work: `Claims a second, by ${clones.length} clones at once`, figure: rate }];
      });
    } catch (error) {
      if (!(error instanceof Skipped)) throw error;
      console.error(`${name} is left out: ${error.message}`);
    }
  }
  return rows;
}

type Figure = Pick<SyncRow, "work" | "figure" | "limit">;

async function sharedProject(
  tusk: string,
  folder: string,
  tasks: readonly GeneratedTask[],
  remote: TestRemote,
): Promise<Checkout> {
  const checkout = new Checkout(tusk, join(folder, "first"));
  await createProject(checkout.root, tasks, [tusk]);
  await checkout.ok(...initArguments(remote));
  return checkout;
}

async function timeExchanges(
  setting: Setting,
  folder: string,
  remote: TestRemote,
  size: number,
  limitMs: number,
): Promise<Figure[]> {
  const { tusk, runs, gnuTime, scratch } = setting;
  const first = await sharedProject(tusk, folder, generateBacklog(size), remote);
  const { root } = await Checkout.project({ tusk, folder }, 0);
  const memoryFile = join(scratch, "join-kilobytes");
  const watcher = gnuTime ? [gnuTime, "--quiet", "--format=%M", `--output=${memoryFile}`] : [];
  const joining = await new Checkout(tusk, root, watcher).run(...initArguments(remote));
  if (!joining.stdout.includes(`"pulled":${size},`)) {
    throw new TuskError("failed", "The join failed.", { details: [joining.stderr] });
  }
  const megabytes = gnuTime ? [Number(Deno.readTextFileSync(memoryFile)) * 1024 / 1e6] : [];

  const second = new Checkout(tusk, root);
  const edit = (run: number): Promise<string> =>
    first.ok("task-update", `${(run * 7919) % size + 1}`, "--description", crypto.randomUUID());
  const timeSync = async (
    clone: Checkout,
    count: string,
    prepare: (run: number) => Promise<unknown>,
  ): Promise<number> => {
    await clone.ok("sync");
    const worked = (stdout: string): boolean => JSON.parse(stdout)[count] === 1;
    const trial = (run: number) => prepare(run).then(() => ({ args: ["sync"], worked }));
    const timing = await measure({ program: tusk, place: clone.place, trial }, {
      runs,
      budgetSeconds: 10,
      limitSeconds: 60,
    }, setting);
    return "ms" in timing ? timing.ms : Infinity;
  };
  const pushMs = await timeSync(first, "pushed", edit);
  const pullMs = await timeSync(second, "pulled", (run) => edit(run).then(() => first.ok("sync")));
  return [
    { work: "Push one change, ms", figure: pushMs, limit: limitMs },
    { work: "Pull one change, ms", figure: pullMs, limit: limitMs },
    { work: "Join, s", figure: joining.elapsedSeconds, limit: JOIN_LIMITS.seconds },
    ...megabytes.map((figure) => ({ work: "Join, peak MB", figure, limit: JOIN_LIMITS.megabytes })),
  ];
}

export function isOverLimit({ figure, limit = Infinity }: SyncRow): boolean {
  return figure > limit;
}

export function syncTable(rows: readonly SyncRow[]): string {
  const body = rows.map((row) => {
    const { engine, work, size, figure, limit } = row;
    const verdict = limit === undefined ? "-" : isOverLimit(row) ? "**no**" : "yes";
    return `| ${
      [engine, work, size.toLocaleString("en"), figure.toFixed(figure < 20 ? 1 : 0), limit ?? "-", verdict].join(" | ")
    } |`;
  });
  return [
    "| Engine | Sync | Tasks | Result | Limit | Within it |",
    "| --- | --- | ---: | ---: | ---: | ---: |",
    ...body,
  ].join("\n");
}
