import { TuskError } from "../errors.ts";
import { foldCase } from "./fold.ts";

/** The choice that `value` spells, in any letter case or Unicode form. An exact spelling wins. */
export function findChoice<Choice extends string>(value: string, choices: readonly Choice[]): Choice | undefined {
  const folded = foldCase(value.trim());
  return choices.find((choice) => choice === value) ?? choices.find((choice) => foldCase(choice) === folded);
}

/** As `findChoice`, but refuses any other value, listing the allowed ones. */
export function requireChoice<Choice extends string>(value: string, choices: readonly Choice[], label: string): Choice {
  const choice = findChoice(value, choices);
  if (choice !== undefined) return choice;
  const hint = `Use one of: ${choices.join(", ")}.`;
  throw new TuskError("invalid", `Invalid ${label} ${JSON.stringify(value)}.`, { hint });
}

/** The candidate that a mistyped word most likely meant, if any is near enough. */
export function closestWord(word: string, candidates: readonly string[]): string | undefined {
  const typed = foldCase(word);
  let closest: string | undefined;
  // As many edits as the word has letters could turn it into anything.
  let least = Math.min(Math.max(2, Math.floor(typed.length / 3)) + 1, typed.length);
  for (const candidate of candidates) {
    const distance = editDistance(typed, foldCase(candidate));
    if (distance < least) [closest, least] = [candidate, distance];
  }
  if (least === 0 || typed.length < 3) return closest;
  // `list` is one edit from `lint`, but more likely means `task-list`.
  const fragment = least === 1 ? `-${typed}` : typed;
  return candidates.find((candidate) => foldCase(candidate).includes(fragment)) ?? closest;
}

/**
 * The candidates of which `word` is a slip of the fingers: a letter left out, added or swapped, or in a long word two.
 * Stricter than `closestWord`, for when a wrong suggestion could do harm. Changing a letter of a short word often makes
 * another word, as `clone` and `close`, so that is no slip.
 */
export function misspelt(word: string, candidates: readonly string[]): string[] {
  const typed = foldCase(word);
  const swaps = Array.from(
    typed.slice(1),
    (_, at) => typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2),
  );
  const slips = (candidate: string): number => {
    if (swaps.includes(candidate)) return candidate === typed ? 0 : 1;
    const distance = editDistance(typed, candidate);
    return distance === 1 && typed.length === candidate.length && typed.length < 6 ? 2 : distance;
  };
  for (const allowed of typed.length < 3 ? [0] : typed.length < 9 ? [0, 1] : [0, 1, 2]) {
    const found = candidates.filter((candidate) => slips(candidate) === allowed);
    if (found.length > 0) return found;
  }
  return [];
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = (previous[column] ?? 0) + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, (previous[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    previous = current;
  }
  return previous[to.length] ?? 0;
}
