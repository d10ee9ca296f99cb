// Measures how often the ranking of `tusk dupes related` finds a known duplicate. docs/testing.md gives the format.
import { join } from "node:path";
import * as z from "zod/mini";
import { DEFAULT_CONFIG } from "../src/core/config/defaults.ts";
import { closestTasks } from "../src/core/search/related/closest.ts";
import { MIGRATIONS } from "../src/core/store/migrations.ts";
import { TuskError } from "../src/platform/errors.ts";
import { readTextIfPresent, splitLines } from "../src/platform/fs/text-file.ts";
import { Database } from "../src/platform/sqlite.ts";
import { parseJson } from "../src/platform/text/json.ts";
import { check, describeProblem } from "../src/platform/text/validation.ts";
import { runScript } from "./script.ts";

const CUTOFFS = [1, 5, 10];
const ID = z.union([z.number(), z.string()]);
const TASK = z.object({ id: ID, summary: z.string() });
const QUERY = z.object({ summary: z.string(), duplicate_of: z.nullable(ID) });
const hint = "Name a folder with backlog.jsonl, of {id, summary} lines, and queries.jsonl, of {summary, duplicate_of}.";

async function readRows<Schema extends z.ZodMiniType>(path: string, schema: Schema): Promise<z.output<Schema>[]> {
  const text = readTextIfPresent(path);
  if (text === null) throw new TuskError("invalid", `No such file: ${path}`, { hint });
  const rows: z.output<Schema>[] = [];
  for (const [index, line] of splitLines(text).entries()) {
    if (line.trim() === "") continue;
    const place = `${path}:${index + 1}`;
    const row = check(schema, await parseJson(line, place));
    if (row.problems) {
      throw new TuskError("invalid", `${place}: ${row.problems.map(describeProblem).join("; ")}`, { hint });
    }
    rows.push(row.value);
  }
  return rows;
}

/** A share, with its 95% Wilson interval. */
function describeShare(hits: number, total: number): string {
  const z95 = 1.96;
  const centre = (hits + z95 ** 2 / 2) / (total + z95 ** 2);
  const margin = z95 * Math.sqrt(hits * (total - hits) / total + z95 ** 2 / 4) / (total + z95 ** 2);
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const interval = `${percent(centre - margin)} to ${percent(centre + margin)}`;
  return `${percent(hits / total)} (${hits} of ${total}; 95% interval ${interval})`;
}

await runScript(async () => {
  const [folder, ...extra] = Deno.args;
  if (folder === undefined || extra.length > 0) throw new TuskError("usage", "Give one data folder.", { hint });
  const backlog = await readRows(join(folder, "backlog.jsonl"), TASK);
  const queries = (await readRows(join(folder, "queries.jsonl"), QUERY)).filter((row) => row.duplicate_of !== null);
  if (queries.length === 0) throw new TuskError("invalid", "No query has a duplicate_of.", { hint });

  using db = new Database(":memory:");
  for (const { sql } of MIGRATIONS) db.exec(sql);
  backlog.forEach(({ summary }, index) => db.insert("tasks", { id: index + 1, summary }));
  const ranks: number[] = [];
  for (const { summary, duplicate_of } of queries) {
    const wanted = backlog.findIndex((task) => task.id === duplicate_of) + 1;
    if (wanted === 0) {
      throw new TuskError("invalid", `The backlog has no id ${JSON.stringify(duplicate_of)}.`, { hint });
    }
    const ranked = await closestTasks({ db, config: DEFAULT_CONFIG }, [summary], { limit: Math.max(...CUTOFFS) });
    ranks.push(ranked.findIndex(({ id }) => id === wanted));
  }
  for (const cutoff of CUTOFFS) {
    const hits = ranks.filter((rank) => rank >= 0 && rank < cutoff).length;
    console.log(`recall@${cutoff}: ${describeShare(hits, ranks.length)}`);
  }
});
