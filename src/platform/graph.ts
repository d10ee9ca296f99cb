// Searches of a directed graph. None recurses, so a long chain cannot overflow the stack, and each ends on a cycle.

/** The nodes that a node's edges lead to. */
export type Successors<Node> = (node: Node) => Iterable<Node>;

/** The node that an edge leaves, and the one that it arrives at. */
export type Ends<Edge, Node> = (edge: Edge) => readonly [from: Node, to: Node];

export interface Cycle<Edge, Node> {
  /** Removing it breaks the cycle. */
  edge: Edge;
  /** Starts and ends at the node that `edge` leaves. */
  nodes: Node[];
}

export function successorsOf<Edge, Node>(edges: readonly Edge[], ends: Ends<Edge, Node>): Successors<Node> {
  const leaving = Map.groupBy(edges, (edge) => ends(edge)[0]);
  return (node) => leaving.get(node)?.map((edge) => ends(edge)[1]) ?? [];
}

/** The starts and all that they lead to, nearest first, each with its fewest edges from a start. */
export function depthsFrom<Node>(starts: readonly Node[], next: Successors<Node>): Map<Node, number> {
  const depths = new Map(starts.map((node) => [node, 0]));
  // A Map's iterator also visits what is added meanwhile, in order, so this is a breadth-first search.
  for (const [node, depth] of depths) {
    for (const successor of next(node)) {
      if (!depths.has(successor)) depths.set(successor, depth + 1);
    }
  }
  return depths;
}

/**
 * Whether a path leads from one node to another. It searches from both ends in turn, and so costs about as much as
 * the smaller of the two searches. `previous` gives the nodes whose edges arrive at a node.
 */
export function leadsTo<Node>(from: Node, to: Node, next: Successors<Node>, previous: Successors<Node>): boolean {
  const [ahead, behind] = [new Set([from]), new Set([to])];
  const searches = [[ahead, ahead.values(), next, behind], [behind, behind.values(), previous, ahead]] as const;
  while (true) {
    for (const [seen, pending, neighbours, other] of searches) {
      const { done, value: node } = pending.next();
      if (done) return false;
      if (other.has(node)) return true;
      for (const neighbour of neighbours(node)) seen.add(neighbour);
    }
  }
}

/** The shortest cycle through an edge, which need not be in the graph yet, from `from` back to it. Null for none. */
export function cycleThrough<Node>(from: Node, to: Node, next: Successors<Node>): Node[] | null {
  const reachedFrom = new Map([[to, from]]);
  for (const node of reachedFrom.keys()) {
    if (node === from) return traceBack(reachedFrom, from);
    for (const successor of next(node)) {
      if (!reachedFrom.has(successor)) reachedFrom.set(successor, node);
    }
  }
  return null;
}

/** The edges within a strongly connected component, in the order given. Kosaraju's method, in linear time. */
export function edgesOnCycles<Edge, Node>(edges: readonly Edge[], ends: Ends<Edge, Node>): Edge[] {
  const arriving = Map.groupBy(edges, (edge) => ends(edge)[1]);
  const componentOf = new Map<Node, Node>();
  for (const root of postorder(edges, ends).reverse()) {
    const pending = [root];
    for (const node of pending) {
      if (componentOf.has(node)) continue;
      componentOf.set(node, root);
      for (const edge of arriving.get(node) ?? []) pending.push(ends(edge)[0]);
    }
  }
  return edges.filter((edge) => componentOf.get(ends(edge)[0]) === componentOf.get(ends(edge)[1]));
}

/** Cycles to report, each once. An edge that touches a cycle already found starts no other. Empty only if acyclic. */
export function findCycles<Edge, Node>(edges: readonly Edge[], ends: Ends<Edge, Node>): Cycle<Edge, Node>[] {
  const cyclic = edgesOnCycles(edges, ends);
  const next = successorsOf(cyclic, ends);
  const covered = new Set<Node>();
  return cyclic.flatMap((edge) => {
    const [from, to] = ends(edge);
    const nodes = covered.has(from) || covered.has(to) ? null : cycleThrough(from, to, next);
    for (const node of nodes ?? []) covered.add(node);
    return nodes ? [{ edge, nodes }] : [];
  });
}

function traceBack<Node>(reachedFrom: ReadonlyMap<Node, Node>, start: Node): Node[] {
  const path = [start];
  for (let node = reachedFrom.get(start); node !== undefined && node !== start; node = reachedFrom.get(node)) {
    path.push(node);
  }
  return [start, ...path.reverse()];
}

/** The nodes in the order in which a depth-first search leaves them. */
function postorder<Edge, Node>(edges: readonly Edge[], ends: Ends<Edge, Node>): Node[] {
  const unfollowed = Map.groupBy(edges, (edge) => ends(edge)[0]);
  const seen = new Set<Node>();
  const order: Node[] = [];
  for (const root of unfollowed.keys()) {
    const path = seen.has(root) ? [] : [root];
    for (let node = path.at(-1); node !== undefined; node = path.at(-1)) {
      seen.add(node);
      const edge = unfollowed.get(node)?.pop();
      if (edge === undefined) {
        order.push(node);
        path.pop();
      } else if (!seen.has(ends(edge)[1])) path.push(ends(edge)[1]);
    }
  }
  return order;
}
