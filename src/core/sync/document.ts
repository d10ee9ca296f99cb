// The stored format, which docs/teams.md describes. Each task is one document, and so is each shared table that
// belongs to no task.
import { isJsonObject, type JsonObject, parseObject } from "../../platform/text/json.ts";
import { type Cell, isCell, type Row } from "../store/cell.ts";

/**
 * Rows by name: `tasks` for the task's own, else `table/key`. A field that is left out has its column's default.
 * The document of a deleted task has no rows.
 */
export type Rows = Readonly<Record<string, Row>>;

export interface Content {
  /** Tells the task from another that was given the same id. Empty for a table's document. */
  readonly key: string;
  readonly rows: Rows;
}

export interface Document extends Content {
  /** The random name of every push that changed it. They show which of two copies descends from the other. */
  readonly revisions: readonly string[];
  /** What a newer tusk has added beside the three parts above. */
  readonly unknown?: JsonObject;
}

export const TASK_ROW = "tasks";
export const NO_DOCUMENT: Document = { key: "", revisions: [], rows: {} };

export function documentName(taskId: number): string {
  return `tasks/${taskId}`;
}

/** Null for a table's document. */
export function taskIdOf(name: string): number | null {
  return /^tasks\/(0|-?[1-9]\d{0,14})$/.test(name) ? Number(name.slice("tasks/".length)) : null;
}

export function tableOf(rowName: string): string {
  return rowName === TASK_ROW ? rowName : rowName.slice(0, rowName.indexOf("/"));
}

export function rowsIn(rows: Rows, table: string): [string, Row][] {
  return Object.entries(rows).filter(([name]) => tableOf(name) === table);
}

/** One row to a line, so that a diff of two revisions is readable. */
export function formatDocument({ key, revisions, rows, unknown }: Document): string {
  const head = JSON.stringify({ ...unknown, key, revisions }).slice(0, -1);
  const lines = Object.entries(rows).map(([name, row]) => `\n  ${JSON.stringify(name)}: ${JSON.stringify(row)}`);
  return `${head},"rows":{${lines.join(",")}\n}}\n`;
}

/** Null for a text that no tusk would have written. */
export function parseDocument(text: string): Document | null {
  const { key, revisions, rows, ...unknown } = parseObject(text) ?? {};
  const isText = (value: unknown): value is string => typeof value === "string" && isCell(value);
  if (!isText(key) || !Array.isArray(revisions) || !revisions.every(isText) || !isRows(rows)) return null;
  return { key, revisions, rows, unknown };
}

/** A field named like a member of every object would seem to be in every row. */
export function isFieldName(name: string): boolean {
  return !(name in Object.prototype);
}

function isRows(value: unknown): value is Rows {
  return isJsonObject(value) && Object.entries(value).every(([name, row]) => {
    const isRowName = name === TASK_ROW || (name.includes("/") && tableOf(name) !== TASK_ROW && isCell(name));
    return isRowName && isJsonObject(row) &&
      Object.entries(row).every(([field, cell]) => isFieldName(field) && isCell(cell));
  });
}

export function sameCell(one: Cell | undefined, other: Cell | undefined): boolean {
  return one === other || (typeof one === "object" && JSON.stringify(one) === JSON.stringify(other));
}

export function differingFields(one: Row, other: Row): string[] {
  return Object.keys({ ...one, ...other }).filter((field) => !sameCell(one[field], other[field]));
}

export function sameRows(one: Rows, other: Rows): boolean {
  return Object.keys(one).length === Object.keys(other).length && Object.entries(one).every(([name, row]) => {
    const match = other[name];
    return match === row || (match !== undefined && differingFields(row, match).length === 0);
  });
}

/** A copy of the row in which `fields` are as in `source`. */
export function withFieldsOf(row: Row, source: Row, fields: readonly string[]): Row {
  const result = { ...row };
  for (const field of fields) {
    const cell = source[field];
    if (cell === undefined) delete result[field];
    else result[field] = cell;
  }
  return result;
}

/** Makes in `target` the changes that lead from `from` to `to`. With `counts`, only to the fields that it accepts. */
export function patch(target: Rows, from: Rows, to: Rows, counts?: (table: string, field: string) => boolean): Rows {
  if (sameRows(from, to)) return target;
  const result = Object.fromEntries(Object.entries(target).filter(([name]) => name in to || !(name in from)));
  for (const [name, row] of Object.entries(to)) {
    const before = from[name];
    const changed = differingFields(before ?? {}, row).filter((field) => counts?.(tableOf(name), field) ?? true);
    if (before === undefined || changed.length > 0) result[name] = withFieldsOf(target[name] ?? row, row, changed);
  }
  return result;
}

/** Whether `later` has every revision of `earlier`. */
export function descendsFrom(later: Document, earlier: Document): boolean {
  return new Set(later.revisions).isSupersetOf(new Set(earlier.revisions));
}

export function randomName(): string {
  return crypto.randomUUID().slice(-10);
}

/** A short name for a text, the same in every clone: two FNV-style hashes of 32 bits. It need not resist forgery. */
export function nameFor(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ low, 0x85ebca6b) ^ (high >>> 15);
  }
  return [low, high].map((half) => (half >>> 0).toString(36).padStart(7, "0")).join("");
}
