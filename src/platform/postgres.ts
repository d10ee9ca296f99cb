// A PostgreSQL connection with libpq's habits. The driver reads PGHOST, PGPORT, PGUSER, PGDATABASE and PGOPTIONS itself.
import { join } from "node:path";
// @ts-types="@types/pg"
import pg from "pg";
import { parse, toClientConfig } from "pg-connection-string";
import { messageOf } from "./errors.ts";
import { exists } from "./fs/files.ts";

export interface PostgresConnection {
  /** Without `values`, the text may hold several statements, and then no rows are returned. */
  query<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** Rolls back any transaction. It never waits for the server. */
  close(): Promise<void>;
}

const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];

/** Each parameter, and its file in ~/.postgresql. */
const SSL_FILES = { sslrootcert: "root.crt", sslcert: "postgresql.crt", sslkey: "postgresql.key" };

/** Connecting, and each query, fail after `timeoutSeconds`. */
export async function connectPostgres(url: string, timeoutSeconds: number): Promise<PostgresConnection> {
  const [address = "", query] = url.split(/\?(.*)/s);
  const parameters = new URLSearchParams(query);
  const mode = parameters.get("sslmode") || Deno.env.get("PGSSLMODE") || "prefer";
  if (!SSL_MODES.includes(mode)) throw new Error(`sslmode must be one of ${SSL_MODES.join(", ")}`);
  for (const [name, file] of Object.entries(SSL_FILES)) {
    const usual = join(Deno.env.get("HOME") ?? "/", ".postgresql", file);
    const path = parameters.get(name) || Deno.env.get(`PG${name.toUpperCase()}`) || (exists(usual) ? usual : "");
    if (path === "" || path === "system") parameters.delete(name);
    else parameters.set(name, path);
  }

  const connectWith = (sslmode: string): Promise<PostgresConnection> => {
    parameters.set("sslmode", sslmode);
    return connect(toClientConfig(parse(`${address}?${parameters}`, { useLibpqCompat: true })), timeoutSeconds);
  };
  if (mode !== "prefer" && mode !== "allow") return await connectWith(mode);
  return await connectWith("prefer").catch((error) => {
    const mayWorkInClear = /does not support SSL|no pg_hba.conf entry/.test(messageOf(error));
    return mayWorkInClear ? connectWith("disable") : Promise.reject(error);
  });
}

/** The SQLSTATE of an error that the server sent. */
export function errorCodeOf(error: unknown): string | undefined {
  return error instanceof pg.DatabaseError ? error.code : undefined;
}

async function connect(config: pg.ClientConfig, timeoutSeconds: number): Promise<PostgresConnection> {
  const client: pg.Client = new pg.Client({
    ...config,
    user: config.user || Deno.env.get("PGUSER") || Deno.env.get("USER") || Deno.env.get("LOGNAME"),
    password: () => findPassword(client),
    fallback_application_name: "tusk",
    connectionTimeoutMillis: (Number(Deno.env.get("PGCONNECT_TIMEOUT")) || timeoutSeconds) * 1000,
    query_timeout: timeoutSeconds * 1000,
  });
  // The query that was running fails with the same error.
  client.on("error", () => {});
  const close = (): Promise<void> => {
    const ended = client.end();
    client.connection.stream.destroy();
    return ended;
  };
  await client.connect().catch((error) => close().then(() => Promise.reject(error)));
  return { query: async (sql, values) => (await client.query(sql, values)).rows ?? [], close };
}

async function findPassword({ host, port, database, user }: pg.Client): Promise<string> {
  const given = Deno.env.get("PGPASSWORD");
  if (given) return given;
  const { default: pgpass } = await import("pgpass");
  const password = await new Promise<string | undefined>((resolve) => pgpass({ host, port, database, user }, resolve));
  if (password) return password;
  throw new Error("the server wants a password, and none was found");
}
