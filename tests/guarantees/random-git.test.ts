// Plays seeded mixes of tusk's commands and ordinary git. Any step may be refused. After each, every acknowledged write
// can be read, and each task that a merge completed has its commits on the default branch, in a tree that passes.
import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { exists } from "../../src/platform/fs/files.ts";
import { IS_THOROUGH, seeded } from "../support/property.ts";
import { Remote } from "../support/remote.ts";
import { Workspace } from "../support/workspace.ts";

/** A file `x.uses` needs the library, and a file `x.drops` takes it away, so two tasks can pass alone and fail together. */
const TESTS = "! { ls *.uses && ls *.drops; } >/dev/null 2>&1";
const isGreen = (files: string[]) => ![".uses", ".drops"].every((kind) => files.some((file) => file.endsWith(kind)));

class Game {
  readonly origin: Remote;
  readonly checkouts: string[];
  /** By task id: its acknowledged description, and where it was last started. */
  readonly tasks = new Map<number, { description: string; folder: string }>();
  /** The files of acknowledged commits that nobody has thrown away since, by task id. */
  readonly committed = new Map<number, string[]>();
  readonly log: string[] = [];
  merges = 0;
  #count = 0;

  constructor(readonly w: Workspace) {
    this.origin = new Remote(w);
    this.checkouts = [w.root];
  }

  async tusk(cwd: string, ...args: (string | number)[]) {
    const result = await this.w.run(args, { cwd: exists(cwd) ? cwd : this.w.root });
    this.log.push(`tusk ${args.join(" ")} in ${cwd}: ${result.code}\n${result.stderr}`);
    return result;
  }

  git(cwd: string, ...args: string[]) {
    const { code } = new Deno.Command("git", { args, cwd: exists(cwd) ? cwd : this.w.root }).outputSync();
    this.log.push(`git ${args.join(" ")} in ${cwd}: ${code}`);
    return code === 0;
  }

  name(kind: string) {
    return `file-${++this.#count}.${kind}`;
  }

  async add() {
    const [id, description] = [this.tasks.size + 1, this.name("task")];
    const check = JSON.stringify({ text: "Has its file", type: "code", spec: `test -e task-${id}.txt` });
    const { code } = await this.tusk(
      this.w.root,
      "task-insert",
      description,
      description,
      "--typed-criteria",
      check,
      "--skip-dupe",
    );
    assert.equal(code, 0);
    this.tasks.set(id, { description, folder: this.w.root });
    return id;
  }

  async openTask(pick: number) {
    const open = [...this.tasks.keys()].filter((id) => this.committed.get(id)?.[0] !== "merged");
    return open.length < 2 ? await this.add() : open[pick % open.length];
  }

  async start(id: number, pick: number) {
    const { code, json } = await this.tusk(this.w.root, "start", id, ...pick % 2 ? ["--worktree"] : []);
    const task = this.tasks.get(id);
    if (code === 0 && task) this.checkouts.push(task.folder = json().workspace_path);
  }

  async commit(id: number, pick: number) {
    const folder = [this.tasks.get(id)?.folder ?? ""].find(exists) ?? this.w.root;
    const own = this.name(["uses", "drops", "txt"][pick % 3]);
    for (const file of [own, `task-${id}.txt`]) Deno.writeTextFileSync(join(folder, file), "x");
    // Now and then the file that the criterion needs is left out of the commit.
    const paths = pick % 5 === 0 ? [own] : [own, `task-${id}.txt`];
    const { code } = await this.tusk(folder, "commit", id, `Add ${own}`, ...paths, "--criteria", id);
    if (code === 0 || code === 4) this.committed.set(id, [...this.committed.get(id) ?? [], own]);
    else Deno.removeSync(join(folder, own));
  }

