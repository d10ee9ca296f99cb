import { writeAll } from "../../../platform/fs/files.ts";
import { readAtMost } from "../../../platform/fs/text-file.ts";
import type { Row } from "../../store/cell.ts";

export interface FileRow {
  line: number;
  row: Row;
}

/** Rows stay in memory until a table has this much text of them. */
const PAGE_CHARACTERS = 64 * 1024;

/** Keeps the rows of an export in a temporary file, so that its tables can be read in any order in little memory. */
export class RowSpool implements Disposable {
  readonly #tables = new Map<string, { pages: { start: number; length: number }[]; unwritten: string }>();
  #file: Deno.FsFile | undefined;
  #size = 0;

  /** `record` is the JSON text of the row's line. */
  add(table: string, line: number, record: string): void {
    const kept = this.#tables.get(table) ?? { pages: [], unwritten: "" };
    this.#tables.set(table, kept);
    kept.unwritten += `[${line},${record}],`;
    if (kept.unwritten.length < PAGE_CHARACTERS) return;
    const bytes = new TextEncoder().encode(kept.unwritten);
    writeAll(this.#fileAt(this.#size), bytes);
    kept.pages.push({ start: this.#size, length: bytes.length });
    kept.unwritten = "";
    this.#size += bytes.length;
  }

  *rowsOf(table: string): Generator<FileRow> {
    const { pages = [], unwritten = "" } = this.#tables.get(table) ?? {};
    for (const { start, length } of pages) {
      const file = this.#fileAt(start);
      yield* rowsInPage(new TextDecoder().decode(readAtMost(length, (buffer) => file.readSync(buffer))));
    }
    yield* rowsInPage(unwritten);
  }

  #fileAt(position: number): Deno.FsFile {
    if (!this.#file) {
      const path = Deno.makeTempFileSync({ prefix: "tusk-import-" });
      this.#file = Deno.openSync(path, { read: true, write: true });
      // With no name, it is gone however this process ends.
      Deno.removeSync(path);
    }
    this.#file.seekSync(position, Deno.SeekMode.Start);
    return this.#file;
  }

  [Symbol.dispose](): void {
    this.#file?.close();
  }
}

function rowsInPage(page: string): FileRow[] {
  const records: [number, { row: Row }][] = JSON.parse(`[${page.slice(0, -1)}]`);
  return records.map(([line, { row }]) => ({ line, row }));
}
