import { dirname, join } from "node:path";
import { exists, isDirectory, removeIfPresent } from "../../src/platform/fs/files.ts";

export const NO_POSTGRES = "PostgreSQL's initdb is neither on PATH nor in /usr/lib/postgresql";

const DEBIAN_VERSIONS = "/usr/lib/postgresql";
const NOBODY = 65534;

/** The folder of the server's programs, if they are installed. */
export function findPostgres(): string | undefined {
  const versions = isDirectory(DEBIAN_VERSIONS) ? [...Deno.readDirSync(DEBIAN_VERSIONS)] : [];
  const folders = [
    ...Deno.env.get("PATH")?.split(":") ?? [],
    ...versions.map(({ name }) => join(DEBIAN_VERSIONS, name, "bin")),
  ];
  const initdb = folders.map((folder) => join(folder, "initdb")).find(exists);
  return initdb && dirname(Deno.realPathSync(initdb));
}

/** A real server in a temporary folder, on loopback. Its user `tusk` needs no password. */
export class PostgresServer {
  readonly folder = Deno.makeTempDirSync({ prefix: "tusk-postgres-" });
  readonly port = freePort();
  readonly #programs: string;
  /** PostgreSQL refuses to run as root. */
  readonly #user = Deno.statSync(this.folder).uid === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

  private constructor(programs: string) {
    this.#programs = programs;
  }

  /** Unless it `isDurable`, it does not wait for the disk. */
  static async start({ isDurable = false } = {}): Promise<PostgresServer> {
    const programs = findPostgres();
    if (programs === undefined) throw new Error(NO_POSTGRES);
    const server = new PostgresServer(programs);
    server.own(server.folder);
    await server.#run("initdb", "--no-sync", "--auth=trust", "--username=tusk", "--encoding=UTF8", "--locale=C");
    const settings = `-h 127.0.0.1 -p ${server.port} -k '' -c fsync=${isDurable}`;
    await server.#run("pg_ctl", "start", "--wait", "--log=log", `--options=${settings}`);
    return server;
  }

  /** Through another port, such as a relay's. */
  url(port = this.port): string {
    return `postgres://tusk@127.0.0.1:${port}/postgres`;
  }

  sql(script: string): Promise<string> {
    return this.#run("psql", "-XAtq", "-v", "ON_ERROR_STOP=1", this.url(), "-c", script);
  }

  /** Hands a file to the server's user. */
  own(path: string): void {
    if (this.#user) Deno.chownSync(path, this.#user.uid, this.#user.gid);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#run("pg_ctl", "stop", "--wait", "--mode=immediate");
    removeIfPresent(this.folder);
  }

  async #run(program: string, ...args: string[]): Promise<string> {
    const options = { ...this.#user, args, cwd: this.folder, clearEnv: true, env: { PGDATA: this.folder } };
    const { success, stdout, stderr } = await new Deno.Command(join(this.#programs, program), options).output();
    if (!success) throw new Error(`${program} failed: ${new TextDecoder().decode(stderr)}`);
    return new TextDecoder().decode(stdout).trim();
  }
}

function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}
