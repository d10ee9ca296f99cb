import { linksOnCycles } from "../../../core/tasks/links/cycles.ts";
import {
  type DependencyGraph,
  type Direction,
  DOWNSTREAM,
  type GraphLink,
  UPSTREAM,
} from "../../../core/tasks/links/dependency-graph.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { shorten } from "../../../platform/text/text.ts";

/** A deeper branch goes on in a tree of its own, so that a long chain never runs off the screen. */
const DEEPEST = 10;

/** Under each task, what it depends on. With `taskId`, that task's tree, and then one of what depends on it. */
export function graphTree(graph: DependencyGraph, taskId?: number): string {
  const { tasks, dependencies } = graph;
  if (dependencies.length === 0) {
    return taskId === undefined ? "No dependencies." : `Task #${taskId} has no dependencies and no dependents.`;
  }
  if (taskId === undefined) {
    const needed = new Set(dependencies.map((link) => link.depends_on_id));
    const ids = tasks.map((task) => task.id);
    // Only a cycle leaves a task out of the trees of those that nothing needs.
    return drawTrees(graph, [...ids.filter((id) => !needed.has(id)), ...ids], UPSTREAM);
  }
  const sections = [
    [`What #${taskId} depends on:`, drawTrees(graph, [taskId], UPSTREAM)],
    [`What depends on #${taskId}:`, drawTrees(graph, [taskId], DOWNSTREAM)],
  ];
  return sections.map(([heading, trees]) => `${heading}\n${trees || "Nothing."}`).join("\n\n");
}

/** Draws each link once, from the first of `roots` that leads to it. */
function drawTrees({ tasks, dependencies }: DependencyGraph, roots: readonly number[], way: Direction): string {
  const labels = new Map(tasks.map(({ id, summary, status }) => {
    return [id, oneLine(`#${id} ${shorten(summary, 80)}${status === null ? "" : ` [${status}]`}`)];
  }));
  const leaving = Map.groupBy(dependencies, (link) => link[way.from]);
  const onCycles = new Set(linksOnCycles(dependencies));
  const shown = new Set<number>();
  const postponed: number[] = [];

  function* branches(id: number, indent: string, depth: number): Generator<string> {
    const links = leaving.get(id) ?? [];
    for (const link of links) {
      const next = link[way.to];
      const [fork, stem] = link === links.at(-1) ? ["└─ ", "   "] : ["├─ ", "│  "];
      if (shown.has(next)) {
        yield `${indent}${fork}#${next}${kindOf(link)} (${onCycles.has(link) ? "cycle" : "see above"})`;
        continue;
      }
      shown.add(next);
      const isCut = depth === DEEPEST && leaving.has(next);
      yield `${indent}${fork}${labels.get(next)}${kindOf(link)}${isCut ? " (continued below)" : ""}`;
      if (isCut) postponed.push(next);
      else yield* branches(next, indent + stem, depth + 1);
    }
  }

  const trees: string[] = [];
  for (const root of roots) {
    if (shown.has(root) || !leaving.has(root)) continue;
    shown.add(root);
    trees.push([labels.get(root), ...branches(root, "", 1)].join("\n"));
    for (let id = postponed.shift(); id !== undefined; id = postponed.shift()) {
      trees.push([`#${id} (continued)`, ...branches(id, "", 1)].join("\n"));
    }
  }
  return trees.join("\n\n");
}

function kindOf(link: GraphLink): string {
  return link.relationship_type === "contingent" ? " (contingent)" : "";
}
