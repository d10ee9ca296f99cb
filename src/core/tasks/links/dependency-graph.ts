import { depthsFrom, successorsOf } from "../../../platform/graph.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { requireTask } from "../task.ts";
import { allDependencies, type DependencyLink } from "./dependency-queries.ts";

export interface GraphTask {
  id: number;
  summary: string;
  /** Null for a task that was deleted from under its link. */
  status: string | null;
}

export type GraphLink = Pick<DependencyLink, "task_id" | "depends_on_id" | "relationship_type">;

export interface DependencyGraph {
  tasks: GraphTask[];
  dependencies: GraphLink[];
}

/** Which end of a link a walk leaves by, and which it arrives at. */
export interface Direction {
  readonly from: "task_id" | "depends_on_id";
  readonly to: "task_id" | "depends_on_id";
}

export const UPSTREAM: Direction = { from: "task_id", to: "depends_on_id" };
export const DOWNSTREAM: Direction = { from: "depends_on_id", to: "task_id" };

/** Every link and its tasks, by id. With `taskId`, only the chains that lead to or from that task. */
export function dependencyGraph(db: Database, taskId?: number): DependencyGraph {
  return db.read(() => {
    const tasks = new Map<number, GraphTask>();
    const add = (id: number, summary: string, status: string | null) => tasks.set(id, { id, summary, status });
    let links = allDependencies(db);
    if (taskId !== undefined) {
      const { summary, status } = requireTask(db, taskId);
      add(taskId, summary, status);
      const [above, below] = [reachable(links, taskId, UPSTREAM), reachable(links, taskId, DOWNSTREAM)];
      links = links.filter((link) => above.has(link.task_id) || below.has(link.depends_on_id));
    }
    const dependencies = links.map(({ task_id, depends_on_id, relationship_type, ...ends }) => {
      add(task_id, ends.task_summary, ends.task_status);
      add(depends_on_id, ends.dep_summary, ends.dep_status);
      return { task_id, depends_on_id, relationship_type };
    });
    return { tasks: [...tasks.values()].sort((a, b) => a.id - b.id), dependencies };
  });
}

function reachable(links: readonly GraphLink[], start: number, { from, to }: Direction): Map<number, number> {
  return depthsFrom([start], successorsOf(links, (link) => [link[from], link[to]]));
}
