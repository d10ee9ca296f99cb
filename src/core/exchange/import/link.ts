import { depthsFrom } from "../../../platform/graph.ts";
import type { Database } from "../../../platform/sqlite.ts";
import {
  cycleClosedBy,
  cycleClosedByParent,
  describeCycle,
  type LinkIds,
  linksOnCycles,
  type ParentIds,
  parentsOnCycles,
  storedParents,
} from "../../tasks/links/cycles.ts";
import { taskIs } from "../../tasks/state.ts";

/** A task's links, by source id. */
export interface SourceLinks {
  dependsOn: readonly string[];
  parent: string | null;
}

/** What one record says that its task is linked to. */
export interface LinkRequest extends SourceLinks {
  taskId: number;
  sourceId: string;
  /** What an earlier import linked. */
  linked: SourceLinks;
}

export interface SkippedLink {
  source_id: string;
  depends_on: string;
  kind: "absent" | "cycle";
  reason: string;
}

export interface Linking {
  added: number;
  removed: number;
  skipped: SkippedLink[];
  /** The tasks whose parent was set, changed or removed. */
  moved: Set<number>;
  /** By source id, why a task did not get its parent. */
  skippedParents: Map<string, string>;
}

type Dependency = LinkIds & { request: LinkRequest; target: string; isStored: boolean };
type Parent = ParentIds & { request: LinkRequest };
type TaskIds = ReadonlyMap<string, number>;

/**
 * Adds the dependencies and parents that are new in the source and removes those that it dropped. Links that were made
 * or removed here are left alone. Where a dependency and a parent cannot both be, the one that decides readiness stays.
 */
export function linkTasks(db: Database, requests: readonly LinkRequest[], taskIds: TaskIds): Linking {
  const result: Linking = { added: 0, removed: 0, skipped: [], moved: new Set(), skippedParents: new Map() };
  const dependencies = requests.flatMap((request) => dependenciesOf(db, request, taskIds, result));
  const parents = requests.flatMap((request) => newParentOf(db, request, taskIds, result));

  const allParents = [...storedParents(db), ...parents];
  const parentOf = new Map(allParents.map(({ id, parent_id }) => [id, [parent_id]]));
  const isOnOwnPart = (link: LinkIds): boolean => {
    return depthsFrom([link.depends_on_id], (id) => parentOf.get(id) ?? []).has(link.task_id);
  };
  const needless = new Set(
    onCycles(db, dependencies, allParents).links.filter((link) => isSpent(db, link) || isOnOwnPart(link)),
  );
  // One that an earlier import stored must make way for a parent too, and is put back if it can be.
  for (const link of needless) removeDependency(db, link.task_id, link.depends_on_id);
  const needed = dependencies.filter((link) => !needless.has(link) && !link.isStored);
  const cyclic = onCycles(db, needed, allParents);
  const suspects = new Set<object>([...needless, ...cyclic.links, ...cyclic.parents]);

  const add = (link: Dependency): void => {
    const cycle = suspects.has(link) ? cycleClosedBy(db, link.task_id, link.depends_on_id) : null;
    if (cycle === null) {
      db.insert("task_dependencies", { task_id: link.task_id, depends_on_id: link.depends_on_id });
      if (!link.isStored) result.added++;
      return;
    }
    if (link.isStored) result.removed++;
    const reason = isOnOwnPart(link)
      ? "a parent waits for its children as it is"
      : `it would make a cycle, ${describeCycle(cycle)}`;
    result.skipped.push({ source_id: link.request.sourceId, depends_on: link.target, kind: "cycle", reason });
  };
  for (const link of needed) add(link);
  for (const parent of parents) {
    const cycle = suspects.has(parent) ? cycleClosedByParent(db, parent.id, parent.parent_id) : null;
    if (cycle) result.skippedParents.set(parent.request.sourceId, `would make a cycle, ${describeCycle(cycle)}`);
    else move(db, parent.id, parent.parent_id, result);
  }
  for (const link of needless) add(link);
  return result;
}

