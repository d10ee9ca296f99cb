import { createHash } from "node:crypto";
import { foldCase } from "../../../platform/text/fold.ts";

export interface Identifiable {
  /** Empty when the row has none. */
  readonly id: string;
  readonly summary: string;
  readonly description: string;
  /** All that the row says, which no other row says too. */
  readonly content: string;
}

/**
 * A source id for each row, whatever their order. It is the row's own id where that is unique. Otherwise it comes from
 * as little of the row as tells it apart, so that changing a status does not make it another task.
 */
export function sourceIdsOf(rows: readonly Identifiable[]): string[] {
  const choices = rows.map(({ id, summary, description, content }) => {
    const derived = [summary, `${summary}\n${description}`, content].map((text) => `${id || "row"}-${digest(text)}`);
    return id ? [id, ...derived] : derived;
  });
  const counts = new Map<string, number>();
  for (const choice of choices.flatMap((own) => [...new Set(own)])) counts.set(choice, (counts.get(choice) ?? 0) + 1);
  return choices.map((own, index) => own.find((choice) => counts.get(choice) === 1) ?? `${own.at(-1)}-${index}`);
}

/** What people type in a cell that links to nothing. Read as an absent blocker, it would hold the task. */
export const NO_LINK = /^(?:[-–—?/]*|0|none|no|nothing|n\/?a|nil|null|nan|false|\[\]|ningun[oa]|aucune?|keine?)$/i;
const MOST_COMMAS_IN_NAME = 4;

/** Finds the source ids that a cell of links names, by id, by summary or by a list of either. */
export class LinkResolver {
  /** By name, and by the number that a name spells. */
  readonly #sourceIds = new Map<string | number, string>();

  /** The first task to be given a name keeps it. */
  add(name: string, sourceId: string): void {
    for (const key of name ? keysOf(name) : []) if (!this.#sourceIds.has(key)) this.#sourceIds.set(key, sourceId);
  }

  /** A name that no row has is returned as it is, for the importer to report. */
  resolve(cell: string): string[] {
    const whole = this.find(cell);
    if (whole !== undefined) return [whole];
    // Names and separators alternate.
    const parts = cell.split(/([,;|\n])/);
    const found: string[] = [];
    for (let start = 0; start < parts.length;) {
      // A summary may hold commas itself, so the longest run of parts that is a name comes first.
      let end = Math.min(parts.length, start + 2 * MOST_COMMAS_IN_NAME + 1);
      while (end > start + 1 && this.find(parts.slice(start, end).join("").trim()) === undefined) end -= 2;
      found.push(...this.#resolveName(parts.slice(start, end).join("").trim()));
      start = end + 1;
    }
    return found;
  }

  #resolveName(name: string): string[] {
    const known = this.find(name);
    if (known !== undefined) return [known];
    if (NO_LINK.test(name)) return [];
    const words = name.split(/\s+/);
    return words.every((word) => /\d$/.test(word)) ? words.map((word) => this.find(word) ?? word) : [name];
  }

  find(name: string): string | undefined {
    const keys = [nameKey(name), ...keysOf(name.replace(/^(?:#|task-)(?=\d+$)/i, ""))];
    return keys.map((key) => this.#sourceIds.get(key)).find((sourceId) => sourceId !== undefined);
  }
}

/** A spreadsheet may write the id 7001 as 7001.0, 7,001 or 7.001E+03, and not the same way in every column. */
function keysOf(name: string): (string | number)[] {
  const text = name.normalize("NFKC");
  const digits = /^\d{1,3}(?:[,. ']\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text;
  const number = /^\d+(?:\.\d+)?(?:e\+?\d+)?$/i.test(digits) ? Number(digits) : NaN;
  return Number.isSafeInteger(number) ? [nameKey(name), number] : [nameKey(name)];
}

function nameKey(name: string): string {
  return foldCase(name).replace(/\s+/g, " ");
}

function digest(text: string): string {
  return createHash("sha256").update(nameKey(text)).digest("hex").slice(0, 12);
}
