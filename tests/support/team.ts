import assert from "node:assert/strict";
import { findPostgres, NO_POSTGRES, PostgresServer } from "../../scripts/remotes/postgres-server.ts";
import { gitRemote, initArguments, postgresRemote, type TestRemote } from "../../scripts/remotes/remotes.ts";
import { GitRemote } from "../../src/core/sync/remotes/git-remote.ts";
import { PostgresRemote } from "../../src/core/sync/remotes/postgres-remote.ts";
import { Workspace } from "./workspace.ts";

/** Clones that share their tasks through one remote. */
export class Team {
  readonly clones: Workspace[] = [];

  private constructor(readonly remote: TestRemote, readonly scratch: Workspace) {}

  static async create(server?: PostgresServer) {
    const scratch = new Workspace();
    return new Team(server ? postgresRemote(server) : await gitRemote(scratch.root, "folder"), scratch);
  }

  /** A project that has not joined yet. */
  async outsider(config = {}) {
    const clone = await Workspace.create(config);
    clone.env.TUSK_NO_BACKUP = "1";
    this.clones.push(clone);
    return clone;
  }

  join(clone: Workspace) {
    return clone.json(...initArguments(this.remote));
  }

  /** The first of them makes these tasks. */
  async members(count: number, ...summaries: string[]) {
    for (let at = 0; at < count; at++) {
      const clone = await this.outsider();
      for (const summary of at === 0 ? summaries : []) await clone.task(summary);
      await this.join(clone);
    }
    return this.clones.slice(-count);
  }

  /** Syncs until no clone has anything to send, checks that all hold the same, and returns the conflicts met. */
  async settle() {
    const conflicts = [];
    for (let quiet = 0, turn = 0; quiet < this.clones.length; turn++) {
      assert.ok(turn < 5 * this.clones.length, "The clones keep changing each other's records");
      const clone = this.clones[turn % this.clones.length];
      const version = () => clone.sql("SELECT value FROM tusk_meta WHERE key = 'sync_version'").join();
      const [before, outcome] = [version(), await clone.json("sync")];
      conflicts.push(...outcome.conflicts);
      quiet = outcome.pushed > 0 || (version() !== before && turn >= this.clones.length && outcome.pulled === 0)
        ? 1
        : quiet + 1;
    }
    for (const clone of this.clones.slice(1)) assert.deepEqual(sharedContents(clone), sharedContents(this.clones[0]));
    return conflicts;
  }

  /** Reads and writes the remote's documents as another program might. */
  async rewrite(change: (documents: Map<string, string>) => Record<string, string>) {
    const { remote, ref, project } = this.remote.settings;
    await using store = project
      ? new PostgresRemote(remote, project, 30)
      : new GitRemote(this.clones[0].root, remote, ref, 30);
    const { version, documents } = await store.pull(null);
    const changed = new Map(Object.entries(change(documents)));
    if (changed.size > 0) assert.ok(await store.push(version, changed));
  }

  async [Symbol.asyncDispose]() {
    await this.remote[Symbol.asyncDispose]();
    for (const workspace of [this.scratch, ...this.clones]) workspace[Symbol.dispose]();
  }
}

const SHARED_ROWS = [
  "id, summary, description, status, priority, closed_reason, closed_at, updated_at, parent_id, priority_score FROM tasks",
  "task_id, criterion, verification_spec, is_completed FROM acceptance_criteria",
  "task_id, depends_on_id, relationship_type FROM task_dependencies",
  "task_id, lower(label) FROM task_labels",
  "task_id, body FROM task_comments",
  "task_id, note, next_steps FROM task_progress",
  "task_id, agent_name, started_at, ended_at, cost_dollars FROM task_sessions",
  "task_id, from_status, to_status FROM task_status_transitions",
  "text, topics FROM conventions",
];

export function sharedContents(clone: Workspace) {
  return SHARED_ROWS.map((rows) => clone.sql(`SELECT ${rows}`).map((row) => JSON.stringify(row)).sort());
}

/** Registers a test that has a server. Without PostgreSQL it is skipped, and its name says why. */
export function withPostgres(name: string, run: (server: PostgresServer, context: Deno.TestContext) => Promise<void>) {
  const ignore = findPostgres() === undefined;
  Deno.test(`${name}${ignore ? ` (skipped: ${NO_POSTGRES})` : ""}`, { ignore }, async (context) => {
    await using server = await PostgresServer.start();
    await run(server, context);
  });
}

/** Runs each scenario with a new team, on git and on PostgreSQL. */
export function onBothEngines(scenarios: Record<string, (newTeam: () => Promise<Team>) => Promise<void>>) {
  for (const [name, run] of Object.entries(scenarios)) Deno.test(`git: ${name}`, () => run(() => Team.create()));
  withPostgres("PostgreSQL", async (server, context) => {
    for (const [name, run] of Object.entries(scenarios)) await context.step(name, () => run(() => Team.create(server)));
  });
}
