import { basename } from "node:path";
import { isMissing } from "../../../platform/fs/files.ts";
import { Database, type SqlValue } from "../../../platform/sqlite.ts";
import { plural, shorten } from "../../../platform/text/text.ts";
import type { Reporter } from "../../store/project.ts";
import { readClaudeLine } from "./claude-reader.ts";
import { CodexReader } from "./codex-reader.ts";
import type { EntrySink, Request } from "./entries.ts";
import { wasWrittenSince, withSubagents } from "./find.ts";
import { jsonLines } from "./json-lines.ts";

/** A span of time in milliseconds, both ends included. `to` is Infinity while it is open. */
export interface Window {
  from: number;
  to: number;
}

/** A tool call, with the request that paid for it and how many calls that request made. */
export interface PaidCall extends Request {
  name: string;
  called_at: number;
  call_count: number;
}

export interface ToolErrors {
  tool_name: string;
  error_count: number;
  sample: string;
}

const SAMPLE_CHARACTERS = 160;
const PAGE_ROWS = 100;

const TABLES = `
  PRAGMA temp_store = FILE;
  CREATE TEMP TABLE request_lines (
    key, at, model, is_main, context_window, input, cache_write_5m, cache_write_1h, cache_read, output,
    is_fast, is_us_only, web_searches
  );
  CREATE INDEX request_lines_by_time ON request_lines (at);
  CREATE TEMP TABLE calls (key UNIQUE, request_key, at, called_at, name);
  CREATE INDEX calls_by_time ON calls (at);
  CREATE TEMP TABLE errors (key UNIQUE, at, sample, name);
  CREATE TEMP TABLE prompts (key UNIQUE, at, characters);`;

// Beside a lone max(), SQLite takes the other columns from the row that has it.
const REQUESTS = `
  SELECT rowid AS line, key, at, model, is_main, context_window, input, cache_write_5m, cache_write_1h, cache_read,
    is_fast, is_us_only, web_searches, max(output) AS output
  FROM request_lines WHERE at BETWEEN ?1 AND ?2 GROUP BY key`;

const PAID_CALLS = `
  SELECT request.*, call.name, call.called_at, count(*) OVER (PARTITION BY request.key) AS call_count
  FROM calls call JOIN (${REQUESTS}) request ON request.key = call.request_key
  WHERE call.at BETWEEN ?1 AND ?2
  ORDER BY call.called_at, call.rowid`;

/**
 * What some transcripts hold within a window, with each request counted once however often it was written.
 * It is kept in temporary SQLite tables, which spill to disk, so memory does not grow with the transcripts.
 */
export class Ledger {
  readonly #db = new Database(":memory:");
  #queries = 0;

  /** Reads the transcripts and their subagents'. A file last written before the window is not opened. */
  constructor(transcripts: readonly string[], window: Window, report: Reporter) {
    const files = [...new Set(transcripts.flatMap(withSubagents))].filter((path) => wasWrittenSince(path, window.from));
    try {
      this.#db.exec(TABLES);
      const sink = this.#sink(window);
      this.#db.write(() => files.forEach((path, index) => readFile(path, index, sink, report)));
    } catch (error) {
      this.#db.close();
      throw error;
    }
  }

  /** Oldest first, each by its line with the most output. */
  requests(window: Window): Iterable<Request> {
    return this.#rows(`${REQUESTS} ORDER BY at, line`, window);
  }

  /** Oldest first. */
  paidCalls(window: Window): Iterable<PaidCall> {
    return this.#rows(PAID_CALLS, window);
  }

  hasCalls({ from, to }: Window): boolean {
    return this.#db.get("SELECT 1 FROM calls WHERE at BETWEEN ? AND ?", from, to) !== undefined;
  }

  /** What the user typed, at four characters a token. */
  prompts({ from, to }: Window): { count: number; tokens: number } {
    const sql = `SELECT count(*) AS count, total(CAST(characters / 4 AS INTEGER)) AS tokens
      FROM prompts WHERE at BETWEEN ? AND ?`;
    return this.#db.get(sql, from, to) ?? { count: 0, tokens: 0 };
  }