  async merge(id: number, pick: number) {
    const cwd = pick % 2 ? this.w.root : this.tasks.get(id)?.folder ?? "";
    if ((await this.tusk(cwd, ...pick % 3 ? ["finish", id] : ["merge", id, "--rebase"])).code !== 0) return;
    const files = this.origin.git("ls-tree", "--name-only", "main").split("\n");
    assert.ok(isGreen(files) && files.includes(`task-${id}.txt`), "main fails the checks");
    assert.deepEqual((this.committed.get(id) ?? []).filter((file) => !files.includes(file)), [], "work is unshipped");
    this.committed.set(id, ["merged"]);
    this.merges++;
  }

  /** The user throws commits away on purpose, so they are no longer owed. */
  reset(cwd: string) {
    if (!exists(cwd) || !this.git(cwd, "merge-base", "--is-ancestor", "origin/main", "HEAD^")) return;
    const dropped = this.w.git("-C", cwd, "show", "--format=", "--name-only").split("\n");
    this.git(cwd, "reset", "--hard", "HEAD^");
    for (const [id, files] of this.committed) this.committed.set(id, files.filter((file) => !dropped.includes(file)));
  }

  async holds() {
    const { code, json } = await this.w.run(["-json", "SELECT id, description, status FROM tasks ORDER BY id"]);
    const expected = [...this.tasks].map((
      [id, { description }],
    ) => [id, description, this.committed.get(id)?.[0] === "merged"]);
    assert.equal(code, 0);
    if (expected.length > 0) {
      assert.deepEqual(json().map((row) => [row.id, row.description, row.status === "Done"]), expected);
    }
  }
}

const STEPS: Record<string, (game: Game, id: number, cwd: string, pick: number) => unknown> = {
  work: async (game, id, _, pick) => [await game.start(id, pick), await game.commit(id, pick >> 1)],
  commit: (game, id, _, pick) => game.commit(id, pick),
  merge: (game, id, _, pick) => game.merge(id, pick),
  ship: async (game, id, _, pick) => [await game.start(id, pick), await game.commit(id, 2), await game.merge(id, pick)],
  async edit(game, id, cwd) {
    const description = game.name("edit");
    const { code } = await game.tusk(cwd, "task-update", id, "--description", description);
    if (code === 0) Object.assign(game.tasks.get(id) ?? {}, { description });
  },
  switch: (game, _, cwd, pick) => game.git(cwd, "switch", ...pick % 2 ? ["main"] : ["--create", `side-${pick}`]),
  stash: (game, _, cwd, pick) => game.git(cwd, "stash", ["--all", "--include-untracked", "pop"][pick % 3]),
  clean: (game) => game.git(game.w.root, "clean", "-fdx"),
  reset: (game, _, cwd) => game.reset(cwd),
  rebase: (game, _, cwd) =>
    game.git(cwd, "fetch") && (game.git(cwd, "rebase", "origin/main") || game.git(cwd, "rebase", "--abort")),
  teammate: (game) => game.origin.teammatePushes({ [game.name("txt")]: "x" }),
  worktree(game, _, cwd) {
    const folder = join(game.w.scratch, game.name("tree"));
    if (game.git(cwd, "worktree", "add", "--detach", folder)) game.checkouts.push(folder);
  },
};

Deno.test("no mix of tusk and git loses a write, or completes a task that is unshipped or failing", async () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS), "work", "merge", "ship"), fc.nat(999));
  let merges = 0;
  const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
    using w = await Workspace.create({ test_command: TESTS });
    const game = new Game(w);
    try {
      for (const [name, pick] of steps) {
        await STEPS[name](game, await game.openTask(pick >> 3), game.checkouts[pick % game.checkouts.length], pick);
        await game.holds();
      }
    } catch (cause) {
      throw new Error(game.log.slice(-25).join("\n"), { cause });
    }
    merges += game.merges;
  });
  await fc.assert(property, {
    ...seeded(Number(Deno.env.get("TUSK_TEST_GAMES") ?? (IS_THOROUGH ? 4 : 1))),
    endOnFailure: true,
  });
  assert.ok(merges > 0, "No game got a task merged.");
});
