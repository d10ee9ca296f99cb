import { DatabaseSync, type StatementSync } from "node:sqlite";
import { TuskError } from "./errors.ts";
import { statOrNull } from "./fs/files.ts";
import { explainSqliteError, isLockError } from "./sqlite-errors.ts";
import { openCopyIfFolderIsReadOnly } from "./sqlite-read-only-copy.ts";

export type SqlValue = string | number | bigint | Uint8Array | null;

/** Column values by name. A column given as `undefined` is left out of the statement. */
export type Columns = Record<string, SqlValue | undefined>;

export interface DatabaseOptions {
  readOnly?: boolean;
  /** Reads a file in a read-only folder from a copy. */
  orCopy?: boolean;
  /** With it, a write that finds the file gone or replaced closes the connection, calls this, and opens the path again. */
  beforeReopening?: () => void;
}

const BUSY_TIMEOUT_MS = 30_000;
const LOCK_RETRY_MS = 20;

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** One connection, with foreign keys on, that waits for other writers. Its errors are `TuskError`s. */
export class Database {
  readonly path: string;
  readonly #options: DatabaseOptions;
  #handle: DatabaseSync;
  /** Which file the connection has open. */
  #inode: number | null | undefined;
  readonly #statements = new Map<string, StatementSync>();
  #depth = 0;
  #hasWritten = false;

  /** Opens the file, creating it if need be. */
  constructor(path: string, options: DatabaseOptions = {}) {
    this.path = path;
    this.#options = options;
    this.#handle = this.#connect();
  }

  /** The driver's own connection, for what the methods here do not cover. */
  get handle(): DatabaseSync {
    return this.#handle;
  }

