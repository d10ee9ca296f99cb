import { foldCase } from "../../../platform/text/fold.ts";
import type { ConfigFile } from "../../config/schema.ts";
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

const LEADING_TAGS = /^(?:\s*\[[^\]]*\])+/;

export const rounded = (score: number): number => Math.round(score * 1000) / 1000;

/** Finds the tasks that may be the same work in other words. Build it once, and ask it any number of times. */
export class RelatedTasks {
  readonly #tasks: Omit<RelatedTask, "score">[];
  readonly #untagged: (text: string) => string;
  readonly #index: TextIndex;

  constructor({ db, config }: Project) {
    // Raw SQL can put a blob in a text column, hence the cast.
    this.#tasks = db.all(
      `SELECT id, CAST(summary AS TEXT) AS summary, status FROM tasks WHERE ${comparedTasks(false)} ORDER BY id`,
    );
    this.#untagged = tagRemover(config);
    this.#index = new TextIndex(this.#tasks.map((task) => this.#untagged(task.summary)));
  }

  /** Best first. */
  to(text: string, limit: number = DEFAULT_RELATED): RelatedTask[] {
    return this.#index.rank(this.#untagged(text), limit).flatMap(({ index, score }) => {
      const task = this.#tasks[index];
      return task ? [{ ...task, score: rounded(score) }] : [];
    });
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
}

/** A tag such as `[Deferred]` says nothing about the work. */
export function tagRemover(config: ConfigFile): (text: string) => string {
  const ignored = new Set(dupeSettings(config).strip_prefixes.map((tag) => `[${foldCase(tag)}]`));
  const keep = (tag: string): string => ignored.has(foldCase(tag)) ? "" : tag;
  return (text) => text.replace(LEADING_TAGS, (tags) => tags.replace(/\[[^\]]*\]/g, keep));
}

/** The open tasks, or with `all` the Done ones too. Never a bakeoff shadow. */
export function comparedTasks(all: boolean): string {
  return `${taskIs.notShadow("tasks")} AND ${all ? "1" : taskIs.open("tasks")}`;
}
