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

/** Finds the source ids that a cell of links names, by id, by summary or by a list of either. */
export class LinkResolver {
  readonly #sourceIds = new Map<string, string>();

  /** The first task to be given a name keeps it. */
  add(name: string, sourceId: string): void {
    if (name && !this.#sourceIds.has(nameKey(name))) this.#sourceIds.set(nameKey(name), sourceId);
  }

  /** A name that no row has is returned as it is, for the importer to report. */
  resolve(cell: string): string[] {
    const whole = this.#find(cell);
    if (whole !== undefined) return [whole];
    return cell.split(/[,;|\n]/).map((name) => name.trim()).filter(Boolean).flatMap((name) => {
      const words = name.split(/\s+/);
      const isListOfIds = this.#find(name) === undefined && words.every((word) => /\d$/.test(word));
      return (isListOfIds ? words : [name]).map((word) => this.#find(word) ?? word);
    });
  }

  #find(name: string): string | undefined {
    // A column of numbers is often written with decimals, 12.0, while a list of them is not.
    const bareNumber = name.replace(/^(?:#|task-)?(\d+)(?:\.0+)?$/i, "$1");
    return this.#sourceIds.get(nameKey(name)) ?? this.#sourceIds.get(bareNumber) ??
      this.#sourceIds.get(`${bareNumber}.0`);
  }
}

function nameKey(name: string): string {
  return foldCase(name).replace(/\s+/g, " ");
}

function digest(text: string): string {
  return createHash("sha256").update(nameKey(text)).digest("hex").slice(0, 12);
}
