import { TuskError } from "../../../platform/errors.ts";
import { findChoice, requireChoice } from "../../../platform/text/choices.ts";

const NAME = /^[\p{Letter}\p{Number}][\p{Letter}\p{Mark}\p{Number} _.\/&'+#-]*$/u;

/**
 * The list that a typed answer asks for: `a, b` replaces `current`, `+a -b` amends it, and `none` empties it.
 * Commas separate names, or spaces when there is no comma. A name in `current` keeps its spelling.
 */
export function editList(current: readonly string[], answer: string): string[] {
  const text = answer.trim();
  if (text === "") return [...current];
  if (/^(none|-)$/i.test(text)) return [];

  const words = text.split(text.includes(",") ? /,|\s(?=[+-]\S)/ : /\s+/).map((word) => word.trim()).filter(Boolean);
  const edits = words.filter((word) => /^[+-]/.test(word));
  if (words.length === 0 || (edits.length > 0 && edits.length < words.length)) {
    throw new TuskError("invalid", "Type either a whole list (api, docs) or changes to this one (+api -docs).");
  }

  let list = edits.length > 0 ? [...current] : [];
  for (const word of words) {
    const name = word.replace(/^[+-]\s*/, "");
    if (word.startsWith("-")) {
      const removed = requireChoice(name, list, "name");
      list = list.filter((other) => other !== removed);
    } else if (findChoice(name, list) === undefined) {
      list.push(findChoice(name, current) ?? requireName(name));
    }
  }
  return list;
}

function requireName(name: string): string {
  if (NAME.test(name)) return name;
  throw new TuskError("invalid", `${JSON.stringify(name)} is not a name.`, {
    hint: "Use words such as billing or web-ui, without quotes or brackets.",
  });
}
