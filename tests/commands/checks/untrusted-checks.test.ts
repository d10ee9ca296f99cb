import assert from "node:assert/strict";
import { locateProject } from "../../../src/core/config/paths.ts";
import { openProject } from "../../../src/core/store/open.ts";
import { completeCriteria } from "../../../src/core/work/close/complete.ts";
import { exists } from "../../../src/platform/fs/files.ts";
import { criteriaColumn, PAUSING_SPEC, whileChecking, withCriteria } from "../../support/criteria.ts";
import { withOrigin } from "../../support/merging.ts";
import { sandboxTest } from "../../support/sandbox.ts";
import type { Workspace } from "../../support/workspace.ts";

const canaryOf = (w: Workspace) => `${w.scratch}/canary`;
const addUntrusted = (w: Workspace, spec: string) => {
  return w.ok("criteria", "add", 1, "The report's test passes", "--type", "test", "--spec", spec, "--untrusted");
};

const VERIFYING_COMMANDS = [
  ["criteria", "done", 2],
  ["task-done", 1, "--reason", "completed"],
  ["commit", 1, "Work", "work.txt", "--criteria", 2],
  ["merge", 1],
  ["abandon", 1, "--reason", "completed"],
];

/** A task ready for `command`, whose criterion 2 leaves a canary if it runs on the host and passes once fixed. */
async function readyFor(command: unknown) {
  const w = await withOrigin();
  if (command === "merge") w.git("switch", "--quiet", "--create", "feature/TASK-1-login");
  w.commit("[TASK-1] Begin", { "begun.txt": "" });
  if (command === "commit") w.write("work.txt", "first");
  await addUntrusted(w, `touch ${canaryOf(w)}; test -f fixed.txt`);
  return w;
}

for (const args of VERIFYING_COMMANDS) {
  const name = args.slice(0, args[0] === "criteria" ? 2 : 1).join(" ");

  sandboxTest(`${name} checks an untrusted criterion in the sandbox, on the project's files`, async () => {
    using w = await readyFor(args[0]);
    const { code, stderr } = await w.run(args);
    assert.notEqual(code, 0);
    assert.match(stderr, /#2 \(test, untrusted\)/);

    w.commit("[TASK-1] Fix", { "fixed.txt": "" });
    if (args[0] === "commit") w.write("work.txt", "second");
    await w.ok(...args);
    assert.deepEqual([criteriaColumn(w, "is_completed")[1], exists(canaryOf(w))], [1, false]);
  });

  Deno.test(`${name} checks it on the host once it is trusted`, async () => {
    using w = await readyFor(args[0]);
    w.commit("[TASK-1] Fix", { "fixed.txt": "" });
    await w.ok("criteria", "trust", 2);
    await w.ok(...args);
    assert.ok(exists(canaryOf(w)));
  });

  sandboxTest(`${name} never falls back to the host when the sandbox cannot be set up`, async () => {
    using w = await readyFor(args[0]);
    w.commit("[TASK-1] Fix", { "fixed.txt": "" });
    w.configure({ sandbox: { read_only: ["/"], path: [] } });
    w.git("commit", "--quiet", "--all", "--message", "[TASK-1] Lend too much");
    const { code, stderr } = await w.run(args);
    assert.notEqual(code, 0);
    assert.match(stderr, /sandbox\.read_only/);
    assert.deepEqual([criteriaColumn(w, "is_completed")[1], exists(canaryOf(w))], [0, false]);
  });
}

sandboxTest("a missing tool is told apart from a failing check and from a time-out", async () => {
  using w = await withCriteria();
  for (const spec of ["no-such-tool", "false", "sleep 60"]) await addUntrusted(w, spec);
  const missing = await w.fails(1, "criteria", "done", 1);
  assert.match(missing, /sandbox\.read_only.*sandbox\.path[^]*the user, never an agent.*criteria trust/);
  assert.doesNotMatch(await w.fails(1, "criteria", "done", 2), /criteria trust/);
  assert.match(await w.fails(1, "criteria", "done", 3, "--timeout", 1), /timed out/);
});

sandboxTest("a criterion marked while an earlier check runs is kept from the host", async () => {
  using w = await withCriteria(["test", PAUSING_SPEC], ["test", "touch ran"]);
  w.commit("[TASK-1] Work");
  const mark = () => w.ok("criteria", "update", 2, "--untrusted");
  const { code, stderr } = await whileChecking(w, ["task-done", 1, "--reason", "completed"], mark);
  assert.match(stderr, /changed while the checks ran/);
  assert.deepEqual([code, exists(w.path("ran"))], [3, false]);
});

sandboxTest("a criterion trusted during its check stays in the sandbox, and must be checked again", async () => {
  using w = await withCriteria();
  await addUntrusted(w, `touch ${canaryOf(w)}; true`);
  const trustAsCheckStarts = () => void w.sql("UPDATE acceptance_criteria SET is_untrusted = 0");
  const report = { note: trustAsCheckStarts, warn() {} };
  const project = await openProject({ paths: locateProject(w.root), report, writes: true });
  using _db = project.db;
  const [completion] = await completeCriteria(project, [1]);
  assert.deepEqual([completion?.outcome, exists(canaryOf(w))], ["changed", false]);
});
