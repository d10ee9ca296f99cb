import assert from "node:assert/strict";
import { type ProcessOptions, runProcess } from "../../src/platform/process.ts";
import { needs } from "../support/programs.ts";

const sh = (script: string, options: Partial<ProcessOptions> = {}) => {
  return runProcess("/bin/sh", ["-c", script], { cwd: "/", ...options });
};

Deno.test("a process gets its input, folder and environment, and gives its output and status", async () => {
  const { code, stdout, stderr } = await sh('cat; pwd; echo "$WORD" >&2; exit 3', {
    input: "é\n",
    env: { WORD: "a b" },
  });
  assert.deepEqual([code, stdout, stderr], [3, "é\n/\n", "a b\n"]);
});

Deno.test("neither absent nor unread input blocks a process", async () => {
  assert.equal((await sh("cat")).code, 0);
  assert.equal((await sh("exit 0", { input: "x".repeat(1_000_000) })).code, 0);
});

Deno.test("a signal shows in the status", async () => {
  assert.equal((await sh("kill -9 $$")).code, 137);
});

Deno.test("the time limit ends a process that would never end", async () => {
  const { timedOut, code } = await sh("trap '' TERM; sleep 600 & wait", { timeoutSeconds: 0.1 });
  assert.ok(timedOut && code > 128);
});

Deno.test("what a limited process leaves running ends with it", needs("ps"), async () => {
  const { stdout, timedOut } = await sh("sleep 600 & echo $!", { timeoutSeconds: 600 });
  assert.equal(timedOut, false);
  // Ended but not yet reaped, it shows as a zombie.
  assert.match((await sh(`ps -o stat= -p ${Number(stdout)}; echo "exit $?"`)).stdout, /^(\s*Z.*\nexit 0|exit 1)\n$/);
});

Deno.test("long output is cut in the middle, yet streamed whole", async () => {
  let streamed = "";
  const result = await sh("printf 0123456789", { maxOutputBytes: 4, onOutput: (text) => void (streamed += text) });
  assert.deepEqual([result.truncated, result.stdout, streamed], [true, "01\n[… 6 bytes left out …]\n89", "0123456789"]);
});

Deno.test("a missing program is told from a missing folder", async () => {
  await assert.rejects(runProcess("tusk-no-such-program", [], { cwd: "/" }), { kind: "failed", hint: /on PATH/ });
  await assert.rejects(sh("true", { cwd: "/tusk-no-such-folder" }), { kind: "failed", hint: /not a folder/ });
});
