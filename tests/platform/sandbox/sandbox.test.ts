import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../../../src/platform/fs/files.ts";
import { runSandboxed, type SandboxOptions } from "../../../src/platform/sandbox/sandbox.ts";
import { bubblewrapTest, SANDBOX, sandboxTest } from "../../support/sandbox.ts";
import { Workspace } from "../../support/workspace.ts";

function run(script: string, options: Partial<SandboxOptions> = {}) {
  return runSandboxed(script, { timeoutSeconds: 60, maxOutputBytes: 65536, warn() {}, ...options });
}

/** The probe must succeed without a sandbox, or its failing inside one would show nothing. */
async function assertOnlyBasicCan(probe: string) {
  const sandboxed = await run(`echo ran; ${probe}`);
  assert.match(sandboxed.stdout, /^ran/);
  assert.notEqual(sandboxed.code, 0);
  assert.equal((await run(probe, { isolation: "basic" })).code, 0);
}

function openWorkspace() {
  const workspace = new Workspace();
  // Open to every user, so that it is the sandbox that stops a probe, not a permission.
  for (const folder of [workspace.scratch, workspace.root]) Deno.chmodSync(folder, 0o777);
  return workspace;
}

sandboxTest("a script cannot read or write the host's files", async () => {
  using workspace = openWorkspace();
  workspace.write("canary", "secret");
  await assertOnlyBasicCan(`cat ${workspace.path("canary")}`);
  await run(`touch ${workspace.path("escaped")}`);
  assert.ok(!exists(workspace.path("escaped")));
  await assertOnlyBasicCan(`touch ${workspace.path("escaped")}`);
});

sandboxTest("a script cannot reach the host's loopback", async () => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  await assertOnlyBasicCan(`: </dev/tcp/127.0.0.1/${listener.addr.port}`);
});

sandboxTest("a script cannot see the host's processes", () => assertOnlyBasicCan(`kill -0 ${Deno.pid}`));

bubblewrapTest("the environment is empty, and there is no terminal or inherited descriptor", async () => {
  const { stdout } = await run("env | cut -d= -f1");
  assert.deepEqual(stdout.trim().split("\n").sort(), ["HOME", "LANG", "PATH", "PWD", "SHLVL", "_"]);
  assert.notEqual((await run(": </dev/tty")).code, 0);
  assert.equal((await run("ls /proc/1/fd")).stdout, "0\n1\n2\n");
});

bubblewrapTest("only the working, home and temporary folders are writable", async () => {
  const script = 'for f in . ~ /tmp /dev/shm / /usr /etc /dev /sandbox/stage; do [ -w $f ] && echo "$f"; done';
  assert.equal((await run(script)).stdout, ".\n/tmp/home\n/tmp\n/dev/shm\n");
  assert.notEqual((await run("test -e /etc/shadow")).code, 0);
});

sandboxTest("a script can open its own output by name", async () => {
  const { stdout, stderr } = await run("echo out >/dev/stdout; echo err >/dev/stderr");
  assert.deepEqual([stdout, stderr], ["out\n", "err\n"]);
});

bubblewrapTest("a hidden folder under a system folder is empty", async () => {
  assert.notEqual((await run("ls -A /usr/share")).stdout, "");
  const { code, stdout } = await run("ls -A /usr/share", { hidden: ["/usr/share"] });
  assert.deepEqual([code, stdout], [0, ""]);
});

bubblewrapTest("the time limit ends a process that has left the group", async () => {
  const name = `tusk-test-${crypto.randomUUID()}`;
  const script = `trap '' TERM; setsid bash -c 'echo up; exec -a ${name} sleep 40' & sleep 40`;
  const result = await run(script, { timeoutSeconds: 3 });
  assert.deepEqual([result.timedOut, result.stdout], [true, "up\n"]);
  const { stdout } = await run("cat /proc/[0-9]*/cmdline", { isolation: "basic", maxOutputBytes: Infinity });
  assert.ok(stdout.length > 0 && !stdout.includes(name));
});

sandboxTest("the size of a file is bounded", async () => {
  const { stdout } = await run("head -c 2000000 /dev/zero >big; wc -c <big", { limits: { fileMiB: 1 } });
  assert.equal(Number(stdout), 1024 * 1024);
});

bubblewrapTest("the room in each writable folder is bounded", async () => {
  for (const folder of [".", "/tmp", "/dev/shm"]) {
    const { stderr } = await run(`head -c 2000000 /dev/zero >${folder}/big`, { limits: { diskMiB: 1 } });
    assert.match(stderr, /No space left/, folder);
  }
});

bubblewrapTest("memory is bounded", async () => {
  const script = "dd if=/dev/zero of=/dev/null bs=64M count=1";
  assert.equal((await run(script)).code, 0);
  assert.notEqual((await run(script, { limits: { memoryMiB: 32 } })).code, 0);
});

bubblewrapTest("processes are bounded, or a warning says that they are not", async () => {
  const script = "sh -c 'for n in $(seq 20); do sleep 30 & done'";
  const warnings: string[] = [];
  const { code } = await run(script, { limits: { processes: 10 }, warn: (message) => warnings.push(message) });
  assert.equal(code === 0, warnings.some((warning) => /no process limit/.test(warning)));
  assert.equal((await run(script)).code, 0);
});

bubblewrapTest("the runtimes that are installed start under the default limits", async () => {
  const script = `for check in "node -p 1" "python3 -c 1" "deno eval 1" "java -version"; do
    if command -v \${check%% *}; then $check || exit; fi
  done`;
  const { code, stderr } = await run(script);
  assert.equal(code, 0, stderr);
});

sandboxTest("a script cannot pass for a sandbox that failed to start", async () => {
  const script = "echo 'bwrap: No permissions to create new namespace' >&2; echo x >&3; : >/proc/1/fd/3; exit 1";
  const result = await run(script);
  assert.deepEqual([result.code, result.parsed], [1, true]);
  assert.equal(result.isolation, SANDBOX.available && SANDBOX.isolation);
});

Deno.test("clean-up removes locked folders and follows no link", async () => {
  using workspace = new Workspace();
  workspace.write("kept/canary", "here");
  Deno.chmodSync(workspace.path("kept"), 0o755);
  const script = `pwd; mkdir locked; ln -s ${workspace.path("kept")} locked/link; chmod 0 locked`;
  const { stdout, code } = await run(script, { isolation: "basic" });
  assert.equal(code, 0);
  assert.ok(!exists(join(stdout.trim(), "..", "..")));
  assert.equal(workspace.read("kept/canary"), "here");
  assert.equal(Deno.statSync(workspace.path("kept")).mode, 0o40755);
});
