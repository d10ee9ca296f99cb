import { pathWithin } from "../../../platform/fs/containment.ts";
import type { Project } from "../../store/project.ts";
import { takeSnapshot } from "../../store/snapshots.ts";
import { applyConfig } from "../../store/validation-triggers.ts";
import { rescore } from "../../tasks/score.ts";
import type { ForeignBacklog, SkippedRecord } from "./foreign-task.ts";
import { type LinkRequest, linkTasks, type SkippedLink } from "./link.ts";
import { type MappedTask, type Mapping, mapTask, storable } from "./map-to-config.ts";
import { findLineage } from "./match.ts";
import { createTask, type Refresh, refreshTask } from "./save-task.ts";

export interface ImportedTask {
  source_id: string;
  task_id: number;
  outcome: "created" | Refresh["outcome"];
  reason?: string;
}

export interface ImportReport {
  source: string;
  path: string;
  dry_run: boolean;
  /** The copy of the database from before the import. Null for a dry run, and when snapshots are off. */
  snapshot: string | null;
  /** What the source holds, whether or not it was imported before. */
  found: { tasks: number; open: number; closed: number; criteria: number; notes: number };
  created: number;
  updated: number;
  unchanged: number;
  /** Changed in the source, but left as they are here. */
  kept: number;
  dependencies_added: number;
  dependencies_removed: number;
  skipped: SkippedRecord[];
  skipped_dependencies: SkippedLink[];
  mapped: (Mapping & { tasks: number })[];
  warnings: string[];
  tasks: ImportedTask[];
}

export interface ImportOptions {
  /** The source's name on the command line, and its name in prose. */
  source: string;
  title: string;
  dryRun: boolean;
}

/** Stores a backlog in one transaction, after a snapshot. */
export async function importBacklog(
  project: Project,
  backlog: ForeignBacklog,
  { source, title, dryRun }: ImportOptions,
): Promise<ImportReport> {
  const { db } = project;
  const { tasks, skipped, mapped, closed } = mapBacklog(project, title, backlog);
  const origin = placeOf(project, Deno.realPathSync(backlog.origin));
  const snapshot = dryRun ? null : await takeSnapshot(project, "import");

  const { imported, links } = db.write(() => {
    // A dry run does the real work and rolls it back, so that its report is the real one.
    db.exec("SAVEPOINT importing");
    // A project that was opened for reading may still have the triggers of an older config.
    if (dryRun) applyConfig(db, project.config, JSON.stringify(project.config));
    const { imported, requests, taskIds } = storeTasks(project, source, origin, tasks);
    const links = linkTasks(db, requests, taskIds);
    rescore(db);
    if (snapshot !== null) project.recorder.noteSnapshot(snapshot);
    db.exec(dryRun ? "ROLLBACK TO importing; RELEASE importing" : "RELEASE importing");
    return { imported, links };
  });

  const count = (outcome: ImportedTask["outcome"]): number => imported.filter((it) => it.outcome === outcome).length;
  const total = (part: "criteria" | "notes"): number => tasks.reduce((sum, task) => sum + task[part].length, 0);
  return {
    source,
    path: origin,
    dry_run: dryRun,
    snapshot,
    found: {
      tasks: tasks.length,
      open: tasks.length - closed,
      closed,
      criteria: total("criteria"),
      notes: total("notes"),
    },
    created: count("created"),
    updated: count("updated"),
    unchanged: count("unchanged"),
    kept: count("kept"),
    dependencies_added: links.added,
    dependencies_removed: links.removed,
    skipped,
    skipped_dependencies: links.skipped,
    mapped,
    warnings: backlog.warnings,
    tasks: imported,
  };
}

function mapBacklog(
  { config }: Project,
  title: string,
  backlog: ForeignBacklog,
): Pick<ImportReport, "skipped" | "mapped"> & { tasks: MappedTask[]; closed: number } {
  const tasks = new Map<string, MappedTask>();
  const skipped = [...backlog.skipped];
  const mapped = new Map<string, Mapping & { tasks: number }>();
  let closed = 0;
  for (const task of backlog.tasks) {
    if (task.summary.trim() === "") skipped.push({ record: task.sourceId, reason: "it has no title" });
    else if (tasks.has(task.sourceId)) skipped.push({ record: task.sourceId, reason: "an earlier record has its id" });
    else {
      const [mappedTask, mappings] = mapTask(config, title, task);
      tasks.set(task.sourceId, mappedTask);
      if (task.status === "closed") closed++;
      for (const mapping of mappings) {
        const key = JSON.stringify(mapping);
        mapped.set(key, { ...mapping, tasks: (mapped.get(key)?.tasks ?? 0) + 1 });
      }
    }
  }
  return { tasks: [...tasks.values()], skipped, mapped: [...mapped.values()], closed };
}

function storeTasks(
  { db }: Project,
  source: string,
  origin: string,
  tasks: readonly MappedTask[],
): { imported: ImportedTask[]; requests: LinkRequest[]; taskIds: Map<string, number> } {
  const { backlog, matches, taskIds } = findLineage(db, source, origin, tasks);
  const imported: ImportedTask[] = [];
  const requests: LinkRequest[] = [];
  for (const task of tasks) {
    const { sourceId, dependsOn } = task;
    const earlier = matches.get(sourceId);
    const taskId = earlier?.taskId ?? createTask(db, task);
    const result = earlier ? refreshTask(db, earlier, task) : { outcome: "created" as const };
    taskIds.set(sourceId, taskId);
    imported.push({ source_id: sourceId, task_id: taskId, ...result });
    if (result.outcome === "kept") continue;

    requests.push({ taskId, sourceId, dependsOn, linked: earlier?.linked ?? [] });
    if (result.outcome === "unchanged" && earlier?.origin === origin) continue;
    db.run(
      `INSERT INTO imported_tasks (task_id, source, backlog, origin, source_id, record) VALUES (?, ?, ?, ?, ?, ?)
       ON CONFLICT (task_id) DO UPDATE SET origin = excluded.origin, record = excluded.record`,
      ...[taskId, source, backlog, origin, storable(sourceId), JSON.stringify(task)],
    );
  }
  return { imported, requests, taskIds };
}

/** A path inside the project is kept relative, so that it still holds when the project is moved. */
function placeOf({ paths }: Project, path: string): string {
  return pathWithin(path, Deno.realPathSync(paths.root)) ?? path;
}