/** One pass over the graph, which spares a search for each link that cannot be part of a cycle. */
function onCycles(
  db: Database,
  wanted: readonly Dependency[],
  parents: readonly ParentIds[],
): { links: Dependency[]; parents: ParentIds[] } {
  const links = [...db.all<LinkIds>("SELECT task_id, depends_on_id FROM task_dependencies"), ...wanted];
  const cyclic = new Set(linksOnCycles(links, parents));
  return { links: wanted.filter((link) => cyclic.has(link)), parents: parentsOnCycles(parents, links) };
}

/** For each request, the links to remember. A skipped link is not among them, so the next import tries it again. */
export function linkedBy({ skipped, skippedParents }: Linking): (request: LinkRequest) => SourceLinks {
  const skippedBySource = Map.groupBy(skipped, (link) => link.source_id);
  return ({ sourceId, dependsOn, parent }) => {
    const failed = new Set(skippedBySource.get(sourceId)?.map((link) => link.depends_on));
    return {
      dependsOn: dependsOn.filter((target) => !failed.has(target)),
      parent: skippedParents.has(sourceId) ? null : parent,
    };
  };
}

/** Removes the dependencies that the source dropped, and returns its others, less those that were removed here. */
function dependenciesOf(db: Database, request: LinkRequest, taskIds: TaskIds, result: Linking): Dependency[] {
  const { taskId, sourceId, dependsOn, linked } = request;
  const idsOf = (targets: readonly string[]): Set<number> => new Set(targets.flatMap((id) => taskIds.get(id) ?? []));
  const before = idsOf(linked.dependsOn);
  for (const upstream of before.difference(idsOf(dependsOn))) result.removed += removeDependency(db, taskId, upstream);

  const stored = new Set(db.column<number>("SELECT depends_on_id FROM task_dependencies WHERE task_id = ?", taskId));
  return dependsOn.flatMap((target) => {
    const skip = (kind: SkippedLink["kind"], reason: string): [] => {
      result.skipped.push({ source_id: sourceId, depends_on: target, kind, reason });
      return [];
    };
    const upstream = taskIds.get(target);
    if (upstream === undefined) {
      return linked.dependsOn.includes(target) ? [] : skip("absent", "no such task was imported");
    }
    if (upstream === taskId) return skip("cycle", "a task cannot depend on itself");
    const isStored = stored.has(upstream);
    // Otherwise it was made here, or removed here.
    return isStored === before.has(upstream)
      ? [{ task_id: taskId, depends_on_id: upstream, request, target, isStored }]
      : [];
  });
}

/** Takes the task from a parent that the source dropped, and returns its new one, unless it was moved here. */
function newParentOf(db: Database, request: LinkRequest, taskIds: TaskIds, result: Linking): Parent[] {
  const { taskId, sourceId, parent, linked } = request;
  if (parent === linked.parent) return [];
  const idOf = (target: string | null): number | null => target === null ? null : taskIds.get(target) ?? null;
  const here = db.value<number | null>("SELECT parent_id FROM tasks WHERE id = ?", taskId) ?? null;
  if (here !== idOf(linked.parent)) return [];
  if (here !== null) move(db, taskId, null, result);
  const wanted = idOf(parent);
  if (wanted !== null && wanted !== taskId) return [{ id: taskId, parent_id: wanted, request }];
  if (parent !== null) result.skippedParents.set(sourceId, wanted === null ? "is absent" : "is the task itself");
  return [];
}

/** Unlike `setParent`, it leaves the task the time of its last change in the source. */
function move(db: Database, taskId: number, parentId: number | null, result: Linking): void {
  db.update("tasks", taskId, { parent_id: parentId });
  result.moved.add(taskId);
}

/** Whether one of its tasks is Done, so that it holds nothing up. */
function isSpent(db: Database, { task_id, depends_on_id }: LinkIds): boolean {
  const sql = `SELECT 1 FROM tasks WHERE id IN (?, ?) AND ${taskIs.done("tasks")}`;
  return db.get(sql, task_id, depends_on_id) !== undefined;
}

function removeDependency(db: Database, taskId: number, upstream: number): number {
  return db.run("DELETE FROM task_dependencies WHERE task_id = ? AND depends_on_id = ?", taskId, upstream);
}
