import type { Database } from "../../../platform/sqlite.ts";
import { cycleClosedBy, describeCycle, type LinkIds, linksOnCycles } from "../../tasks/links/cycles.ts";

/** What one record says that its task depends on, by source id. */
export interface LinkRequest {
  taskId: number;
  sourceId: string;
  dependsOn: readonly string[];
  /** Those that an earlier import linked. */
  linked: readonly string[];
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
}

/** Adds the links that are new in the source and removes those that it dropped. Links made here are left alone. */
export function linkTasks(db: Database, requests: readonly LinkRequest[], taskIds: Map<string, number>): Linking {
  const result: Linking = { added: 0, removed: 0, skipped: [] };
  const skip = (request: LinkRequest, target: string, kind: SkippedLink["kind"], reason: string): void => {
    result.skipped.push({ source_id: request.sourceId, depends_on: target, kind, reason });
  };

  const wanted: (LinkIds & { request: LinkRequest; target: string })[] = [];
  for (const request of requests) {
    for (const target of new Set(request.linked).difference(new Set(request.dependsOn))) {
      const sql = "DELETE FROM task_dependencies WHERE task_id = ? AND depends_on_id = ?";
      result.removed += db.run(sql, request.taskId, taskIds.get(target) ?? null);
    }
    for (const target of new Set(request.dependsOn).difference(new Set(request.linked))) {
      const upstream = taskIds.get(target);
      if (upstream === undefined) skip(request, target, "absent", "no such task was imported");
      else if (upstream === request.taskId) skip(request, target, "cycle", "a task cannot depend on itself");
      else wanted.push({ task_id: request.taskId, depends_on_id: upstream, request, target });
    }
  }

  // One pass over the graph spares a search for each link that cannot be part of a cycle.
  const existing = db.all<LinkIds>("SELECT task_id, depends_on_id FROM task_dependencies");
  const suspects = new Set(linksOnCycles<LinkIds>([...existing, ...wanted]));
  for (const link of wanted) {
    const cycle = suspects.has(link) ? cycleClosedBy(db, link.task_id, link.depends_on_id) : null;
    if (cycle) skip(link.request, link.target, "cycle", `it would make a cycle, ${describeCycle(cycle)}`);
    else result.added += addLink(db, link);
  }
  rememberLinks(db, requests, result.skipped);
  return result;
}

function addLink(db: Database, { task_id, depends_on_id }: LinkIds): number {
  if (db.get("SELECT 1 FROM task_dependencies WHERE task_id = ? AND depends_on_id = ?", task_id, depends_on_id)) {
    return 0;
  }
  return db.run("INSERT INTO task_dependencies (task_id, depends_on_id) VALUES (?, ?)", task_id, depends_on_id);
}

/** A skipped link is not remembered, so the next import tries it again. */
function rememberLinks(db: Database, requests: readonly LinkRequest[], skipped: readonly SkippedLink[]): void {
  const skippedBySource = Map.groupBy(skipped, (link) => link.source_id);
  for (const { taskId, sourceId, dependsOn } of requests) {
    const failed = new Set(skippedBySource.get(sourceId)?.map((link) => link.depends_on));
    const linked = JSON.stringify(dependsOn.filter((target) => !failed.has(target)));
    db.run("UPDATE imported_tasks SET linked = ?1 WHERE task_id = ?2 AND linked <> ?1", linked, taskId);
  }
}
