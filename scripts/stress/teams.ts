// Clones that share their tasks: races, kills and a failing network, on each engine.
import assert from "node:assert/strict";
import { findPostgres, NO_POSTGRES, PostgresServer } from "../remotes/postgres-server.ts";
import { gitRemote, initArguments, postgresRemote, type TestRemote } from "../remotes/remotes.ts";
import { query, soundContents } from "./inspect.ts";
import { Checkout, insertion, type Rig, type Scenario, Skipped, together } from "./rig.ts";

export type Engine = "folder" | "http" | "postgres";

type Place = Pick<Rig, "tusk" | "folder">;
type TeamScenario = (rig: Rig, remote: TestRemote) => Promise<string>;

export const RACERS: Readonly<Record<Engine, number>> = { folder: 8, http: 8, postgres: 32 };

/** The default time limit, and time for the command itself on a busy machine. */
const HANG_LIMIT_SECONDS = 9;

const SHARED_ROWS = [
  "id, summary, description, status FROM tasks",
  "task_id, criterion FROM acceptance_criteria",
  "task_id, agent_name, started_at, ended_at FROM task_sessions",
  "task_id, body FROM task_comments",
];

export const TEAM_SCENARIOS: Record<string, Scenario> = {
  "git-race": on("folder", (rig, remote) => race(rig, remote, RACERS.folder)),
  "http-race": on("http", (rig, remote) => race(rig, remote, RACERS.http)),
  "postgres-race": on("postgres", (rig, remote) => race(rig, remote, RACERS.postgres)),
  "git-kills": on("folder", killedSyncs),
  "postgres-kills": on("postgres", killedSyncs),
  "http-outages": on("http", outages),
  "postgres-outages": on("postgres", outages),
};

function on(engine: Engine, scenario: TeamScenario): Scenario {
  return (rig) => withRemote(engine, rig.folder, (remote) => scenario(rig, remote));
}

/** With `isDirect`, PostgreSQL is reached with no relay between, and waits for the disk as in real use. */
export async function withRemote<T>(
  engine: Engine,
  folder: string,
  work: (remote: TestRemote) => Promise<T>,
  { isDirect = false } = {},
): Promise<T> {
  if (engine === "postgres" && findPostgres() === undefined) throw new Skipped(NO_POSTGRES);
  await using server = engine === "postgres" ? await PostgresServer.start({ isDurable: isDirect }) : undefined;
  await using remote = server ? postgresRemote(server) : await gitRemote(folder, engine === "http" ? "http" : "folder");
  return await work(
    server && isDirect ? { ...remote, settings: { ...remote.settings, remote: server.url() } } : remote,
  );
}

export async function newClones(place: Place, remote: TestRemote, count: number): Promise<Checkout[]> {
  const clones: Checkout[] = [];
  while (clones.length < count) {
    const clone = await Checkout.project(place, 0);
    await clone.ok(...initArguments(remote));
    clones.push(clone);
  }
  return clones;
}

