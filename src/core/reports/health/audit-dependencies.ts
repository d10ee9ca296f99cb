import { tusk } from "../../../platform/text/phrase.ts";
import { NOT_DONE_REASONS, taskIs } from "../../tasks/state.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { planAutoclose } from "../../backlog/autoclose.ts";
import type { Project } from "../../store/project.ts";
import {
  cycleClosedBy,
  cycleClosedByParent,
  describeCycle,
  linksOnCycles,
  parentsOnCycles,
  storedParents,
} from "../../tasks/links/cycles.ts";
import type { Finding } from "../../tasks/problems.ts";

interface Link {
  task_id: number;
  depends_on_id: number;
  relationship_type: string | null;
  is_missing: number;
  /** Why the task it depends on was closed. Null while that one is open. */
  upstream_reason: string | null;
}

export function dependencyHealth({ db }: Project): Finding[] {
  const links = db.all<Link>(
    `SELECT link.task_id, link.depends_on_id, link.relationship_type, upstream.id IS NULL AS is_missing,
       CASE WHEN ${taskIs.done("upstream")} THEN upstream.closed_reason END AS upstream_reason
     FROM task_dependencies link
     JOIN tasks task ON task.id = link.task_id AND ${taskIs.openOrMissing("task")}
     LEFT JOIN tasks upstream ON upstream.id = link.depends_on_id
     ORDER BY link.task_id, link.depends_on_id`,
  );
  const moot = planAutoclose(db).moot.map(({ id, upstream_id, upstream_reason }) => ({
    task_id: id,
    code: "moot",
    reason: `Contingent on TASK-${upstream_id}, which is closed or due to close as ${upstream_reason}`,
    fix: tusk("autoclose"),
  }));
  return [...cycles(db, links), ...links.flatMap(deadLink), ...moot];
}

function deadLink(link: Link): Finding[] {
  const upstream = `TASK-${link.depends_on_id}`;
  if (link.is_missing) return [unlink(link, "missing_dependency", `Depends on ${upstream}, which does not exist`)];
  const wasNeverDone = NOT_DONE_REASONS.includes(link.upstream_reason ?? "");
  if (!wasNeverDone || link.relationship_type !== "blocks") return [];
  const reason = `No longer waits for ${upstream}, which was closed as ${link.upstream_reason} rather than completed`;
  return [unlink(link, "dropped_dependency", reason)];
}

/** Removing one link breaks a cycle, so each cycle is reported on one of its tasks only. */
function cycles(db: Database, links: readonly Link[]): Finding[] {
  const reported = new Set<number>();
  const findings: Finding[] = [];
  const parents = storedParents(db);
  for (const link of linksOnCycles(links, parents)) {
    if (reported.has(link.task_id) || reported.has(link.depends_on_id)) continue;
    const cycle = cycleClosedBy(db, link.task_id, link.depends_on_id);
    if (cycle === null) continue;
    findings.push(unlink(link, "cycle", `In a dependency cycle: ${describeCycle(cycle)}`));
    for (const id of cycle) reported.add(id);
  }
  for (const { id, parent_id } of parentsOnCycles(parents, [])) {
    const cycle = reported.has(id) ? null : cycleClosedByParent(db, id, parent_id);
    if (cycle === null) continue;
    const fix = tusk("sql", `UPDATE tasks SET parent_id = NULL WHERE id = ${id}`);
    findings.push({ task_id: id, code: "cycle", reason: `In a cycle of parents: ${describeCycle(cycle)}`, fix });
    for (const member of cycle) reported.add(member);
  }
  return findings;
}

function unlink({ task_id, depends_on_id }: Link, code: string, reason: string): Finding {
  return { task_id, code, reason, fix: tusk("deps remove", task_id, depends_on_id) };
}
