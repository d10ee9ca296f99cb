import { Graph, layout } from "@dagrejs/dagre";
import type { DashboardDependency } from "../../core/reports/board/data.ts";
import type { Excerpt } from "./graph-groups.ts";

export const NODE = { width: 190, height: 70 };

interface Point {
  x: number;
  y: number;
}

export interface Drawing {
  width: number;
  height: number;
  /** By top left corner, in reading order, which is the order the Tab key takes. */
  nodes: (Point & { id: number })[];
  edges: { link: DashboardDependency; path: string }[];
}

/** Lays tasks out from left to right, each after those it depends on. */
export function layOut({ ids, links }: Excerpt): Drawing {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 22, ranksep: 60, edgesep: 12, marginx: 16, marginy: 16 });
  for (const id of ids) graph.setNode(String(id), { ...NODE });
  for (const link of links) graph.setEdge(String(link.depends_on_id), String(link.task_id), {});
  layout(graph);

  const centreOf = (id: number): Point => graph.node(String(id));
  const nodes = [...ids].map((id) => ({ id, x: centreOf(id).x - NODE.width / 2, y: centreOf(id).y - NODE.height / 2 }));
  const edges = links.map((link) => {
    const points: Point[] = graph.edge(String(link.depends_on_id), String(link.task_id)).points;
    return { link, path: edgePath(centreOf(link.depends_on_id), points, centreOf(link.task_id)) };
  });
  const { width, height } = graph.graph();
  return { width, height, nodes: nodes.sort((a, b) => a.x - b.x || a.y - b.y), edges };
}

/** Runs level through each column of tasks, in the lane that the layout kept free, and curves between columns. */
function edgePath(from: Point, points: Point[], to: Point): string {
  // Only a link in a cycle runs backwards.
  const half = Math.sign(to.x - from.x) * NODE.width / 2;
  // The inner points lie by turns between two columns and in one.
  const lanes = points.slice(1, -1).filter((_, index) => index % 2 === 1);
  let end = { x: from.x + half, y: from.y };
  let path = `M${end.x} ${end.y}`;
  for (const next of [...lanes, to]) {
    const middle = (end.x + next.x - half) / 2;
    path += `C${middle} ${end.y} ${middle} ${next.y} ${next.x - half * 1.06} ${next.y}`;
    end = { x: next === to ? next.x - half : next.x + half, y: next.y };
    path += `H${end.x}`;
  }
  return path;
}
