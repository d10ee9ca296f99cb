import assert from "node:assert/strict";
import { join } from "node:path";
import { BuiltTusk } from "../support/built.ts";
import { withPostgres } from "../support/team.ts";
import { Workspace } from "../support/workspace.ts";

withPostgres("the bundle follows libpq on TLS, passwords and variables", async (server) => {
  using w = await Workspace.create();
  await w.task("Add login");
  const tusk = await BuiltTusk.in(w);
  const openssl = async (line: string) =>
    assert.equal((await tusk.shell(`openssl ${line}`, { cwd: w.scratch })).code, 0);
  const newKey = "req -x509 -days 1 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1";
  for (const name of ["root", "other"]) {
    await openssl(`${newKey} -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`);
  }
  await openssl(`${newKey} -subj /CN=server -CA root.crt -CAkey root.key -keyout ${server.folder}/server.key \
    -addext basicConstraints=CA:FALSE -addext subjectAltName=IP:127.0.0.1 -out ${server.folder}/server.crt`);
  server.own(join(server.folder, "server.key"));
  const rules = "host all tusk 127.0.0.1/32 trust\nhostssl all agent 127.0.0.1/32 scram-sha-256\n";
  Deno.writeTextFileSync(join(server.folder, "pg_hba.conf"), rules);
  await server.sql("CREATE ROLE agent LOGIN PASSWORD 's3cret'; GRANT CREATE ON SCHEMA public TO agent");
  await server.sql("ALTER SYSTEM SET ssl = on");
  await server.sql("SELECT pg_reload_conf()");

  Object.assign(w.env, { PGHOST: "127.0.0.1", PGPORT: `${server.port}`, PGUSER: "agent" });
  const init = ["sync", "init", "--yes", "--remote", "postgres:///postgres"];
  assert.match(await tusk.fails(1, ...init), /wants a password.*\nhint: .*PGPASSWORD/);
  assert.equal((await tusk.run(init, { env: { PGPASSWORD: "s3cret" } })).json().pushed, 1);
  Deno.writeTextFileSync(join(w.env.HOME, ".pgpass"), "127.0.0.1:*:*:agent:s3cret\n", { mode: 0o600 });
  assert.equal((await tusk.run(["task-start"])).stderr, "");

  const errorWith = async (env: Record<string, string>) => (await tusk.run(["sync"], { env })).stderr;
  assert.equal(await errorWith({ PGSSLMODE: "verify-full", PGSSLROOTCERT: join(w.scratch, "root.crt") }), "");
  assert.match(
    await errorWith({ PGSSLMODE: "verify-ca", PGSSLROOTCERT: join(w.scratch, "other.crt") }),
    /certificate/i,
  );
  assert.match(await errorWith({ PGSSLMODE: "disable" }), /no encryption/);
  assert.match(await errorWith({ PGPASSWORD: "wr0ng" }), /^error: (?!.*wr0ng).*authentication failed/);
  assert.match(await server.sql("SELECT content::jsonb #>> '{rows,tasks,status}' FROM tusk_documents"), /In Progress/);
});
