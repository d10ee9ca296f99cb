import { type Field, FIELDS, type TaskTexts } from "../index/task-texts.ts";
import { foldForSearch } from "../../../platform/text/fold.ts";
import type { Query } from "./query.ts";

export const FIELD_WEIGHTS: Record<Field, number> = {
  summary: 5,
  description: 1,
  criteria: 1,
  progress: 0.7,
  labels: 3,
  comments: 0.7,
};
/** BM25's usual k1 and b. */
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** The length in characters at which a text is neither favoured for being short nor marked down for being long. */
const USUAL_LENGTHS: Record<Field, number> = {
  summary: 60,
  description: 400,
  criteria: 200,
  progress: 400,
  labels: 30,
  comments: 400,
};
const PHRASE_BONUS = 1.5;

export interface Ranked {
  id: number;
  score: number;
  /** The terms that the task lacks. */
  missing: string[];
}

interface Candidate {
  id: number;
  /** For each term, summed over the fields with their weights. */
  frequencies: number[];
  hasPhrase: boolean;
}

/** The tasks that were not read, which count only towards how rare each term is. */
export interface Unread {
  count: number;
  /** How many of them hold each term. */
  holders: readonly number[];
}

/** The tasks that hold the most terms of the query, which is all of them if any task does, best first by BM25F. */
export function rankTasks(tasks: Iterable<TaskTexts>, query: Query, unread?: Unread): Ranked[] {
  const holders = query.terms.map((_, index) => unread?.holders[index] ?? 0);
  let taskCount = unread?.count ?? 0;
  let mostHeld = 1;
  let candidates: Candidate[] = [];
  for (const task of tasks) {
    taskCount++;
    const candidate = examine(task, query);
    let held = 0;
    candidate.frequencies.forEach((frequency, index) => {
      if (frequency === 0) return;
      held++;
      holders[index] = (holders[index] ?? 0) + 1;
    });
    if (held > mostHeld) [mostHeld, candidates] = [held, []];
    if (held === mostHeld) candidates.push(candidate);
  }

  const rarities = holders.map((count) => Math.log(1 + (taskCount - count + 0.5) / (count + 0.5)));
  const ranked = candidates.map((candidate) => ({
    id: candidate.id,
    score: scoreOf(candidate, rarities),
    missing: query.terms.filter((_, index) => candidate.frequencies[index] === 0).map((term) => term.text),
  }));
  return ranked.sort((a, b) => b.score - a.score || a.id - b.id);
}

function examine(task: TaskTexts, { terms, phrase }: Query): Candidate {
  const frequencies = terms.map(() => 0);
  let hasPhrase = false;
  for (const field of FIELDS) {
    const text = task[field];
    if (!text) continue;
    const folded = foldForSearch(text);
    const weight = FIELD_WEIGHTS[field] / (1 - LENGTH_EFFECT + LENGTH_EFFECT * text.length / USUAL_LENGTHS[field]);
    let holdsAll = true;
    terms.forEach((term, index) => {
      const frequency = term.frequencyIn(folded);
      if (frequency === 0) holdsAll = false;
      else frequencies[index] = (frequencies[index] ?? 0) + weight * frequency;
    });
    // A query of one bare word is no phrase: every exact match would earn the bonus.
    hasPhrase ||= holdsAll && phrase !== terms[0]?.text && folded.lower.includes(phrase);
  }
  return { id: task.id, frequencies, hasPhrase };
}

function scoreOf({ frequencies, hasPhrase }: Candidate, rarities: readonly number[]): number {
  const score = frequencies.reduce((sum, frequency, index) => {
    return sum + (rarities[index] ?? 0) * frequency * (SATURATION + 1) / (frequency + SATURATION);
  }, 0);
  return hasPhrase ? score * PHRASE_BONUS : score;
}
