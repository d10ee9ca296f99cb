import { type Case, MEMORY_LIMIT_MB, type Tracker } from "./cases.ts";
import type { Measurement } from "./measure.ts";

export type Result = Measurement | { failure: string };

export interface Row {
  of: Pick<Case, "name" | "limits">;
  size: number;
  results: Partial<Record<Tracker, Result>>;
}

/** A slow start flatters every ratio, so each limit also holds in milliseconds, as on a machine with this floor. */
const QUICK_FLOOR_MS = 20;
/** From this size on, no other tracker may be quicker. */
const SIZE_TO_LEAD_AT = 10_000;

function mostAddedMs(floors: number): number {
  return Math.round((floors - 1) * QUICK_FLOOR_MS);
}

/** Why a row of tusk's falls short. Empty when it does not. */
export function shortfalls({ of, size, results: { tusk, ...rivals } }: Row): string[] {
  if (tusk === undefined || !("floors" in tusk)) return ["no result"];
  const limit = of.limits[size] ?? Infinity;
  const isBeaten = Object.values(rivals).some((rival) => "floors" in rival && rival.floors <= tusk.floors);
  return Object.entries({
    floors: tusk.floors > limit,
    ms: tusk.addedMs > mostAddedMs(limit),
    memory: (tusk.peakMb ?? 0) >= MEMORY_LIMIT_MB,
    behind: size >= SIZE_TO_LEAD_AT && isBeaten,
  }).flatMap(([reason, holds]) => holds ? [reason] : []);
}

export function markdownTable(rows: readonly Row[], rivals: readonly Tracker[]): string {
  const header = ["Command", "Tasks", "ms", "Floors", "Limit", "Added ms", "Limit", "Peak MB", "Misses", ...rivals];
  const alignment = header.map((_, column) => column === 0 ? "---" : "---:");
  const body = rows.map((row) => [...tuskCells(row), ...rivals.map((name) => inFloors(row.results[name], 1))]);
  return [header, alignment, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function tuskCells(row: Row): string[] {
  const { tusk } = row.results;
  const timed = tusk && "floors" in tusk ? tusk : undefined;
  const limit = row.of.limits[row.size];
  return [
    row.of.name,
    row.size.toLocaleString("en"),
    timed?.ms.toFixed(0) ?? "-",
    inFloors(tusk, 2),
    `${limit ?? "-"}`,
    timed?.addedMs.toFixed(0) ?? "-",
    limit === undefined ? "-" : `${mostAddedMs(limit)}`,
    timed?.peakMb?.toFixed(0) ?? "-",
    shortfalls(row).join(", ") || "-",
  ];
}

function inFloors(result: Result | undefined, decimals: number): string {
  if (result === undefined) return "-";
  if ("failure" in result) return "failed";
  return "overSeconds" in result ? `over ${result.overSeconds} s` : result.floors.toFixed(decimals);
}
