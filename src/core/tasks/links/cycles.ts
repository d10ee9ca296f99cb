import { cycleThrough, edgesOnCycles, leadsTo, type Successors } from "../../../platform/graph.ts";
import type { Database } from "../../../platform/sqlite.ts";

// A cycle is a ring of tasks in which each waits for the next. Parents take part: a child cannot start before its
// parent could, and a parent cannot finish before its children. So each task is two nodes, its start and its finish:
//
//   finish → its own start          start → the finish of each task that it depends on
//   finish → each child's finish    start → its parent's start

export interface LinkIds {
  task_id: number;
  depends_on_id: number;
}

export interface ParentIds {
  id: number;
  parent_id: number;
}

/** From the node that waits to the one that it waits for. */
type Edge = readonly [number, number];

/** How many tasks are shown at each end of a long cycle. */
const SHOWN_AT_EACH_END = 3;

const startOf = (id: number): number => 2 * id;
const finishOf = (id: number): number => 2 * id + 1;
const taskOf = (node: number): number => Math.floor(node / 2);

export function storedParents(db: Database): ParentIds[] {
  return db.all<ParentIds>("SELECT id, parent_id FROM tasks WHERE parent_id IS NOT NULL");
}

/** The links that are part of a cycle, alone or together with `parents`. */
export function linksOnCycles<Link extends LinkIds>(
  links: readonly Link[],
  parents: readonly ParentIds[] = [],
): Link[] {
  const cyclic = onCycles(links, parents);
  return links.filter((link) => cyclic.has(link));
}

/** The parent links that are part of a cycle, alone or together with `links`. */
export function parentsOnCycles<Parent extends ParentIds>(
  parents: readonly Parent[],
  links: readonly LinkIds[],
): Parent[] {
  const cyclic = onCycles(links, parents);
  return parents.filter((parent) => cyclic.has(parent));
}

/**
 * The shortest cycle that making `taskId` depend on `dependsOnId` would close, starting and ending at `taskId`.
 * Null when there is none. Links of both kinds count, and so do parents.
 */
export function cycleClosedBy(db: Database, taskId: number, dependsOnId: number): number[] | null {
  return storedCycle(db, linkEdge({ task_id: taskId, depends_on_id: dependsOnId }));
}

/** As `cycleClosedBy`, for giving `taskId` this parent in place of any that it has. */
export function cycleClosedByParent(db: Database, taskId: number, parentId: number): number[] | null {
  if (taskId === parentId) return [taskId, taskId];
  const [inherits, contains] = parentEdges({ id: taskId, parent_id: parentId });
  return storedCycle(db, inherits, taskId) ?? storedCycle(db, contains, taskId);
}

/** `#1 → #3 → #2 → #1`, with the middle of a long cycle counted rather than listed. */
export function describeCycle(cycle: readonly number[]): string {
  const steps = cycle.map((id) => `#${id}`);
  const hidden = steps.length - 2 * SHOWN_AT_EACH_END;
  if (hidden > 2) steps.splice(SHOWN_AT_EACH_END, hidden, `(${hidden} more)`);
  return steps.join(" → ");
}

/** A stored dependency along a cycle, whose removal breaks it. Undefined when all its stored steps are parents. */
export function dependencyOn(db: Database, cycle: readonly number[]): [number, number] | undefined {
  const steps = cycle.slice(1).map((id, index): [number, number] => [cycle[index] ?? id, id]);
  return steps.find((step) =>
    db.get("SELECT 1 FROM task_dependencies WHERE task_id = ? AND depends_on_id = ?", ...step)
  );
}

function linkEdge({ task_id, depends_on_id }: LinkIds): Edge {
  return [startOf(task_id), finishOf(depends_on_id)];
}

function parentEdges({ id, parent_id }: ParentIds): [Edge, Edge] {
  return [[startOf(id), startOf(parent_id)], [finishOf(parent_id), finishOf(id)]];
}

function onCycles(links: readonly LinkIds[], parents: readonly ParentIds[]): Set<object | undefined> {
  const edges: { edge: Edge; source?: object }[] = [
    ...links.map((source) => ({ source, edge: linkEdge(source) })),
    ...parents.flatMap((source) => parentEdges(source).map((edge) => ({ source, edge }))),
  ];
  for (const id of new Set(edges.map(({ edge }) => taskOf(edge[1])))) edges.push({ edge: [finishOf(id), startOf(id)] });
  return new Set(edgesOnCycles(edges, ({ edge }) => edge).map(({ source }) => source));
}

/** The tasks on a cycle through an edge. The stored parent of the task `moved` is left out. */
function storedCycle(db: Database, [from, to]: Edge, moved: number | null = null): number[] | null {
  const parent = (id: number): number[] =>
    db.column("SELECT parent_id FROM tasks WHERE id = ? AND parent_id IS NOT NULL AND id IS NOT ?", id, moved);
  const children = (id: number): number[] =>
    db.column("SELECT id FROM tasks WHERE parent_id = ? AND id IS NOT ?", id, moved);
  const upstream = (id: number): number[] =>
    db.column("SELECT depends_on_id FROM task_dependencies WHERE task_id = ?", id);
  const dependents = (id: number): number[] =>
    db.column("SELECT task_id FROM task_dependencies WHERE depends_on_id = ?", id);

  const next: Successors<number> = (node) => {
    const id = taskOf(node);
    if (node === startOf(id)) return [...upstream(id).map(finishOf), ...parent(id).map(startOf)];
    return [startOf(id), ...children(id).map(finishOf)];
  };
  const previous: Successors<number> = (node) => {
    const id = taskOf(node);
    if (node === startOf(id)) return [finishOf(id), ...children(id).map(startOf)];
    return [...dependents(id).map(startOf), ...parent(id).map(finishOf)];
  };
  if (!leadsTo(to, from, next, previous)) return null;
  const ids = (cycleThrough(from, to, next) ?? []).map(taskOf);
  return ids.filter((id, index) => index < 2 || id !== ids[index - 1]);
}
