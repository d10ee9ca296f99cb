// Real remotes on this machine that can be made to fail, for the tests, the stress test and the benchmark.
import { join } from "node:path";
import { exists } from "../../src/platform/fs/files.ts";
import { isolated, mustRun } from "../bench/programs.ts";
import { serveGit } from "./git-http.ts";
import type { PostgresServer } from "./postgres-server.ts";
import { type LineState, Relay } from "./relay.ts";

export interface TestRemote extends AsyncDisposable {
  /** The config's `sync` section for it. */
  readonly settings: { remote: string; ref?: string; project?: string };
  /** A folder cannot be `silent`, and is then `down`. */
  setLine(state: LineState): void;
  /** The next push is stored, and its client never hears so. With `staysDown`, it cannot ask again either. */
  loseNextReply(staysDown: boolean): void;
  /** Returns a function that puts the remote back as it is now, as a force-push or a restored backup would. */
  remember(): Promise<() => Promise<unknown>>;
}

const REF = "refs/tusk/data";

/** A bare repository in `folder`, reached as a path or over HTTP. */
export async function gitRemote(folder: string, transport: "folder" | "http"): Promise<TestRemote> {
  const path = join(folder, "tasks.git");
  await mustRun(["git", "init", "--quiet", "--bare", "--template=", path], isolated(folder));
  const git = (...args: string[]): Promise<string> => mustRun(["git", "-C", path, ...args], isolated(folder));
  const server = transport === "http" ? serveGit(folder) : undefined;
  const relay = server && new Relay(server.addr.port);
  return {
    settings: { remote: relay ? `http://127.0.0.1:${relay.port}/tasks.git` : path, ref: REF },
    setLine(state) {
      if (relay) relay.state = state;
      if (state === "up" && !exists(path)) Deno.renameSync(`${path}.away`, path);
      if (state !== "up" && !relay && exists(path)) Deno.renameSync(path, `${path}.away`);
    },
    loseNextReply(staysDown) {
      // The hook's parent is the receive-pack that has just moved the ref, and has yet to report it.
      const hook = `#!/bin/sh\n[ "$1" = committed ] || exit 0\nrm "$0"\n${
        staysDown ? 'mv "$PWD" "$PWD.away"' : ""
      }\nkill -9 $PPID\n`;
      Deno.mkdirSync(join(path, "hooks"), { recursive: true });
      Deno.writeTextFileSync(join(path, "hooks/reference-transaction"), hook, { mode: 0o755 });
    },
    async remember() {
      const commit = (await git("for-each-ref", "--format=%(objectname)", REF)).trim();
      return () => git("-c", "core.hooksPath=/dev/null", "update-ref", ...commit ? [REF, commit] : ["-d", REF]);
    },
    async [Symbol.asyncDispose]() {
      await relay?.[Symbol.asyncDispose]();
      await server?.shutdown();
    },
  };
}

/** A project of its own on the server. */
export function postgresRemote(server: PostgresServer): TestRemote {
  const relay = new Relay(server.port);
  const project = crypto.randomUUID();
  const eachTable = (sql: (table: string) => string): Promise<string> =>
    server.sql(["tusk_versions", "tusk_documents"].map(sql).join(";"));
  return {
    settings: { remote: server.url(relay.port), project },
    setLine: (state) => void (relay.state = state),
    loseNextReply(staysDown) {
      relay.losesReplyTo = (sent) => {
        if (!sent.includes("COMMIT\0")) return false;
        relay.losesReplyTo = () => false;
        if (staysDown) relay.state = "down";
        return true;
      };
    },
    async remember() {
      const copy = crypto.randomUUID();
      const rows = (table: string): string => `FROM ${table} WHERE project = '${project}'`;
      await eachTable((table) => `CREATE TABLE "${table}${copy}" AS SELECT * ${rows(table)}`);
      return () => eachTable((table) => `DELETE ${rows(table)}; INSERT INTO ${table} TABLE "${table}${copy}"`);
    },
    [Symbol.asyncDispose]: () => relay[Symbol.asyncDispose](),
  };
}

/** What `tusk sync init` takes to share through a remote. */
export function initArguments({ settings }: Pick<TestRemote, "settings">): string[] {
  return ["sync", "init", "--yes", ...Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value])];
}
