import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { ROOT } from "../../scripts/script.ts";
import { exists } from "../../src/platform/fs/files.ts";
import { runProcess } from "../../src/platform/process.ts";
import { Workspace } from "../support/workspace.ts";

const ARCHIVE = `tusk-${Deno.build.target}.tar.gz`;
const PROGRAM = '#!/bin/sh\necho "tusk version 9.8.7"\n';
const FOLDERS_ON_PATH = Deno.env.get("PATH")?.split(":") ?? [];
const CAN_DOWNLOAD = FOLDERS_ON_PATH.some((folder) => exists(join(folder, "curl")) || exists(join(folder, "wget")));

/** A workspace with a release in release/, and an older tusk in "my bin". */
async function withRelease(program = PROGRAM) {
  const workspace = new Workspace();
  workspace.write("my bin/tusk", "older");
  workspace.write("release/tusk", program);
  Deno.chmodSync(workspace.path("release/tusk"), 0o755);
  await runProcess("tar", ["-czf", ARCHIVE, "tusk"], { cwd: workspace.path("release") });
  const checksum = createHash("sha256").update(Deno.readFileSync(workspace.path(`release/${ARCHIVE}`))).digest("hex");
  workspace.write("release/SHA256SUMS", `${"0".repeat(64)}  install.sh\n${checksum}  ${ARCHIVE}\n`);
  return workspace;
}

function install(workspace: Workspace, ...args: string[]) {
  const env = { ...workspace.env, PATH: FOLDERS_ON_PATH.join(":") };
  return runProcess("sh", [join(ROOT, "install.sh"), ...args], { cwd: workspace.root, env, clearEnv: true });
}

async function assertRefused(workspace: Workspace, args: string[], message: RegExp) {
  const { code, stderr } = await install(workspace, "--dir", "my bin", ...args);
  assert.equal(code, 1);
  assert.match(stderr, message);
  assert.equal(workspace.read("my bin/tusk"), "older");
  assert.deepEqual([...Deno.readDirSync(workspace.path("my bin"))].map(({ name }) => name), ["tusk"]);
}

Deno.test("install.sh installs into ~/.local/bin, and says when that is not on PATH", async () => {
  using workspace = await withRelease();
  const { code, stdout } = await install(workspace, "--from", "release");
  assert.equal(code, 0);
  assert.match(stdout, /Installed tusk version 9\.8\.7 .*\nAdd .*\.local\/bin to your PATH/);
  assert.equal(workspace.read("../home/.local/bin/tusk"), PROGRAM);
});

Deno.test("install.sh downloads a release over an older tusk", { ignore: !CAN_DOWNLOAD }, async () => {
  using workspace = await withRelease();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const path = workspace.path(new URL(request.url).pathname);
    return exists(path) ? new Response(Deno.readFileSync(path)) : new Response("Not Found", { status: 404 });
  });
  const origin = `http://127.0.0.1:${server.addr.port}`;

  await assertRefused(workspace, ["--from", `${origin}/no-such-release`], /Could not get .*SHA256SUMS/);
  assert.equal((await install(workspace, "--from", `${origin}/release`, "--dir", "my bin")).code, 0);
  assert.equal(workspace.read("my bin/tusk"), PROGRAM);
});

Deno.test("install.sh installs nothing that it cannot verify", async () => {
  using workspace = await withRelease();
  Deno.writeTextFileSync(workspace.path(`release/${ARCHIVE}`), "damage", { append: true });
  await assertRefused(workspace, ["--from", "release"], /does not match its checksum/);
  workspace.write("release/SHA256SUMS", "");
  await assertRefused(workspace, ["--from", "release"], /has no line for tusk-/);
});

Deno.test("install.sh keeps the older tusk when the new one does not run", async () => {
  using workspace = await withRelease("#!/bin/sh\nexit 127\n");
  await assertRefused(workspace, ["--from", "release"], /does not run on this machine/);
});

Deno.test("install.sh explains a wrong command line", async () => {
  using workspace = await withRelease();
  await assertRefused(workspace, [], /names no repository.*\nhint: .*--repo/);
  await assertRefused(workspace, ["--repo"], /--repo needs a value/);
  await assertRefused(workspace, ["--form", "release"], /Unknown option: --form/);
});
