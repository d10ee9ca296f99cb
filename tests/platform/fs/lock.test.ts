import assert from "node:assert/strict";
import { join } from "node:path";
import { acquireLock } from "../../../src/platform/fs/lock.ts";
import { Workspace } from "../../support/workspace.ts";

Deno.test("a second taker is told who holds the lock, and gets it only when that one lets go", async () => {
  using workspace = new Workspace();
  const path = join(workspace.scratch, "locks/one");
  const first = await acquireLock(path, { holder: "the first", onWait() {} });
  const told = Promise.withResolvers<string>();
  const second = acquireLock(path, { holder: "the second", onWait: told.resolve });

  assert.equal(await Promise.race([told.promise, second]), `the first (process ${Deno.pid})`);
  first[Symbol.dispose]();
  using _held = await second;
  assert.match(Deno.readTextFileSync(path), /^the second/);
});
