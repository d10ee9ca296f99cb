interface Edge {
  task_id: number;
  depends_on_id: number;
}

/**
 * The links that lie on a cycle, in the order given: those within a strongly connected component (Kosaraju's method).
 * It takes time in step with the links, and does not recurse.
 */
export function linksOnCycles<Link extends Edge>(links: readonly Link[]): Link[] {
  const dependents = Map.groupBy(links, (link) => link.depends_on_id);
  const componentOf = new Map<number, number>();
  for (const root of upstreamFirst(links).reverse()) {
    const pending = [root];
    for (const id of pending) {
      if (componentOf.has(id)) continue;
      componentOf.set(id, root);
      for (const link of dependents.get(id) ?? []) pending.push(link.task_id);
    }
  }
  return links.filter((link) => componentOf.get(link.task_id) === componentOf.get(link.depends_on_id));
}

/** The tasks in the order in which a depth-first search of their dependencies leaves them. */
function upstreamFirst(links: readonly Edge[]): number[] {
  const unfollowed = Map.groupBy(links, (link) => link.task_id);
  const seen = new Set<number>();
  const order: number[] = [];
  for (const root of unfollowed.keys()) {
    const path = seen.has(root) ? [] : [root];
    for (let id = path.at(-1); id !== undefined; id = path.at(-1)) {
      seen.add(id);
      const next = unfollowed.get(id)?.pop()?.depends_on_id;
      if (next === undefined) {
        order.push(id);
        path.pop();
      } else if (!seen.has(next)) path.push(next);
    }
  }
  return order;
}
