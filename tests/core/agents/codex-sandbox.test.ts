import assert from "node:assert/strict";
import { explainCodexSandbox } from "../../../src/core/agents/codex-sandbox.ts";
import { TuskError } from "../../../src/platform/errors.ts";

const IN_SANDBOX = { CODEX_THREAD_ID: "t", CODEX_SANDBOX_NETWORK_DISABLED: "1" };

function hintFor(detail: string, env: Record<string, string>) {
  const error = new TuskError("failed", "git failed.", { details: [detail], hint: "Its own hint." });
  return String(explainCodexSandbox(error, (name) => env[name]).hint);
}

Deno.test("a refused write or connection is put down to Codex's sandbox, and nothing else is", () => {
  const readOnly = "Unable to create '.git/index.lock': Read-only file system";
  assert.match(hintFor(readOnly, { CODEX_THREAD_ID: "t" }), /sandbox refused a write.*escalated.*--unattended/s);
  assert.match(hintFor("mkdir: Operation not permitted", { CODEX_SANDBOX: "seatbelt" }), /sandbox refused a write/);
  assert.match(hintFor("Could not resolve host: example.test", IN_SANDBOX), /network off/);
  const nested = "bwrap: loopback: Failed to create NETLINK_ROUTE socket: Operation not permitted";
  assert.match(hintFor(nested, IN_SANDBOX), /start its own inside it/);
  assert.equal(hintFor(readOnly, {}), "Its own hint.");
  assert.equal(hintFor("Could not resolve host: example.test", { CODEX_THREAD_ID: "t" }), "Its own hint.");
  assert.equal(hintFor("Permission denied (publickey).", IN_SANDBOX), "Its own hint.");
});
