import type { StatementSync } from "node:sqlite";
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { Database, type SqlValue } from "../../../platform/sqlite.ts";
import { readMeta, writeMeta } from "../meta.ts";
import type { Project } from "../project.ts";
import { mayDestroy, mayWrite, writesRows } from "./effects.ts";
import type { Statement } from "./script.ts";

/** In `rows`, an INTEGER is a bigint and a REAL is a number. Two columns may share a name. */
export interface ResultSet {
  columns: string[];
  rows: SqlValue[][];
}

export interface SessionOptions {
  readOnly: boolean;
  /** Whether a write is known to come, so that a transaction should wait for the lock as it begins. */
  expectsWrites: boolean;
}

/** The runtime has this method; its type declarations lack it. */
type Prepared = StatementSync & { setReturnArrays(enabled: boolean): void };

const CHANGES_KEY = "raw_sql_changes";
const DEFERRED_BEGIN = /^BEGIN( DEFERRED)?( TRANSACTION)?$/;

/** Runs users' statements on a project's connection. Outside a transaction of theirs, each is committed on its own. */
export class SqlSession {
  readonly project: Project;
  readonly #options: SessionOptions;
  /** The row count of this session's last write, once there is one. */
  #changes: bigint | undefined;
  #hasUnsettledWrites = false;
  #hasSnapshot = false;
  #snapshotPath: string | null = null;
  #hasStep = false;
  #hasOwnChangesFunction = false;

  constructor(project: Project, options: SessionOptions) {
    this.project = project;
    this.#options = options;
    if (options.readOnly) project.db.exec("PRAGMA query_only = ON");
  }

  get isInTransaction(): boolean {
    return this.project.db.handle.isTransaction;
  }

  async run(statement: Statement): Promise<ResultSet> {
    const { db } = this.project;
    if (mayWrite(statement)) this.#noteWrite(statement);
    this.#creditBatch(statement);
    if (statement.tokens.includes("CHANGES")) this.#carryChanges();
    try {
      const prepared = db.guard(() => db.handle.prepare(this.#sqlOf(statement)) as Prepared);
      // Only now, so that SQL with a mistake in it pushes out no good snapshot.
      if (mayDestroy(statement)) await this.#snapshotOnce();
      return db.guard(() => this.#execute(prepared, statement));
    } catch (error) {
      if (writesRows(statement)) this.#changes = 0n;
      const { explainStatementError } = await import("./explain-error.ts");
      throw explainStatementError(error, statement, db);
    }
  }

  /**
   * Ends one batch of statements, unless a transaction is still open: stores what the next process needs,
   * and lets the next batch take its own snapshot.
   */
  settle(): void {
    if (!this.#hasUnsettledWrites || this.isInTransaction) return;
    this.#hasUnsettledWrites = false;
    this.#hasSnapshot = false;
    this.#hasStep = false;
    const snapshot = this.#snapshotPath;
    this.#snapshotPath = null;
    const { db, report, recorder } = this.project;
    try {
      // Going through `write` also makes closing checkpoint the WAL into the database file.
      db.write(() => {
        if (this.#changes !== undefined) writeMeta(db, CHANGES_KEY, String(this.#changes));
        if (snapshot !== null) recorder.noteSnapshot(snapshot);
      });
    } catch (error) {
      // The user's own statements are stored. Failing now would invite running them twice.
      report.warn(`Could not save the row count for changes(): ${messageOf(error)}`);
    }
  }

  /** Rolls back a transaction that was left open, and says whether there was one. */
  end(): { rolledBack: boolean } {
    const rolledBack = this.isInTransaction;
    if (rolledBack) {
      this.project.db.exec("ROLLBACK");
      if (this.#changes !== undefined) this.#changes = 0n;
    }
    this.settle();
    return { rolledBack };
  }

  #noteWrite(statement: Statement): void {
    if (this.#options.readOnly) {
      throw new TuskError("refused", `This ${statement.tokens[0]} statement would write, and -readonly was given.`, {
        hint: "Leave out -readonly to change the database.",
      });
    }
    this.#hasUnsettledWrites = true;
  }

  /** Makes each batch one step of the history. Not within a transaction, whose rollback would take that back. */
  #creditBatch(statement: Statement): void {
    if (this.#hasStep || this.#options.readOnly || this.isInTransaction) return;
    const opensTransaction = ["BEGIN", "SAVEPOINT"].includes(statement.tokens[0] ?? "");
    if (!writesRows(statement) && !opensTransaction) return;
    this.project.recorder.beginStep(statement.text);
    this.#hasStep = true;
  }

  async #snapshotOnce(): Promise<void> {
    if (this.#hasSnapshot) return;
    const { takeSnapshot } = await import("../snapshots.ts");
    // A connection cannot be copied in the middle of its transaction. A second one sees what was last committed.
    using committed = new Database(this.project.db.path);
    this.#snapshotPath = await takeSnapshot({ ...this.project, db: committed }, "raw-sql");
    this.#hasSnapshot = true;
  }

  /** A transaction that reads first and writes later cannot wait for another writer: SQLite fails it at once. */
  #sqlOf({ text, tokens }: Statement): string {
    const isDeferredBegin = tokens[0] === "BEGIN" && DEFERRED_BEGIN.test(tokens.join(" "));
    return isDeferredBegin && this.#options.expectsWrites ? "BEGIN IMMEDIATE" : text;
  }

  #execute(prepared: Prepared, statement: Statement): ResultSet {
    prepared.setReadBigInts(true);
    prepared.setReturnArrays(true);
    const columns = prepared.columns().map(({ name }) => name);
    if (columns.length === 0) {
      const { changes } = prepared.run();
      if (writesRows(statement)) this.#changes = BigInt(changes);
      return { columns, rows: [] };
    }
    // Not `iterate`, which ends quietly when a statement fails part of the way.
    const rows = prepared.all() as unknown as SqlValue[][];
    if (writesRows(statement)) this.#changes = BigInt(rows.length);
    return { columns, rows };
  }

  /** Makes `changes()` count users' writes only, starting from the last one of an earlier process. */
  #carryChanges(): void {
    if (this.#hasOwnChangesFunction) return;
    this.#hasOwnChangesFunction = true;
    const { db } = this.project;
    const carried = BigInt(/^\d+$/.exec(readMeta(db, CHANGES_KEY) ?? "")?.[0] ?? 0);
    db.handle.function("changes", () => this.#changes ?? carried);
  }
}
