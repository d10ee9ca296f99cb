// An agent starts its shells in process groups of their own, so ending its group would leave them running.
import { collect, type ProcessOptions, spawn } from "./process.ts";

/** A process whose parent has ended can be told to belong to the tree only if it was seen before that. */
const LOOK_EVERY_MS = 2_000;
/** How long the processes get to clean up, as a merge must, before they are killed. */
const GRACE_MS = 5_000;
const CHECK_EVERY_MS = 100;
const DRAIN_MS = 1_000;

interface Process {
  pid: number;
  parent: number;
  group: number;
  /** The id with the start time, which tells it from a later process that gets the same id. */
  identity: string;
}

/**
 * Runs a program until it ends or `stop` aborts, and then ends all that it started. Returns its exit status.
 * Ctrl-C does not reach it: that is the caller's to turn into `stop`.
 */
export async function runProcessTree(
  program: string,
  args: readonly string[],
  { stop, ...given }: Pick<ProcessOptions, "cwd" | "env" | "onOutput"> & { stop: AbortSignal },
): Promise<number> {
  // Any limit gives it a process group.
  const options = { ...given, maxOutputBytes: 0, timeoutSeconds: Infinity };
  const child = spawn(program, args, options);
  const streams = [collect(child.stdout, "stdout", options), collect(child.stderr, "stderr", options)];
  const tree = new ProcessTree(child);
  const looking = setInterval(() => tree.members(), LOOK_EVERY_MS);
  await Promise.race([child.status, new Promise((resolve) => stop.addEventListener("abort", resolve))]);
  clearInterval(looking);
  await tree.end();
  const stopReading = setTimeout(() => streams.forEach((stream) => stream.cancel()), DRAIN_MS);
  await Promise.all(streams.map((stream) => stream.finished));
  clearTimeout(stopReading);
  return (await child.status).code;
}

class ProcessTree {
  readonly #seen = new Set<string>();

  constructor(private readonly root: Deno.ChildProcess) {}

  /** The ids of the live ones. Null on a machine without `ps`, where only the root's group can be ended. */
  async members(): Promise<number[] | null> {
    const all = await listProcesses();
    if (!all) return null;
    const found = new Set(all.filter(({ group, identity }) => group === this.root.pid || this.#seen.has(identity)));
    for (const { pid, identity } of found) {
      this.#seen.add(identity);
      for (const other of all) if (other.parent === pid || other.group === pid) found.add(other);
    }
    return [...found].map(({ pid }) => pid);
  }

  async end(): Promise<void> {
    let members = await this.members();
    if (members?.length === 0) return;
    this.#signal(members, "SIGTERM");
    const deadline = performance.now() + GRACE_MS;
    do {
      await new Promise((resolve) => setTimeout(resolve, CHECK_EVERY_MS));
      members = await this.members();
    } while (members?.length !== 0 && performance.now() < deadline);
    this.#signal(members, "SIGKILL");
  }

  /** A member may lead a group, to which a process has been added since the look. */
  #signal(members: number[] | null, signal: Deno.Signal): void {
    for (const pid of members ?? [this.root.pid]) {
      for (const target of [-pid, pid]) {
        try {
          Deno.kill(target, signal);
          break;
        } catch {
          // It leads no group, or has ended already.
        }
      }
    }
  }
}

async function listProcesses(): Promise<Process[] | null> {
  const args = ["-A", ...["pid", "ppid", "pgid", "stat", "lstart"].flatMap((column) => ["-o", `${column}=`])];
  try {
    const { success, stdout } = await new Deno.Command("ps", { args, stdin: "null", detached: true }).output();
    const rows = new TextDecoder().decode(stdout).matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z ]\S* +(.+)$/gm);
    return !success ? null : Array.from(rows, ([, pid, parent, group, started]) => {
      return { pid: Number(pid), parent: Number(parent), group: Number(group), identity: `${pid} ${started}` };
    });
  } catch {
    return null;
  }
}
