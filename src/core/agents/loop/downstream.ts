import { depthsFrom } from "../../../platform/graph.ts";

/** For each task, the tasks that depend on it directly. */
export type Dependents = ReadonlyMap<number, readonly number[]>;

/** The heads and all that depends on them, each with its fewest links from a head. */
export function downstreamDepths(heads: readonly number[], dependents: Dependents): Map<number, number> {
  return depthsFrom(heads, (id) => dependents.get(id) ?? []);
}

/** Whether some task depends, at any distance, on two of the heads. */
export function shareADependent(heads: readonly number[], dependents: Dependents): boolean {
  const reached = new Set<number>();
  for (const head of heads) {
    for (const id of downstreamDepths([head], dependents).keys()) {
      if (id === head) continue;
      if (reached.has(id)) return true;
      reached.add(id);
    }
  }
  return false;
}
