export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const below = sorted[Math.floor(middle)];
  const above = sorted[Math.ceil(middle)];
  if (below === undefined || above === undefined) throw new RangeError("There are no samples.");
  return (below + above) / 2;
}

/** Milliseconds for each run of a command, and for the floor and the do-nothing program that ran beside it. */
export interface Samples {
  command: number[];
  floor: number[];
  launch: number[];
}

export interface Timing {
  ms: number;
  floorMs: number;
  floors: number;
  /** How much longer than the floor it took. */
  addedMs: number;
  runs: number;
}

/**
 * Each run is compared with the floor of its own round, since a machine's speed drifts. The cost of launching a process
 * is taken off both times: left in, it would pull every ratio toward 1.
 */
export function summarize({ command, floor, launch }: Samples): Timing {
  const launchMs = median(launch);
  const rounds = command.map((ms, run) => ({ ms: ms - launchMs, floorMs: (floor[run] ?? NaN) - launchMs }));
  return {
    ms: median(command) - launchMs,
    floorMs: median(floor) - launchMs,
    floors: median(rounds.map(({ ms, floorMs }) => ms / floorMs)),
    addedMs: median(rounds.map(({ ms, floorMs }) => ms - floorMs)),
    runs: command.length,
  };
}
