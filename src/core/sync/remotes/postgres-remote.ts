// Documents as rows of one table, each with the number of the push that last wrote it.
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { connectPostgres, errorCodeOf, type PostgresConnection } from "../../../platform/postgres.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { randomName } from "../document.ts";
import { type Changes, nothingStored, type Remote, UncertainPushError } from "./remote.ts";

/** A version has a random name beside its number, since a server that is restored gives its numbers out again. */
const TABLES = `
  CREATE TABLE IF NOT EXISTS tusk_versions (
    project text, number bigint, name text NOT NULL, PRIMARY KEY (project, number));
  CREATE TABLE IF NOT EXISTS tusk_documents (
    project text, name text, version bigint NOT NULL, content text NOT NULL, PRIMARY KEY (project, name));
  CREATE INDEX IF NOT EXISTS tusk_documents_by_version ON tusk_documents (project, version, name)`;

const LATEST =
  "SELECT number || '-' || name AS version FROM tusk_versions WHERE project = $1 ORDER BY number DESC LIMIT 1";

/** Documents in one query, so that none takes long on a slow line. */
const PAGE = 500;
/** The first half of tusk's advisory locks: its name in ASCII. */
const LOCKS = 0x7475736b;
/** The server ends a client that stalls for this long while it holds the project's lock. */
const LONGEST_HOLD_MS = 30_000;

const NO_SUCH_TABLE = "42P01";
const LOCK_TIMED_OUT = "55P03";

export class PostgresRemote implements Remote {
  readonly #url: string;
  readonly #project: string;
  readonly #timeoutSeconds: number;
  #connection: PostgresConnection | undefined;
  /** A push that loses keeps the project's lock, so the next one cannot lose. */
  #hasLock = false;

  constructor(url: string, project: string, timeoutSeconds: number) {
    this.#url = url;
    this.#project = project;
    this.#timeoutSeconds = timeoutSeconds;
  }

  async pull(since: string | null): Promise<Changes> {
    try {
      const version = await this.#latest();
      if (version === null) return nothingStored();
      const documents = new Map<string, string>();
      if (version === since) return { version, documents, isComplete: false };

      const [number = "0", name = ""] = since?.split("-") ?? [];
      const sql = "SELECT 1 FROM tusk_versions WHERE project = $1 AND number = $2 AND name = $3";
      const isComplete = (await this.#query(sql, [this.#project, number, name])).length === 0;
      // A document that is written meanwhile moves to a later page. It arrives early, and again with the next pull.
      for (let after = [isComplete ? "0" : `${BigInt(number) + 1n}`, ""];;) {
        const page = await this.#query<{ name: string; version: string; content: string }>(
          `SELECT name, version, content FROM tusk_documents WHERE project = $1 AND (version, name) > ($2, $3)
           ORDER BY version, name LIMIT ${PAGE}`,
          [this.#project, ...after],
        );
        for (const { name, content } of page) documents.set(name, content);
        const last = page[PAGE - 1];
        if (!last) return { version, documents, isComplete };
        after = [last.version, last.name];
      }
    } catch (error) {
      if (errorCodeOf(error) === NO_SUCH_TABLE) return nothingStored();
      throw await this.#failure(error, TuskError);
    }
  }

  async push(parent: string | null, documents: ReadonlyMap<string, string>): Promise<string | null> {
    const [number, name] = [`${BigInt(parent?.split("-")[0] ?? 0) + 1n}`, randomName()];
    try {
      if (!this.#hasLock) await this.#lock(parent === null);
      if (await this.#latest() !== parent) return null;
      await this.#query("INSERT INTO tusk_versions VALUES ($1, $2, $3)", [this.#project, number, name]);
      const entries = [...documents];
      for (let start = 0; start < entries.length; start += PAGE) {
        const page = entries.slice(start, start + PAGE);
        await this.#query(
          `INSERT INTO tusk_documents SELECT $1, name, $2, content FROM unnest($3::text[], $4::text[]) page (name, content)
           ON CONFLICT (project, name) DO UPDATE SET version = excluded.version, content = excluded.content`,
          [this.#project, number, page.map(([name]) => name), page.map(([, text]) => text)],
        );
      }
    } catch (error) {
      // A long queue is no reason to work offline.
      if (errorCodeOf(error) === LOCK_TIMED_OUT) return await this.#disconnect().then(() => null);
      if (errorCodeOf(error) === NO_SUCH_TABLE && parent !== null) return await this.#disconnect().then(() => null);
      throw await this.#failure(error, TuskError);
    }
    try {
      await this.#query("COMMIT");
      this.#hasLock = false;
      return `${number}-${name}`;
    } catch (error) {
      throw await this.#failure(error, UncertainPushError);
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#disconnect();
  }

  async #lock(mayLackTables: boolean): Promise<void> {
    await this.#query(`BEGIN ISOLATION LEVEL READ COMMITTED;
      SET LOCAL lock_timeout = ${Math.ceil(this.#timeoutSeconds * 500)};
      SET LOCAL idle_in_transaction_session_timeout = ${LONGEST_HOLD_MS}`);
    await this.#query(`SELECT pg_advisory_xact_lock(${LOCKS}, hashtext($1))`, [this.#project]);
    this.#hasLock = true;
    // Asked first, so that a role which may only use the tables needs no right to create them.
    if (!mayLackTables || (await this.#query("SELECT 1 WHERE to_regclass('tusk_documents') IS NOT NULL")).length) {
      return;
    }
    await this.#query(`SELECT pg_advisory_xact_lock(${LOCKS}); ${TABLES}`);
  }

  async #latest(): Promise<string | null> {
    return (await this.#query<{ version: string }>(LATEST, [this.#project]))[0]?.version ?? null;
  }

  async #query<Row>(sql: string, values?: unknown[]): Promise<Row[]> {
    this.#connection ??= await connectPostgres(this.#url, this.#timeoutSeconds);
    return await this.#connection.query<Row>(sql, values);
  }

  async #disconnect(): Promise<void> {
    await this.#connection?.close();
    this.#connection = undefined;
    this.#hasLock = false;
  }

  async #failure(cause: unknown, Failure: typeof TuskError): Promise<TuskError> {
    await this.#disconnect();
    const mend = /password/i.test(messageOf(cause))
      ? "Put the password in PGPASSWORD or ~/.pgpass"
      : "Check that `psql` can connect to that URL and write there";
    return new Failure("failed", `Could not use ${this.#url}: ${messageOf(cause).replace(/\.$/, "")}.`, {
      hint: phrase`${mend}, then run: ${tusk("sync")}`,
      cause,
    });
  }
}
