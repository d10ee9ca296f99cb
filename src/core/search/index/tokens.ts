import { foldForSearch } from "../../../platform/text/fold.ts";
import { characterGrams, isUnspaced, splitWords } from "../../../platform/text/words.ts";
import { startsPart } from "../query/term.ts";

/** A word of more parts than this is a key or a hash, whose runs of parts would be many and never searched for. */
const MOST_PARTS = 8;

/** A text as the index takes it: its folded words in order, then each run of parts in an identifier like `getUser`. */
export function indexTokens(text: string): string {
  const words = splitWords(text);
  const inOrder = words.map((word) => isUnspaced(word) ? characterGrams(word, 2).join(" ") : word);
  const runs = words.filter((word) => /.[A-Z]/.test(word)).flatMap(runsOfParts);
  return foldForSearch(`${inOrder.join(" ")} ${runs.join(" ")}`).lower;
}

function runsOfParts(word: string): string[] {
  const bounds = [0];
  for (let at = 1; at < word.length; at++) if (startsPart(word, at)) bounds.push(at);
  const longest = bounds.length > MOST_PARTS ? 2 : MOST_PARTS;
  bounds.push(word.length);
  return bounds
    .flatMap((start, index) => bounds.slice(index + 1, index + 1 + longest).map((end) => word.slice(start, end)))
    .filter((run) => run !== word);
}
