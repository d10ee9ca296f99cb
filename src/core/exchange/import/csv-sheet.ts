import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase, wordMessage } from "../../../platform/text/phrase.ts";
import { plainClickUpCell } from "./csv-clickup.ts";
import { type ChosenColumns, type Columns, dialectOf, type Field, findColumns, headerKey } from "./csv-columns.ts";
import { type DateOrder, dateOrderOf, isAmbiguousDate, readDate } from "./csv-dates.ts";
import type { Row, Table } from "./csv-table.ts";

const DATE_FIELDS: readonly Field[] = ["created", "updated", "started", "startDate", "closed", "cancelled", "archived"];
const TICKED = /^(x|y|yes|true|1|done|archived|sí|si|oui|ja|verdadero|vrai|wahr|✓|✔|✅)$/i;
const NOT_TICKED = /^(n|no|false|0|non|nein|falso|faux|falsch)$/i;

/** The `'` that exporters put before text that a spreadsheet would run as a formula. */
const FORMULA_GUARD = /^'(?='*\s*[=+\-@＝＋－＠]|[<>\t\n])/;

/** A table's cells by the field that they hold. */
export class Sheet {
  readonly #headers: readonly string[];
  readonly #keys: readonly string[];
  readonly #columns: Columns;
  readonly #fieldsByIndex: ReadonlyMap<number, Field>;
  readonly #dateOrders = new Map<Field, DateOrder | null>();
  readonly dialect: ReturnType<typeof dialectOf>;
  /** What the file's dates prove together. It serves for the times of comments. */
  readonly dateOrder: DateOrder | null;

  constructor({ headers, rows }: Table, chosen: ChosenColumns, warnings: string[]) {
    this.#headers = headers;
    this.#keys = headers.map(headerKey);
    this.#requireHeaders(chosen);
    this.#columns = findColumns(headers, chosen);
    this.#fieldsByIndex = new Map([...this.#columns].flatMap(([field, indexes]) => indexes.map((at) => [at, field])));
    this.dialect = dialectOf(headers);
    const datesIn = (field: Field): string[] => rows.map((row) => this.text(row, field));
    this.dateOrder = dateOrderOf(DATE_FIELDS.flatMap(datesIn));
    for (const field of DATE_FIELDS) {
      this.#dateOrders.set(field, dateOrderOf(datesIn(field)) ?? this.dateOrder);
      const unread = rows.filter((row) => /\d./.test(this.text(row, field)) && !this.date(row, field));
      if (unread[0]) warnings.push(this.#dateWarning(field, unread[0], unread.length));
    }
    warnings.push(...this.#unreadColumnWarnings(rows, chosen));
  }

  /** The field's cells that are not empty. */
  texts(row: Row, field: Field): string[] {
    return (this.#columns.get(field) ?? []).map((index) => this.#cell(row, index)).filter(Boolean);
  }

  text(row: Row, field: Field): string {
    return this.texts(row, field)[0] ?? "";
  }

  /** The cell of a column that is no field. */
  textUnder(row: Row, header: string): string {
    return this.#cell(row, this.#keys.indexOf(headerKey(header)));
  }

  date(row: Row, field: Field): string | undefined {
    return readDate(this.text(row, field), this.#dateOrders.get(field) ?? null) ?? undefined;
  }

  /** Whether the cell says yes, or says when. A date says so even if its day and month cannot be told apart. */
  isTicked(row: Row, field: Field): boolean {
    const text = this.text(row, field);
    return TICKED.test(text) || this.date(row, field) !== undefined || isAmbiguousDate(text);
  }

  /** By header, the cells of unknown columns, the dates that could not be read, and the cells of the `kept` fields. */
  extras(row: Row, kept: readonly Field[]): Record<string, string> {
    const shown = new Set([...kept, ...DATE_FIELDS.filter((field) => !this.date(row, field))]);
    const extras = new Map<string, string>();
    for (const index of row.cells.keys()) {
      const text = this.#cell(row, index);
      const field = this.#fieldsByIndex.get(index);
      if (text === "" || (field !== undefined && (!shown.has(field) || NOT_TICKED.test(text)))) continue;
      const name = this.#nameOf(index);
      extras.set(name, extras.has(name) ? `${extras.get(name)}, ${text}` : text);
    }
    return Object.fromEntries(extras);
  }

  #cell({ cells }: Row, index: number): string {
    const text = (cells[index] ?? "").replace(FORMULA_GUARD, "").trim();
    return this.dialect === "clickup" ? plainClickUpCell(this.#fieldsByIndex.get(index), text) : text;
  }

  #nameOf(index: number): string {
    return this.#headers[index]?.replace(/\s+/g, " ") || `Column ${index + 1}`;
  }

  #requireHeaders(chosen: ChosenColumns): void {
    const missing = [...chosen.keys()].find((header) => !this.#keys.includes(headerKey(header)));
    if (missing === undefined) return;
    throw new TuskError("invalid", `The file has no column ${JSON.stringify(missing)}.`, {
      hint: `Its columns are: ${[...new Set(this.#headers)].filter(Boolean).join(", ")}.`,
    });
  }

  #unreadColumnWarnings(rows: readonly Row[], chosen: ChosenColumns): string[] {
    const chosenKeys = Array.from(chosen.keys(), headerKey);
    const unread = [...this.#headers.keys()].filter((index) =>
      !this.#fieldsByIndex.has(index) && !chosenKeys.includes(this.#keys[index] ?? "") &&
      rows.some((row) => this.#cell(row, index) !== "")
    );
    if (unread.length === 0) return [];
    const names = [...new Set(unread.map((index) => this.#nameOf(index)))].join(", ");
    const mend = phrase`To read one as a field, add ${flag("column")} HEADER=FIELD.`;
    return [`These columns are only kept as text in the description: ${names}. ${wordMessage(mend)}`];
  }

  #dateWarning(field: Field, row: Row, count: number): string {
    const value = this.text(row, field);
    const header = this.#headers[this.#columns.get(field)?.[0] ?? 0];
    const problem = isAmbiguousDate(value) ? "could have the day or the month first" : "is not a date that tusk reads";
    const which = count === 1 ? "It is" : `It and ${count - 1} more in the column are`;
    return `Line ${row.line}: ${header} "${value}" ${problem}. ${which} kept as text. Write dates as YYYY-MM-DD.`;
  }
}
