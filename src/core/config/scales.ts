// Priorities and sizes are the config's lists: most urgent first, and smallest first.
import { DEFAULT_CONFIG } from "./defaults.ts";
import type { ConfigFile } from "./schema.ts";

export type Scale = "priorities" | "complexity";

type Scales = Partial<Pick<ConfigFile, Scale>>;

/** The project's names in order. An empty list allows any value, and the usual names then keep their meaning. */
export function scaleOf(config: Scales, scale: Scale): readonly string[] {
  return config[scale]?.length ? config[scale] : DEFAULT_CONFIG[scale];
}

/** Whether the project has names of its own, or has the usual ones in another order. */
export function hasOwnScale(config: Scales, scale: Scale): boolean {
  const ranks = scaleOf(config, scale).map((name) => DEFAULT_CONFIG[scale].indexOf(name));
  return ranks.some((rank, index) => rank <= (ranks[index - 1] ?? -1));
}

/**
 * Where each name stands, from 0 to 4, so that scales of any length compare. The usual names keep their places when
 * some are left out, and a project's own are spread evenly.
 */
export function positionsOn(config: Scales, scale: Scale): Map<string, number> {
  const names = hasOwnScale(config, scale) ? scaleOf(config, scale) : DEFAULT_CONFIG[scale];
  return new Map(names.map((name, index) => [name, names.length === 1 ? 2 : 4 * index / (names.length - 1)]));
}

/** The project's name for one of the usual ones, such as `High` or `M`: that name if it has it, or else the nearest. */
export function nearestOn(config: Scales, scale: Scale, usual: string): string | undefined {
  const wanted = DEFAULT_CONFIG[scale].indexOf(usual);
  const names = scaleOf(config, scale);
  if (wanted < 0 || names.includes(usual)) return names.find((name) => name === usual);
  const positions = positionsOn(config, scale);
  const distance = (name: string): number => Math.abs((positions.get(name) ?? 0) - wanted);
  // Of two that are as near, the later: less urgent, or larger.
  return names.reduce((best, name) => distance(name) <= distance(best) ? name : best);
}

/** For each name, what it gets of five `values` that stand for the usual names. Between two, it is interpolated. */
export function valuesOn(config: Scales, scale: Scale, values: readonly number[]): Map<string, number> {
  return new Map([...positionsOn(config, scale)].map(([name, position]) => {
    const [low = 0, high = low] = values.slice(Math.floor(position));
    return [name, low + (high - low) * (position % 1)];
  }));
}