/** Runs a command that must succeed with the remote in reach, and returns its JSON. */
async function online<Answer>(clone: Checkout, ...args: string[]): Promise<Answer> {
  const { code, stdout, stderr } = await clone.run(...args);
  assert(code === 0 && stderr === "", `tusk ${args[0]} exited with status ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Every clone claims the best ready task, `rounds` times over. Returns the agent of each task, and claims a second. */
export async function raceForClaims(
  clones: readonly Checkout[],
  rounds: number,
): Promise<{ agents: Map<number, string>; rate: number }> {
  const agents = new Map<number, string>();
  const start = performance.now();
  await together(clones.length, async (index) => {
    for (let round = 0; round < rounds; round++) {
      const agent = `agent-${index}`;
      const { task } = await online<{ task: { id: number } }>(
        clones[index] as Checkout,
        "task-start",
        "--agent",
        agent,
      );
      assert(!agents.has(task.id), `Task ${task.id} was claimed twice`);
      agents.set(task.id, agent);
    }
  });
  return { agents, rate: agents.size / (performance.now() - start) * 1000 };
}

async function race(rig: Rig, remote: TestRemote, racers: number): Promise<string> {
  const count = rig.short ? racers / 2 : racers;
  const clones = await newClones(rig, remote, count);
  const rounds = rig.short ? 1 : 4;
  const summaries = new Map<number, string>();
  await together(count, async (index) => {
    for (let round = 0; round < rounds; round++) {
      const summary = `Round ${round} of clone ${index}`;
      summaries.set(
        (await online<{ task_id: number }>(clones[index] as Checkout, ...insertion(summary))).task_id,
        summary,
      );
    }
  });
  const { agents } = await raceForClaims(clones, rounds);

  const database = await converge(clones, 1);
  const expected = Array.from({ length: count * rounds }, (_, at) => at + 1)
    .map((id) => ({ id, summary: summaries.get(id), agent: agents.get(id) }));
  const sql =
    "SELECT tasks.id, summary, agent_name AS agent FROM tasks JOIN task_sessions ON task_id = tasks.id ORDER BY 1";
  assert.deepEqual(query(database, sql), expected);
  return `${count} clones at once made ${summaries.size} tasks with sequential ids, then ${agents.size} claims, none doubled`;
}

/** Two clones take turns. Each makes an edit that is acknowledged, and is then killed in the middle of an exchange. */
async function killedSyncs(rig: Rig, remote: TestRemote): Promise<string> {
  const clones = await newClones(rig, remote, 2);
  const [first] = clones as [Checkout];
  await first.ok(...insertion("Commented on"));
  const { elapsedSeconds } = await first.run(...insertion("Timed"));
  await converge(clones, 1);
  const kills = rig.short ? 12 : 150;
  const printed = new Map<number, string>();
  let shot = 0;
  for (let landed = 0; landed < kills; shot++) {
    assert(shot < 4 * kills, "Too many commands finished before their kill");
    const clone = clones[shot % 2] as Checkout;
    await clone.ok("comment", "1", `Comment ${shot}`);
    const args = [["sync"], insertion(`Task ${shot}`), ["task-start", "--agent", `agent-${shot}`]][shot % 3];
    const streams = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
    const child = new Deno.Command(rig.tusk, { ...clone.place, ...streams, args, clearEnv: true }).spawn();
    // The first third of its life is start-up.
    const timer = setTimeout(() => child.kill("SIGKILL"), (1 + 2 * rig.random()) / 3 * elapsedSeconds * 1000);
    const { signal, stdout } = await child.output();
    clearTimeout(timer);
    if (signal === "SIGKILL") landed++;
    const id = /^\{"task_id":(\d+)/.exec(new TextDecoder().decode(stdout))?.[1];
    if (id !== undefined) printed.set(Number(id), `Task ${shot}`);
  }

  const database = await converge(clones, 2);
  const count = (sql: string): number => query(database, `SELECT ${sql}`).length;
  assert.deepEqual([count("id FROM task_comments"), count("DISTINCT body FROM task_comments")], [shot, shot]);
  assert.equal(count("summary FROM tasks GROUP BY summary HAVING count(*) > 1"), 0, "A task was stored twice");
  for (const [id, summary] of printed) {
    assert.equal(count(`1 FROM tasks WHERE id = ${id} AND summary = '${summary}'`), 1);
  }
  return `${kills} kills in ${shot} exchanges; all ${shot} comments and ${printed.size} printed ids arrived once`;
}

async function outages(rig: Rig, remote: TestRemote): Promise<string> {
  const clones = await newClones(rig, remote, 2);
  const [one, other] = clones as [Checkout, Checkout];
  remote.loseNextReply(false);
  assert.equal((await online<{ task_id: number }>(one, ...insertion("Stored unheard"))).task_id, 1);
  remote.loseNextReply(false);
  await online(one, "task-start", "1");
  assert.equal((await other.run("task-start", "1")).code, 2);

  remote.loseNextReply(true);
  const cutOff = JSON.parse(await one.ok(...insertion("Cut off"))).task_id;
  remote.setLine("silent");
  const hung = await other.run(...insertion("Unanswered"));
  assert(hung.code === 0 && /^warning: /.test(hung.stderr), hung.stderr);
  assert(hung.elapsedSeconds < HANG_LIMIT_SECONDS, `A silent remote cost ${hung.elapsedSeconds} s`);
  remote.setLine("up");

  assert.deepEqual(query(await converge(clones, 2), "SELECT id, summary FROM tasks ORDER BY summary"), [
    { id: cutOff, summary: "Cut off" },
    { id: 1, summary: "Stored unheard" },
    { id: JSON.parse(hung.stdout).task_id, summary: "Unanswered" },
  ]);
  return `3 lost replies doubled nothing; a silent remote cost ${hung.elapsedSeconds.toFixed(1)} s`;
}

/** Syncs each clone, checks that all hold the same, and returns the path of one's database. */
async function converge(clones: readonly Checkout[], passes: number): Promise<string> {
  for (let pass = 0; pass < passes; pass++) for (const clone of clones) await clone.ok("sync");
  const contents = ({ database }: Checkout): string[][] => {
    soundContents(database);
    return SHARED_ROWS.map((rows) => query(database, `SELECT ${rows}`).map((row) => JSON.stringify(row)).sort());
  };
  const [first, ...others] = clones as [Checkout, ...Checkout[]];
  for (const clone of others) assert.deepEqual(contents(clone), contents(first));
  return first.database;
}
