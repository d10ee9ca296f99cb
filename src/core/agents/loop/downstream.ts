// Walks of the dependency graph. Each takes time in step with the links it follows, and ends on a cycle.

/** For each task, the tasks that depend on it directly. */
export type Dependents = ReadonlyMap<number, readonly number[]>;

/** The heads and all that depends on them, each with its fewest links from a head. */
export function depthsFrom(heads: readonly number[], dependents: Dependents): Map<number, number> {
  const depths = new Map(heads.map((id) => [id, 0]));
  // A Map's iterator also visits what is added meanwhile, in order, so this is a breadth-first search.
  for (const [id, depth] of depths) {
    for (const dependent of dependents.get(id) ?? []) {
      if (!depths.has(dependent)) depths.set(dependent, depth + 1);
    }
  }
  return depths;
}

/** Whether some task depends, at any distance, on two of the heads. */
export function shareADependent(heads: readonly number[], dependents: Dependents): boolean {
  const reached = new Set<number>();
  for (const head of heads) {
    for (const id of depthsFrom([head], dependents).keys()) {
      if (id === head) continue;
      if (reached.has(id)) return true;
      reached.add(id);
    }
  }
  return false;
}
