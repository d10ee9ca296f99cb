import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { isJsonObject, parseObject } from "../../../platform/text/json.ts";
import { type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import { shorten } from "../../../platform/text/text.ts";
import { SCHEMA_VERSION } from "../../store/schema-version.ts";
import { type Cell, fingerprint, isCell, type Row } from "../../store/cell.ts";
import { type FileRow, RowSpool } from "./row-spool.ts";
import { AFFINITIES, DELETE_ACTIONS, isExchanged, keyColumns, type TableShape } from "./table-shape.ts";
import { renameTakenNames } from "./taken-names.ts";
import { FORMAT_NAME, FORMAT_VERSION } from "./write-jsonl.ts";

export interface FileTable extends TableShape {
  line: number;
  /** The table that it was written from lacked one of tusk's CHECKs, so its rows may break that. */
  unchecked?: boolean;
  rowCount: number;
  rows(): IteratorObject<FileRow>;
}

export interface ExportFile extends Disposable {
  /** What errors call it. */
  source: string;
  tables: Map<string, FileTable>;
}

const NAME = z.string().check(z.refine(isCell));
const HEADER = z.object({ format: z.literal(FORMAT_NAME), version: z.int(), schema: z.int() });
const TABLE = z.object({
  table: NAME,
  columns: z.array(z.object({
    name: NAME,
    type: z.enum(AFFINITIES),
    key: z.optional(z.int().check(z.positive())),
    references: z.optional(NAME),
    on_delete: z.optional(z.enum(DELETE_ACTIONS)),
  })).check(z.minLength(1)),
  unchecked: z.optional(z.boolean()),
  last_id: z.optional(z.custom<Cell>((id) => isCell(id) && (Number.isInteger(id) || Object(id).integer))),
});

const EXPORT_AGAIN = phrase`Mend that line, or make the file again with: ${tusk("export", "--out", "FILE")}`;

export function badLine(source: string, line: number, problem: string, hint: Message = EXPORT_AGAIN): TuskError {
  return new TuskError("invalid", `${source}, line ${line}: ${problem}`, { hint: `Nothing was imported. ${hint}` });
}

/** Runs a write for one line of the file, and names that line if the database refuses it. */
export function writeForLine(file: ExportFile, line: number, write: () => void): void {
  try {
    write();
  } catch (error) {
    if (!(error instanceof TuskError) || error.kind === "storage") throw error;
    throw badLine(file.source, line, error.message);
  }
}

/** Checks the whole of an export. Blank lines are accepted. */
export async function readJsonl(batches: AsyncIterable<string[]>, source: string): Promise<ExportFile> {
  const spool = new RowSpool();
  try {
    const tables = await readTables(batches, source, spool);
    return { source, tables, [Symbol.dispose]: () => spool[Symbol.dispose]() };
  } catch (error) {
    spool[Symbol.dispose]();
    throw error;
  }
}

async function readTables(
  batches: AsyncIterable<string[]>,
  source: string,
  spool: RowSpool,
): Promise<Map<string, FileTable>> {
  const tables = new Map<string, FileTable>();
  let schema: number | undefined;
  let count = 0;
  // Each line waits for the next, since the last must be the closing line.
  let last = { text: "", line: 1 };
  for await (const texts of batches) {
    for (const text of texts) {
      count++;
      if (text.trim() === "") continue;
      const problem = last.text && addRecord(tables, spool, last);
      if (problem) throw badLine(source, last.line, problem);
      last = { text: schema === undefined ? "" : text, line: count };
      schema ??= schemaOfHeader(parseObject(text), source, count);
    }
  }
  schema ??= schemaOfHeader(undefined, source, 1);
  const ending = parseObject(last.text);
  if (ending?.end !== true) {
    const hint = "Copy the whole file, or export it again.";
    throw badLine(source, last.line, "the file is cut off, as its closing line is missing.", hint);
  }
  for (const table of tables.values()) requireDistinctKeys(table, source);
  const rows = [...tables.values()].reduce((sum, { rowCount }) => sum + rowCount, 0);
  if (ending.rows !== rows) {
    const hint = 'Export it again. If you added or removed rows on purpose, set "rows" on that line to match.';
    throw badLine(source, last.line, `the file has ${rows} rows, but was written with ${show(ending.rows)}.`, hint);
  }
  renameTakenNames(tables, schema);
  return tables;
}

/** Returns what is wrong with the line, if anything. So do `addTable` and `addRow`. */
function addRecord(
  tables: Map<string, FileTable>,
  spool: RowSpool,
  { text, line }: { text: string; line: number },
): string | undefined {
  const record = parseObject(text);
  if (!record) return "this is not a JSON object.";
  if (!("row" in record)) return addTable(tables, spool, record, line);
  const problem = addRow(tables, record);
  if (!problem) spool.add(record.table as string, line, text);
  return problem;
}

function show(value: unknown): string {
  return typeof value === "object" ? "something else" : shorten(JSON.stringify(value) ?? "nothing", 80);
}

function schemaOfHeader(record: unknown, source: string, line: number): number {
  const header = HEADER.safeParse(record).data;
  if (!header) {
    const example = tusk("import", "--from", "csv", "FILE");
    const hint = phrase`Give a file from ${tusk("export")}, or name its source, such as: ${example}`;
    throw badLine(source, line, "this is not the start of a tusk JSONL export.", hint);
  }
  if (header.version > FORMAT_VERSION || header.schema > SCHEMA_VERSION) {
    throw badLine(source, line, "a newer tusk wrote this file.", "Install that version or a later one first.");
  }
  return header.schema;
}

function addTable(tables: Map<string, FileTable>, spool: RowSpool, record: unknown, line: number): string | undefined {
  const { data, error } = TABLE.safeParse(record);
  if (!data) return `this is neither a row nor a table: ${error.issues[0]?.path.join(".")} is missing or wrong.`;
  if (!isExchanged(data.table)) return `the table ${show(data.table)} is internal, and cannot be imported.`;
  if (tables.has(data.table)) return `the table ${show(data.table)} is described twice.`;
  tables.set(data.table, { ...data, line, rowCount: 0, rows: () => spool.rowsOf(data.table) });
}

function addRow(tables: Map<string, FileTable>, record: Record<string, unknown>): string | undefined {
  const table = typeof record.table === "string" ? tables.get(record.table) : undefined;
  if (!table) return `no earlier line describes the table ${show(record.table)}.`;
  if (!isJsonObject(record.row) || Object.keys(record.row).length === 0) return '"row" must be an object of values.';
  for (const [name, value] of Object.entries(record.row)) {
    if (!table.columns.some((column) => column.name === name)) return `${table.table} has no column ${show(name)}.`;
    if (!isCell(value)) return `${table.table}.${name} holds a value that cannot be stored exactly.`;
  }
  table.rowCount++;
}

function requireDistinctKeys(table: FileTable, source: string): void {
  const keys = keyColumns(table);
  if (keys.length === 0 || isInKeyOrder(table, keys)) return;
  const seen = new Map<string, number>();
  for (const { row, line } of table.rows()) {
    if (keys.some((key) => row[key] === null)) continue;
    const key = fingerprint(row, keys);
    if (seen.has(key)) {
      throw badLine(source, line, `this row has the same ${keys.join(", ")} as line ${seen.get(key)}.`);
    }
    seen.set(key, line);
  }
}

/** tusk writes rows in this order, which shows that their keys differ without remembering them all. */
function isInKeyOrder(table: FileTable, keys: readonly string[]): boolean {
  let previous: Row | undefined;
  return table.rows().every(({ row }) => {
    const earlier = previous;
    previous = row;
    if (!earlier) return true;
    const key = keys.find((name) => earlier[name] !== row[name]) ?? "";
    const [before, after] = [earlier[key], row[key]];
    return typeof before === "number" && typeof after === "number" && before < after ||
      typeof before === "string" && typeof after === "string" && before < after;
  });
}
