// The commands that handle a whole backlog, each run once on a very large one.
import { join } from "node:path";
import { TuskError } from "../../src/platform/errors.ts";
import { runProcess } from "../../src/platform/process.ts";
import { outputLines } from "../script.ts";
import { createProject, generateBacklog } from "./backlog.ts";
import { isolated } from "./programs.ts";

const DESCRIPTION_CHARACTERS = 1000;
const MEMORY_LIMITS_MB: Record<number, number> = { 20_000: 150, 100_000: 400 };

export interface ScaleRow {
  work: string;
  size: number;
  cpuSeconds: number;
  peakMb: number;
  limitMb?: number;
}

export async function measureScale(size: number, tusk: string, gnuTime: string, scratch: string): Promise<ScaleRow[]> {
  const [full, empty, other] = [join(scratch, "full"), join(scratch, "empty"), join(scratch, "other")];
  const [exported, usage] = [join(scratch, "tasks.jsonl"), join(scratch, "usage")];
  const tasks = generateBacklog(size).map((task) => {
    return { ...task, description: task.description.padEnd(DESCRIPTION_CHARACTERS, ` ${task.description}`) };
  });
  await createProject(full, tasks, [tusk]);
  await createProject(empty, [], [tusk]);
  await createProject(other, generateBacklog(size, 2), [tusk]);

  const rows: ScaleRow[] = [];
  const run = async (work: string, folder: string, args: string[], limitMb?: number): Promise<void> => {
    const watched = ["--quiet", "--format=%U %S %M", `--output=${usage}`, tusk, ...args];
    const { code, stderr } = await runProcess(gnuTime, watched, { ...isolated(folder), clearEnv: true });
    if (code !== 0) throw new TuskError("failed", `${work} failed.`, { details: outputLines(stderr) });
    const [user = 0, system = 0, kilobytes = 0] = Deno.readTextFileSync(usage).split(" ").map(Number);
    rows.push({ work, size, cpuSeconds: user + system, peakMb: kilobytes * 1024 / 1e6, limitMb });
  };
  const limit = MEMORY_LIMITS_MB[size];
  await run("export", full, ["export", "--out", exported], limit);
  await run("import into an empty project", empty, ["import", exported], limit);
  await run("import again, as a merge", empty, ["import", exported], limit);
  await run("import into as large a project, with other tasks", other, ["import", exported], limit);
  await run("dashboard", full, ["dashboard", "--no-open"], limit);
  await run("groom", full, ["groom", "--json"]);
  return rows;
}

export function isTooHeavy({ peakMb, limitMb = Infinity }: ScaleRow): boolean {
  return peakMb >= limitMb;
}

export function scaleTable(rows: readonly ScaleRow[]): string {
  const lines = rows.map(({ work, size, cpuSeconds, peakMb, limitMb }) => {
    return [work, size.toLocaleString("en"), cpuSeconds.toFixed(1), peakMb.toFixed(0), limitMb ?? "-"];
  });
  return [["Work", "Tasks", "CPU seconds", "Peak MB", "Limit"], ["---", "---:", "---:", "---:", "---:"], ...lines]
    .map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