  /** The failed calls within any of the windows, by tool, most first. The sample is from the earliest. */
  toolErrors(windows: readonly Window[]): ToolErrors[] {
    const sql = `
      SELECT tool_name, error_count, sample FROM (
        SELECT coalesce(call.name, error.name, '(unknown)') AS tool_name, count(*) AS error_count, sample, min(error.at)
        FROM errors error LEFT JOIN calls call USING (key)
        WHERE EXISTS (SELECT 1 FROM json_each(?) WHERE error.at BETWEEN value ->> 'from' AND value ->> 'to')
        GROUP BY 1
      ) ORDER BY error_count DESC, tool_name`;
    const finite = windows.map(({ from, to }) => ({ from, to: Math.min(to, Number.MAX_SAFE_INTEGER) }));
    return this.#db.all<ToolErrors>(sql, JSON.stringify(finite)).map((row) => ({ ...row }));
  }

  [Symbol.dispose](): void {
    this.#db.close();
  }

  /**
   * A query's rows, a page at a time. The driver's iterator and row objects leave garbage that only a full collection
   * frees, which shows in the peak memory.
   */
  *#rows<Row>(sql: string, { from, to }: Window): Generator<Row> {
    const table = `result_${++this.#queries}`;
    this.#db.run(`CREATE TEMP TABLE ${table} AS ${sql}`, from, to);
    const page = this.#db.handle.prepare(`SELECT * FROM ${table} WHERE rowid > ? ORDER BY rowid LIMIT ${PAGE_ROWS}`);
    const names = page.columns().map((column) => column.name);
    // Deno has this method, but its type declarations do not.
    (page as typeof page & { setReturnArrays(enabled: boolean): void }).setReturnArrays(true);
    for (let done = 0, isLast = false; !isLast; done += PAGE_ROWS) {
      const rows = this.#db.guard(() => page.all(done));
      isLast = rows.length < PAGE_ROWS;
      for (const values of rows) {
        const row: Record<string, unknown> = {};
        names.forEach((name, index) => (row[name] = values[index]));
        yield row as Row;
      }
    }
    this.#db.exec(`DROP TABLE ${table}`);
  }

  #sink({ from, to }: Window): EntrySink {
    const inserter = (table: string, since = from): (entry: { at: number }) => void => {
      const columns = this.#db.column<string>("SELECT name FROM pragma_table_info(?)", table);
      const insert = this.#db.handle.prepare(`INSERT OR IGNORE INTO ${table} VALUES (${columns.map(() => "?")})`);
      return (entry) => {
        if (entry.at < since || entry.at > to) return;
        const fields: Record<string, SqlValue> = entry;
        // Unlike `run`, `get` builds no result object.
        this.#db.guard(() => insert.get(...columns.map((column) => fields[column] ?? null)));
      };
    };
    const addError: (error: { key: string; at: number; sample: string; name?: string }) => void = inserter("errors");
    return {
      request: inserter("request_lines"),
      // A call made before the window still names the tool of an error within it.
      toolCall: inserter("calls", -Infinity),
      toolError: ({ text, ...error }) => addError({ ...error, sample: sampleOf(text) }),
      prompt: inserter("prompts"),
    };
  }
}

function sampleOf(text: string): string {
  return shorten(text.replace(/[\s\0]+/g, " ").trim(), SAMPLE_CHARACTERS);
}

function readFile(path: string, fileNumber: number, sink: EntrySink, report: Reporter): void {
  const codex = new CodexReader(sink);
  const isMain = !basename(path).startsWith("agent-");
  let lineNumber = 0;
  let oversized = 0;
  try {
    for (const line of jsonLines(path, () => oversized++)) {
      const position = `${fileNumber}:${++lineNumber}`;
      if ("payload" in line) codex.read(line, position);
      else readClaudeLine(line, { isMain, position }, sink);
    }
  } catch (error) {
    // Claude Code deletes old transcripts whenever it starts.
    if (!isMissing(error)) throw error;
  }
  if (oversized > 0) report.warn(`Skipped ${plural(oversized, "line")} too large to read in ${path}`);
}