  #connect(): DatabaseSync {
    const { readOnly = false, orCopy, beforeReopening } = this.#options;
    // Users' SQL has always been allowed to write "text" for 'text', as the sqlite3 program allows.
    const settings = { enableDoubleQuotedStringLiterals: true, readOnly };
    const direct = this.guard(() => new DatabaseSync(this.path, settings));
    const copy = orCopy ? openCopyIfFolderIsReadOnly(direct, this.path, settings) : null;
    if (copy) direct.close();
    if (beforeReopening) this.#inode = statOrNull(this.path)?.ino;
    const handle = copy ?? direct;
    this.guard(() => handle.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; PRAGMA foreign_keys = ON`));
    return handle;
  }

  /** A write to a file that has been deleted or replaced would succeed, and be lost. */
  #followFile(): void {
    const { beforeReopening } = this.#options;
    if (!beforeReopening || this.handle.isTransaction || statOrNull(this.path)?.ino === this.#inode) return;
    this.close();
    this.#statements.clear();
    beforeReopening();
    this.#handle = this.#connect();
  }

  /** Runs a call on the driver, explaining any error it throws. */
  guard<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      throw explainSqliteError(error, this.path);
    }
  }

  /** Runs one or more statements that take no parameters. */
  exec(sql: string): void {
    this.guard(() => this.handle.exec(sql));
  }

  all<Row>(sql: string, ...parameters: SqlValue[]): Row[] {
    return this.guard(() => this.#prepare(sql).all(...parameters) as Row[]);
  }

  get<Row>(sql: string, ...parameters: SqlValue[]): Row | undefined {
    return this.guard(() => this.#prepare(sql).get(...parameters) as Row | undefined);
  }

  /** The first column of the first row. */
  value<Value extends SqlValue>(sql: string, ...parameters: SqlValue[]): Value | undefined {
    const row = this.get<Record<string, Value>>(sql, ...parameters);
    return row && Object.values(row)[0];
  }

  /** The first column of every row. */
  column<Value extends SqlValue>(sql: string, ...parameters: SqlValue[]): Value[] {
    return this.all<Record<string, Value>>(sql, ...parameters).map((row) => Object.values(row)[0] as Value);
  }

  /** Runs a statement and returns how many rows it changed. */
  run(sql: string, ...parameters: SqlValue[]): number {
    return this.guard(() => Number(this.#prepare(sql).run(...storable(parameters)).changes));
  }

  /** Adds a row and returns its id. */
  insert(table: string, columns: Columns): number {
    const { names, values } = givenColumns(columns);
    const sql = `INSERT INTO ${quoteName(table)} (${names.join(", ")}) VALUES (${names.map(() => "?").join(", ")})`;
    return this.runInsert(sql, ...values);
  }

  /** Runs an INSERT of one row and returns its id. */
  runInsert(sql: string, ...parameters: SqlValue[]): number {
    return this.guard(() => Number(this.#prepare(sql).run(...storable(parameters)).lastInsertRowid));
  }

  /** Changes the given columns of the row with this id. Returns whether there is such a row. */
  update(table: string, id: number, columns: Columns): boolean {
    const { names, values } = givenColumns(columns);
    const assignments = names.map((name) => `${name} = ?`).join(", ");
    return this.run(`UPDATE ${quoteName(table)} SET ${assignments} WHERE id = ?`, ...values, id) > 0;
  }

  /**
   * Runs `work` holding the write lock: all of it is stored, or none. Calls nest.
   * `work` is synchronous so that no lock is ever held while a subprocess runs.
   */
  write<T>(work: () => T): T {
    this.#followFile();
    this.#hasWritten = true;
    return this.#transact("BEGIN IMMEDIATE", work);
  }

  /** Runs several queries against one consistent state, without taking the write lock. */
  read<T>(work: () => T): T {
    return this.#transact("BEGIN", work);
  }

  /** Runs `work` so that it fails at once where it would wait for another writer. */
  withoutWaiting<T>(work: () => T): T {
    this.exec("PRAGMA busy_timeout = 0");
    try {
      return work();
    } finally {
      this.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }

  /** Switches the file to WAL mode. SQLite does not wait for the lock that this takes, so the waiting is done here. */
  async enableWriteAheadLog(): Promise<void> {
    const deadline = Date.now() + BUSY_TIMEOUT_MS;
    while (true) {
      try {
        return this.handle.exec("PRAGMA journal_mode = WAL");
      } catch (error) {
        if (!isLockError(error) || Date.now() > deadline) throw explainSqliteError(error, this.path);
        await new Promise((resolve) => setTimeout(resolve, LOCK_RETRY_MS));
      }
    }
  }

  close(): void {
    if (!this.handle.isOpen) return;
    try {
      // SQLite does this itself only for the last connection; a plain copy of the file must be complete.
      if (this.#hasWritten) this.handle.exec("PRAGMA wal_checkpoint(PASSIVE)");
    } catch {
      // The changes are safe in the WAL, and the next command checkpoints them.
    }
    this.handle.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #prepare(sql: string): StatementSync {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.handle.prepare(sql);
      this.#statements.set(sql, statement);
    }
    return statement;
  }

  #transact<T>(begin: string, work: () => T): T {
    const isNested = this.#depth > 0;
    this.exec(isNested ? "SAVEPOINT nested" : begin);
    this.#depth++;
    try {
      const result = work();
      this.exec(isNested ? "RELEASE nested" : "COMMIT");
      return result;
    } catch (error) {
      // After some failures, such as a full disk, SQLite has rolled back already.
      if (this.handle.isTransaction) this.exec(isNested ? "ROLLBACK TO nested; RELEASE nested" : "ROLLBACK");
      throw error;
    } finally {
      this.#depth--;
    }
  }
}

/** The driver reads a text only up to its first NUL, so storing one would lose the rest in silence. */
function storable(values: SqlValue[]): SqlValue[] {
  if (!values.some((value) => typeof value === "string" && value.includes("\0"))) return values;
  const hint = "Take it out, and check that the text did not come from a binary file.";
  throw new TuskError("invalid", "A text holds a NUL character, which cannot be stored.", { hint });
}

function givenColumns(columns: Columns): { names: string[]; values: SqlValue[] } {
  const given = Object.entries(columns).filter((entry): entry is [string, SqlValue] => entry[1] !== undefined);
  return { names: given.map(([name]) => quoteName(name)), values: given.map(([, value]) => value) };
}
