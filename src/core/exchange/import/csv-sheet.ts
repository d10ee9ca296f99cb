import { type Columns, type Field, findColumns } from "./csv-columns.ts";
import { type DateOrder, dateOrderOf, isAmbiguousDate, readDate } from "./csv-dates.ts";
import type { Row, Table } from "./csv-table.ts";

const DATE_FIELDS = ["created", "updated", "closed", "cancelled"] as const satisfies Field[];

export type DateField = typeof DATE_FIELDS[number];

/** The `'` that exporters put before text that a spreadsheet would run as a formula. */
const FORMULA_GUARD = /^'(?='*\s*[=+\-@＝＋－＠]|[<>\t\n])/;

/** A table's cells by the field that they hold. */
export class Sheet {
  readonly #headers: readonly string[];
  readonly #columns: Columns;
  readonly #dateOrders = new Map<Field, DateOrder | null>();
  /** What the file's dates prove together. It serves for the times of comments. */
  readonly dateOrder: DateOrder | null;

  constructor({ headers, rows }: Table, warnings: string[]) {
    this.#headers = headers;
    this.#columns = findColumns(headers);
    const datesIn = (field: Field): string[] => rows.map((row) => this.text(row, field));
    this.dateOrder = dateOrderOf(DATE_FIELDS.flatMap(datesIn));
    for (const field of DATE_FIELDS) {
      this.#dateOrders.set(field, dateOrderOf(datesIn(field)) ?? this.dateOrder);
      const unread = rows.filter((row) => /\d/.test(this.text(row, field)) && !this.date(row, field));
      if (unread[0]) warnings.push(this.#dateWarning(field, unread[0], unread.length));
    }
  }

  /** The field's cells that are not empty. */
  texts(row: Row, field: Field): string[] {
    return (this.#columns.get(field) ?? []).map((index) => cellText(row, index)).filter(Boolean);
  }

  text(row: Row, field: Field): string {
    return this.texts(row, field)[0] ?? "";
  }

  date(row: Row, field: DateField): string | undefined {
    return readDate(this.text(row, field), this.#dateOrders.get(field) ?? null) ?? undefined;
  }

  /** By header, the cells of unknown columns, the dates that could not be read, and the cells of the `kept` fields. */
  extras(row: Row, kept: readonly Field[]): Record<string, string> {
    const shown = new Set([...kept, ...DATE_FIELDS.filter((field) => !this.date(row, field))]);
    const used = new Set([...this.#columns].flatMap(([field, indexes]) => shown.has(field) ? [] : indexes));
    const extras = new Map<string, string>();
    for (const index of row.cells.keys()) {
      const text = cellText(row, index);
      if (text === "" || used.has(index)) continue;
      const name = this.#headers[index]?.replace(/\s+/g, " ") || `Column ${index + 1}`;
      extras.set(name, extras.has(name) ? `${extras.get(name)}, ${text}` : text);
    }
    return Object.fromEntries(extras);
  }

  #dateWarning(field: Field, row: Row, count: number): string {
    const value = this.text(row, field);
    const header = this.#headers[this.#columns.get(field)?.[0] ?? 0];
    const problem = isAmbiguousDate(value) ? "could have the day or the month first" : "is not a date that tusk reads";
    const which = count === 1 ? "It is" : `It and ${count - 1} more in the column are`;
    return `Line ${row.line}: ${header} "${value}" ${problem}. ${which} kept as text. Write dates as YYYY-MM-DD.`;
  }
}

function cellText({ cells }: Row, index: number): string {
  return (cells[index] ?? "").replace(FORMULA_GUARD, "").trim();
}
