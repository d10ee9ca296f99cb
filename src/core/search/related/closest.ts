import type { Database } from "../../../platform/sqlite.ts";
import type { Project } from "../../store/project.ts";
import { readWithIndex } from "../index/search-index.ts";
import { offeredByIndex } from "./offered.ts";
import { comparedTasks, type RelatedTask, rounded, tagRemover } from "./related.ts";
import { TextIndex } from "./text-index.ts";
import { Vocabulary } from "./vocabulary.ts";

/** The start of a description says what the work is. The rest is logs and detail, and slow to compare. */
const DESCRIPTION_CHARACTERS = 400;
/** How much of the way from a summary's score to 1 a perfectly matching description adds. */
const DESCRIPTION_WEIGHT = 0.7;
/** How many tasks the index offers for each wording, beyond those asked for. */
const SPARE_TASKS = 70;
/** How many texts show which terms are rare, where the index has spared reading them all. */
const SAMPLE_SIZES = { summaries: 1000, descriptions: 100 };

// Raw SQL can put a blob in a text column, hence the casts.
const SUMMARY = "CAST(summary AS TEXT)";
const DESCRIPTION = `substr(CAST(coalesce(description, '') AS TEXT), 1, ${DESCRIPTION_CHARACTERS})`;

type Compared = Omit<RelatedTask, "score"> & { description: string };

/**
 * The tasks that may be the same work, best first, each scored by the wording closest to its summary and description.
 * It lists at least the best `limit`.
 */
export function closestTasks(
  { db, config }: Pick<Project, "db" | "config">,
  wordings: readonly string[],
  { all = false, limit }: { all?: boolean; limit: number },
): Promise<RelatedTask[]> {
  const untagged = tagRemover(config);
  const wanted = wordings.map(untagged);
  return readWithIndex(db, { sql: comparedTasks(all), values: [] }, ({ indexed, unindexed }) => {
    const offered = wanted.flatMap((wording) => offeredByIndex(db, wording, indexed, limit + SPARE_TASKS));
    const tasks = readTasks(db, [...offered, ...unindexed]);
    const sample = (column: string, size: number): string[] | undefined =>
      indexed.length > 0 ? sampleOf(db, column, indexed, size) : undefined;
    const vocabulary = new Vocabulary();
    const summaries = new TextIndex(
      tasks.map(({ summary }) => untagged(summary)),
      sample(SUMMARY, SAMPLE_SIZES.summaries)?.map(untagged),
      vocabulary,
    );
    const descriptions = new TextIndex(
      tasks.map(({ description }) => description),
      sample(DESCRIPTION, SAMPLE_SIZES.descriptions),
      vocabulary,
    );
    const best = new Float64Array(tasks.length);
    for (const wording of wanted) {
      const described = descriptions.scores(wording);
      summaries.scores(wording).forEach((summary, index) => {
        const score = summary + (1 - summary) * DESCRIPTION_WEIGHT * (described[index] ?? 0);
        best[index] = Math.max(best[index] ?? 0, score);
      });
    }
    return tasks.map(({ id, summary, status }, index) => ({ id, summary, status, score: best[index] ?? 0 }))
      .filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)
      .map((task) => ({ ...task, score: rounded(task.score) }));
  });
}

function readTasks(db: Database, ids: readonly number[]): Compared[] {
  return db.all(
    `SELECT id, ${SUMMARY} AS summary, status, ${DESCRIPTION} AS description FROM tasks
     WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id`,
    JSON.stringify(ids),
  );
}

/** A column of at most `size` tasks, evenly spread. */
function sampleOf(db: Database, column: string, ids: Float64Array, size: number): string[] {
  const step = Math.ceil(ids.length / size);
  const sampled = Array.from({ length: Math.ceil(ids.length / step) }, (_, index) => ids[index * step]);
  const sql = `SELECT json_group_array(${column}) FROM tasks WHERE id IN (SELECT value FROM json_each(?))`;
  return JSON.parse(db.value<string>(sql, JSON.stringify(sampled)) ?? "[]");
}
