import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { BuiltTusk } from "../support/built.ts";
import {
  assertFinished,
  assertOpen,
  commitIn,
  onTaskBranch,
  shipped,
  taskWorktree,
  teammate,
  withOrigin,
  writeScript,
} from "../support/merging.ts";
import { IS_THOROUGH } from "../support/property.ts";
import type { Workspace } from "../support/workspace.ts";

/** Stands in for git. It logs each call, and the call numbered FAULT_AT meets the fault. */
const FAULTY_GIT = `
PATH=\${PATH#*:}
n=$(($(wc -l <"$CALLS") + 1))
echo $* >>"$CALLS"
[ "$n" = "$FAULT_AT" ] || exec git "$@"
case $FAULT in
  fail) echo "fatal: injected" >&2 ;;
  kill) git "$@"; kill -KILL $PPID ;;
  interrupt) kill -INT $PPID; exec sleep 5 ;;
esac
exit 128`;

const CHANGES_SOMETHING =
  / (push|fetch|rebase|switch|merge|reset|restore|update-ref|worktree (add|remove)|stash (store|apply|drop)) /;

/** Every call is made to fail only with TUSK_TEST_ALL_FAULTS=1, which takes minutes. */
const FAILS_EVERY_CALL = Deno.env.get("TUSK_TEST_ALL_FAULTS") === "1";

const SCENES = {
  async "on a branch"() {
    const w = await onTaskBranch();
    return { w, cwd: w.root };
  },
  async "in a worktree"() {
    const w = await withOrigin();
    return { w, cwd: taskWorktree(w, 1) };
  },
};

/** Puts the whole scene back, at the same path, as it was when this was called. */
function snapshot(w: Workspace) {
  const copy = Deno.makeTempDirSync({ prefix: "tusk-test-" });
  cpSync(w.scratch, copy, { recursive: true });
  return {
    restore() {
      Deno.removeSync(w.scratch, { recursive: true });
      cpSync(copy, w.scratch, { recursive: true });
    },
    [Symbol.dispose]: () => Deno.removeSync(copy, { recursive: true }),
  };
}

for (const [name, setUp] of Object.entries(SCENES)) {
  Deno.test(`${name}, a fault at any git step of merge loses nothing, and a rerun finishes`, async () => {
    const scene = await setUp();
    using w = scene.w;
    const { cwd } = scene;
    commitIn(w, cwd, "Untagged", { "more.txt": "more\n" });
    const subjects = w.git("-C", cwd, "log", "-2", "--format=%s").split("\n");
    await w.ok("criteria", "add", 1, "Has more", "--type", "code", "--spec", "grep -q more more.txt");
    teammate(w, { "theirs.txt": "theirs\n" });
    const drafts = [...new Set([cwd, w.root])].flatMap((top) => [join(top, "README.md"), join(top, "notes.txt")]);
    for (const path of drafts) Deno.writeTextFileSync(path, path);

    const tusk = await BuiltTusk.in(w);
    const calls = join(w.scratch, "calls");
    Deno.writeTextFileSync(calls, "");
    writeScript(join(w.scratch, "bin/git"), FAULTY_GIT);
    const PATH = `${join(w.scratch, "bin")}:${Deno.env.get("PATH")}`;
    const merge = (FAULT: string, at: number) =>
      tusk.run(["merge", 1, "--rebase"], { cwd, env: { PATH, CALLS: calls, FAULT, FAULT_AT: `${at}` } });
    using start = snapshot(w);

    assert.equal((await merge("none", 0)).code, 0);
    const steps = Deno.readTextFileSync(calls).trimEnd().split("\n");
    for (const word of ["fetch", "rebase", "push", "stash store", "stash apply", "switch", "update-ref"]) {
      assert.ok(steps.some((step) => step.includes(` ${word} `)), `merge runs git ${word}`);
    }

    let count = 0;
    for (const [index, step] of steps.entries()) {
      const isChange = CHANGES_SOMETHING.test(step);
      const faults = isChange ? ["fail", "kill"] : FAILS_EVERY_CALL ? ["fail"] : [];
      if (/ (rebase|push|stash apply) /.test(step)) faults.push("interrupt");
      for (const fault of faults) {
        if (++count % 5 !== 0 && !IS_THOROUGH && !FAILS_EVERY_CALL) continue;
        start.restore();
        const first = await merge(fault, index + 1);
        const story = `${fault} at git ${step}\n${first.stderr}`;
        if (first.code !== 0) {
          assertOpen(w, story);
          const again = await w.run(["merge", 1, "--rebase"], { cwd });
          assert.equal(again.code, 0, `${story}\nthen:\n${again.stderr}`);
        }
        assertFinished(w, story);
        for (const path of drafts) assert.equal(Deno.readTextFileSync(path), path, story);
        assert.deepEqual(w.sql("SELECT lines_added FROM task_sessions"), [[cwd === w.root ? 3 : 2]], story);
        const local = w.git("log", "--format=%s", "main").split("\n");
        // A failed fetch is an origin out of reach: the merge is then local, and says so.
        if (/not pushed/.test(first.stderr)) assert.deepEqual(local, [...subjects, "Start"], story);
        else assert.deepEqual([local, shipped(w)], Array(2).fill([...subjects, "Theirs", "Start"]), story);
      }
    }
  });
}
