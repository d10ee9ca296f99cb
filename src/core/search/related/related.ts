import type { Database } from "../../../platform/sqlite.ts";
import { foldCase } from "../../../platform/text/fold.ts";
import { dupeSettings } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { taskIs } from "../../tasks/state.ts";
import { TextIndex } from "./text-index.ts";

export interface RelatedTask {
  id: number;
  summary: string;
  status: string;
  /** From 0 to 1, to three places. */
  score: number;
}

export interface RelatedPair {
  task_a: { id: number; summary: string };
  task_b: { id: number; summary: string };
  score: number;
}

const DEFAULT_RELATED = 5;

/** The most tasks that `pairs` scores against each one, which keeps its time in step with the backlog. */
const CANDIDATES_PER_TASK = 30;
const LEAST_PAIR_SCORE = 0.5;

/** The start of a description says what the work is. The rest is logs and detail, and slow to index. */
const DESCRIPTION_CHARACTERS = 400;
/** How much of the way from a summary's score to 1 a perfectly matching description adds. */
const DESCRIPTION_WEIGHT = 0.7;
const LEADING_TAGS = /^(?:\s*\[[^\]]*\])+/;

const rounded = (score: number): number => Math.round(score * 1000) / 1000;

/** Finds the tasks that may be the same work in other words. Build it once, and ask it any number of times. */
export class RelatedTasks {
  readonly #tasks: Omit<RelatedTask, "score">[];
  readonly #ignoredTags: Set<string>;
  readonly #index: TextIndex;
  readonly #db: Database;

  /** Takes the open tasks, or with `all` the Done ones too. Never a bakeoff shadow. */
  constructor({ db, config }: Project, { all = false }: { all?: boolean } = {}) {
    // Raw SQL can put a blob in a text column, hence the cast.
    this.#tasks = db.all(
      `SELECT id, CAST(summary AS TEXT) AS summary, status FROM tasks
       WHERE ${taskIs.notShadow("tasks")} AND (? OR ${taskIs.open("tasks")}) ORDER BY id`,
      Number(all),
    );
    this.#db = db;
    this.#ignoredTags = new Set(dupeSettings(config).strip_prefixes.map((tag) => `[${foldCase(tag)}]`));
    this.#index = new TextIndex(this.#tasks.map((task) => this.#untagged(task.summary)));
  }

  /** Best first. */
  to(text: string, limit: number = DEFAULT_RELATED): RelatedTask[] {
    return this.#index.rank(this.#untagged(text), limit).flatMap(({ index, score }) => {
      const task = this.#tasks[index];
      return task ? [{ ...task, score: rounded(score) }] : [];
    });
  }

  /** As `to`, but slower and surer: it reads descriptions too, and scores each task by the wording closest to it. */
  toAnyOf(wordings: readonly string[]): RelatedTask[] {
    const descriptions = new TextIndex(this.#db.column<string>(
      `SELECT substr(CAST(coalesce(task.description, '') AS TEXT), 1, ${DESCRIPTION_CHARACTERS})
       FROM json_each(?) wanted LEFT JOIN tasks task ON task.id = wanted.value ORDER BY wanted.key`,
      JSON.stringify(this.#tasks.map(({ id }) => id)),
    ));
    const best = new Float64Array(this.#tasks.length);
    for (const wording of wordings.map((text) => this.#untagged(text))) {
      const described = descriptions.scores(wording);
      this.#index.scores(wording).forEach((summary, index) => {
        const score = summary + (1 - summary) * DESCRIPTION_WEIGHT * (described[index] ?? 0);
        best[index] = Math.max(best[index] ?? 0, score);
      });
    }
    const matches = this.#tasks.map((task, index) => ({ ...task, score: best[index] ?? 0 }));
    return matches.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)
      .map((task) => ({ ...task, score: rounded(task.score) }));
  }

  /**
   * Each task with the closest of the earlier tasks that share its rarest words, if that is close; best first.
   * `isKnown` takes the lower id first, and rules a pair out.
   */
  pairs(isKnown: (a: number, b: number) => boolean): RelatedPair[] {
    const holders = new Map<number, number[]>();
    const pairs: RelatedPair[] = [];
    this.#tasks.forEach((task, index) => {
      const candidates = new Set<number>();
      for (const stem of this.#index.stemsOf(index)) {
        const earlier = holders.get(stem) ?? [];
        const room = CANDIDATES_PER_TASK - candidates.size;
        if (room > 0) earlier.slice(-room).forEach((other) => candidates.add(other));
        earlier.push(index);
        holders.set(stem, earlier);
      }
      const close = this.#index.compare(index, [...candidates]).filter(({ score }) => score >= LEAST_PAIR_SCORE);
      for (const match of close.sort((a, b) => b.score - a.score || a.index - b.index)) {
        const other = this.#tasks[match.index];
        if (!other || isKnown(other.id, task.id)) continue;
        const task_a = { id: other.id, summary: other.summary };
        pairs.push({ task_a, task_b: { id: task.id, summary: task.summary }, score: rounded(match.score) });
        break;
      }
    });
    return pairs.sort((a, b) => b.score - a.score);
  }

  /** A tag such as `[Deferred]` says nothing about the work. */
  #untagged(text: string): string {
    const keep = (tag: string): string => this.#ignoredTags.has(foldCase(tag)) ? "" : tag;
    return text.replace(LEADING_TAGS, (tags) => tags.replace(/\[[^\]]*\]/g, keep));
  }
}
