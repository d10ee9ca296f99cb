// Most of a command's life is start-up, where a kill proves nothing. So kills are timed from two events that can
// be seen from outside: the command takes the write lock, and its first bytes reach the write-ahead log.
import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { statOrNull } from "../../src/platform/fs/files.ts";
import { isLockError } from "../../src/platform/sqlite-errors.ts";
import { type Checkout, COMMAND_LIMIT_SECONDS } from "./rig.ts";

export interface Aim {
  from: "lock" | "log";
  delayMs: number;
}

/** How long an undisturbed run took between the events. */
export interface Timing {
  lockToLogMs: number;
  logToExitMs: number;
}

const PROBE_PAUSE_MS = 0.1;
const SLEEPER = new Int32Array(new SharedArrayBuffer(4));

export function logSize(checkout: Checkout): number {
  return statOrNull(`${checkout.database}-wal`)?.size ?? 0;
}

export function chooseAim({ lockToLogMs, logToExitMs }: Timing, random: () => number): Aim {
  if (random() < 0.4) return { from: "lock", delayMs: random() * lockToLogMs };
  // The commit is a sliver at the start of this stretch, so short delays are favoured.
  return { from: "log", delayMs: random() ** 5 * logToExitMs };
}

/** Runs a command to its end, and times it. */
export async function calibrate(checkout: Checkout, args: string[]): Promise<Timing> {
  const { child, probe } = startUntilLocked(checkout, args);
  const locked = performance.now();
  waitUntil(() => logSize(checkout) > 0);
  const logged = performance.now();
  const { success, stderr } = await child.output();
  const timing = { lockToLogMs: logged - locked, logToExitMs: performance.now() - logged };
  probe.close();
  assert(success, new TextDecoder().decode(stderr));
  return timing;
}

/** Runs a command and sends it SIGKILL. False when it had finished by then. */
export async function kill(checkout: Checkout, args: string[], { from, delayMs }: Aim): Promise<boolean> {
  const { child, probe } = startUntilLocked(checkout, args);
  // Closed while the command still has the file open, the probe tidies nothing, and the crash is left as it fell.
  probe.close();
  if (from === "log") waitUntil(() => statOrNull(`${checkout.database}-wal`)?.size !== 0);
  const moment = performance.now() + delayMs;
  waitUntil(() => performance.now() >= moment);
  child.kill("SIGKILL");
  const { success, signal, stderr } = await child.output();
  assert(success || signal === "SIGKILL", new TextDecoder().decode(stderr));
  return !success;
}

/** Starts a command, and returns once it has taken the write lock, as a second connection finds by trying. */
function startUntilLocked(checkout: Checkout, args: string[]): { child: Deno.ChildProcess; probe: DatabaseSync } {
  const probe = new DatabaseSync(checkout.database);
  assert(!isLocked(probe) && logSize(checkout) === 0, "The database is in use");
  const streams = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command(checkout.tusk, { ...checkout.place, ...streams, args, clearEnv: true }).spawn();
  try {
    waitUntil(() => {
      Atomics.wait(SLEEPER, 0, 0, PROBE_PAUSE_MS);
      return isLocked(probe) || logSize(checkout) > 0;
    });
  } catch (error) {
    child.kill("SIGKILL");
    probe.close();
    throw error;
  }
  return { child, probe };
}

function isLocked(probe: DatabaseSync): boolean {
  try {
    probe.exec("BEGIN IMMEDIATE; ROLLBACK");
    return false;
  } catch (error) {
    if (isLockError(error)) return true;
    throw error;
  }
}

/** Spins, since a timer is coarser than a commit. */
function waitUntil(hasHappened: () => boolean): void {
  const deadline = performance.now() + COMMAND_LIMIT_SECONDS * 1000;
  while (!hasHappened()) assert(performance.now() < deadline, "The command never wrote to the database");
}
