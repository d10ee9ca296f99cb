// A small project with one bug, and the steps by which an agent that follows the tusk skill fixes it.
import assert from "node:assert/strict";
import { succeeds } from "./expect.ts";
import type { Machine } from "./machine.ts";
import { shell, writeFile } from "./script.ts";

export const CART = `tusk init --agent both; tusk config set test_command 'sh -n total.sh'
  echo true >total.sh; tusk add 'Total an empty cart' --criteria 'An empty cart totals 0'`;

/** From `start` to `finish`, with no review. Returns the summary. */
export function* workOn(id: number, startFlags = "--skill tusk") {
  const { workspace_path: folder, criteria } = jsonIn(yield* succeeds(shell(`tusk start ${id} ${startFlags}`)));
  yield* succeeds(writeFile(`${folder}/fix-${id}.sh`, "echo 0\n"));
  const place = startFlags.includes("--worktree") ? `-C ${folder} ` : "";
  yield* succeeds(shell(`tusk ${place}commit ${id} 'Total an empty cart' fix-${id}.sh --criteria ${criteria[0].id}`));
  return yield* succeeds(shell(`tusk finish ${id} --format markdown`), /Done \/ completed/);
}

/** A command's JSON, among the notes that a client mixes in from standard error. */
export function jsonIn(output: string) {
  return JSON.parse(/^\{.*\}$/m.exec(output)?.[0] ?? assert.fail(output));
}

export async function assertShipped(machine: Machine, ...ids: number[]) {
  assert.equal(await machine.sh(`tusk "SELECT group_concat(id) FROM tasks WHERE status = 'Done'"`), ids.join());
  for (const id of ids) assert.equal(await machine.sh(`git -C ../origin.git show main:fix-${id}.sh`), "echo 0");
  assert.equal(await machine.sh(`tusk "SELECT count(*) FROM skill_runs WHERE ended_at IS NULL"`), "0");
}
