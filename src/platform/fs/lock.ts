import { dirname } from "node:path";

export interface LockOptions {
  /** What others are told while they wait for this holder. */
  holder: string;
  /** Called once it is clear that there is a wait, then now and then. */
  onWait?(holder: string, elapsedSeconds: number): void;
}

const QUIET_MS = 1_000;
const HEARTBEAT_MS = 15_000;

/**
 * Waits for an exclusive lock on a file, and holds it until the result is disposed of.
 * The operating system frees it when the process ends, so no lock is ever stale.
 */
export async function acquireLock(path: string, options: LockOptions): Promise<Disposable> {
  Deno.mkdirSync(dirname(path), { recursive: true });
  const file = Deno.openSync(path, { create: true, write: true });
  const startedAt = performance.now();
  const showWait = (): void => {
    options.onWait?.(readHolder(path), Math.round((performance.now() - startedAt) / 1000));
    timer = setTimeout(showWait, HEARTBEAT_MS);
  };
  let timer = setTimeout(showWait, QUIET_MS);
  try {
    await file.lock(true);
    file.truncateSync();
    file.writeSync(new TextEncoder().encode(`${options.holder} (process ${Deno.pid})`));
    return file;
  } catch (error) {
    file.close();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

function readHolder(path: string): string {
  const unknown = "another process";
  try {
    return Deno.readTextFileSync(path) || unknown;
  } catch {
    // Windows lets nobody read a locked file.
    return unknown;
  }
}
