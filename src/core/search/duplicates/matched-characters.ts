import { longestRunsOfLongTexts, type Run } from "./long-runs.ts";

/** Up to this many pairs of positions, trying each is quicker than building an automaton. */
const DIRECT_SEARCH_LIMIT = 40_000;

type Gap = [aStart: number, aEnd: number, bStart: number, bEnd: number];

/**
 * How many characters Ratcliff/Obershelp matches: the longest common run (the earliest in `a`, then in `b`), and then
 * the same to its left and to its right.
 */
export function matchedCharacters(a: Int32Array, b: Int32Array): number {
  let matched = 0;
  const gaps: Gap[] = [[0, a.length, 0, b.length]];
  for (let gap = gaps.pop(); gap; gap = gaps.pop()) {
    const runs = longestRuns(a, b, gap);
    if (runs.length === 0) continue;
    let aStart = gap[0];
    let bStart = gap[2];
    for (const run of runs) {
      matched += run.length;
      if (aStart < run.inA && bStart < run.inB) gaps.push([aStart, run.inA, bStart, run.inB]);
      aStart = run.inA + run.length;
      bStart = run.inB + run.length;
    }
    if (aStart < gap[1] && bStart < gap[3]) gaps.push([aStart, gap[1], bStart, gap[3]]);
  }
  return matched;
}

/** The gap's first longest run, and perhaps equally long ones after it. */
function longestRuns(a: Int32Array, b: Int32Array, [aStart, aEnd, bStart, bEnd]: Gap): Run[] {
  if ((aEnd - aStart) * (bEnd - bStart) > DIRECT_SEARCH_LIMIT) {
    const runs = longestRunsOfLongTexts(a.subarray(aStart, aEnd), b.subarray(bStart, bEnd));
    return runs.map(({ inA, inB, length }) => ({ inA: inA + aStart, inB: inB + bStart, length }));
  }
  let best: Run | undefined;
  let longest = 0;
  for (let inA = aStart; inA + longest < aEnd; inA++) {
    for (let inB = bStart; inB + longest < bEnd && inA + longest < aEnd; inB++) {
      // A longer run must match here too, which is rarely so.
      if (a[inA + longest] !== b[inB + longest]) continue;
      const limit = Math.min(aEnd - inA, bEnd - inB);
      let length = 0;
      while (length < limit && a[inA + length] === b[inB + length]) length++;
      if (length <= longest) continue;
      longest = length;
      best = { inA, inB, length };
    }
  }
  return best ? [best] : [];
}
