/** A stretch of characters that two texts share. */
export interface Run {
  inA: number;
  inB: number;
  length: number;
}

/** A state of a suffix automaton. It stands for the substrings that end at the same places, one of each length. */
interface State {
  longest: number;
  /** The state of the longest suffix that ends in more places. */
  link: State | undefined;
  next: Map<number, State>;
}

/**
 * The runs of the greatest common length that Ratcliff/Obershelp takes, from left to right, in linear time.
 * Taking them all at once keeps repetitive texts from costing a search for each.
 */
export function longestRunsOfLongTexts(a: Int32Array, b: Int32Array): Run[] {
  const root = suffixAutomaton(b);
  let length = 0;
  trace(root, a, Infinity, (_end, matched) => length = Math.max(length, matched));
  if (length === 0) return [];

  const startsInB = new Map<State, number[]>();
  trace(root, b, length, (end, matched, state) => {
    if (matched < length) return;
    const starts = startsInB.get(state);
    if (starts) starts.push(end - length);
    else startsInB.set(state, [end - length]);
  });
  for (const starts of startsInB.values()) starts.reverse();

  const runs: Run[] = [];
  let freeInA = 0;
  let freeInB = 0;
  trace(root, a, length, (end, matched, state) => {
    if (matched < length || end - length < freeInA) return;
    const starts = startsInB.get(state) ?? [];
    let inB = starts.pop();
    while (inB !== undefined && inB < freeInB) inB = starts.pop();
    if (inB === undefined) return;
    runs.push({ inA: end - length, inB, length });
    freeInA = end;
    freeInB = inB + length;
  });
  return runs;
}

/** Visits each end in `text` with the longest stretch before it, `limit` at most, that the automaton knows. */
function trace(
  root: State,
  text: Int32Array,
  limit: number,
  visit: (end: number, matched: number, state: State) => void,
): void {
  let state = root;
  let matched = 0;
  text.forEach((character, position) => {
    while (state.link && !state.next.has(character)) {
      state = state.link;
      matched = state.longest;
    }
    const next = state.next.get(character);
    if (next) {
      matched = Math.min(matched + 1, limit);
      state = next.link && next.link.longest >= matched ? next.link : next;
    }
    visit(position + 1, matched, state);
  });
}

function suffixAutomaton(text: Int32Array): State {
  const root: State = { longest: 0, link: undefined, next: new Map() };
  let last = root;
  for (const character of text) {
    const added: State = { longest: last.longest + 1, link: root, next: new Map() };
    let state: State | undefined = last;
    for (; state && !state.next.has(character); state = state.link) state.next.set(character, added);
    last = added;
    const target = state?.next.get(character);
    if (!state || !target) continue;
    if (target.longest === state.longest + 1) {
      added.link = target;
      continue;
    }
    const split: State = { longest: state.longest + 1, link: target.link, next: new Map(target.next) };
    for (; state && state.next.get(character) === target; state = state.link) state.next.set(character, split);
    target.link = added.link = split;
  }
  return root;
}
