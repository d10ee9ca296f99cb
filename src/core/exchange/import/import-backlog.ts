import { pathWithin } from "../../../platform/fs/containment.ts";
import type { Project } from "../../store/project.ts";
import { takeSnapshot } from "../../store/snapshots.ts";
import { applyConfig } from "../../store/validation-triggers.ts";
import { rescore } from "../../tasks/score.ts";
import { READY_TASKS, taskIs } from "../../tasks/state.ts";
import type { ForeignBacklog, SkippedRecord } from "./foreign-task.ts";
import { type MappedRecord, type Mapping, mapTask } from "./map-to-config.ts";
import { type ImportedTask, type Stored, storeTasks } from "./store-tasks.ts";

export interface ImportReport extends Stored {
  source: string;
  path: string;
  dry_run: boolean;
  /** The copy of the database from before the import. Null for a dry run, and when snapshots are off. */
  snapshot: string | null;
  /** What the source holds, whether or not it was imported before. */
  found: { tasks: number; open: number; closed: number; criteria: number; notes: number; comments: number };
  /** How many of the source's tasks are ready now, without the deferred ones. */
  ready: number;
  ready_without_criteria: number;
  created: number;
  updated: number;
  unchanged: number;
  /** Changed in the source, but their fields and criteria are left as they are here. */
  kept: number;
  skipped: SkippedRecord[];
  mapped: (Mapping & { tasks: number })[];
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
  const { records, skipped, mapped } = mapBacklog(project, title, backlog);
  const origin = placeOf(project, Deno.realPathSync(backlog.origin));
  const snapshot = dryRun ? null : await takeSnapshot(project, "import");

  const { stored, ready } = db.write(() => {
    // A dry run does the real work and rolls it back, so that its report is the real one.
    db.exec("SAVEPOINT importing");
    // A project that was opened for reading may still have the triggers of an older config.
    if (dryRun) applyConfig(db, project.config, JSON.stringify(project.config));
    const stored = storeTasks(project, { source, title, origin }, records);
    rescore(db);
    const ready = db.all<{ id: number; has_criteria: number }>(
      `SELECT id, ${taskIs.withCriteria("task")} AS has_criteria FROM ${READY_TASKS} task
       WHERE is_deferred = 0 AND id IN (SELECT value FROM json_each(?))`,
      JSON.stringify(stored.tasks.map((task) => task.task_id)),
    );
    if (snapshot !== null) project.recorder.noteSnapshot(snapshot);
    db.exec(dryRun ? "ROLLBACK TO importing; RELEASE importing" : "RELEASE importing");
    return { stored, ready };
  });

  const count = (outcome: ImportedTask["outcome"]): number =>
    stored.tasks.filter((it) => it.outcome === outcome).length;
  const total = (size: (record: MappedRecord) => number): number => records.reduce((sum, it) => sum + size(it), 0);
  const closed = total(({ isClosed }) => Number(isClosed));
  return {
    source,
    path: origin,
    dry_run: dryRun,
    snapshot,
    found: {
      tasks: records.length,
      open: records.length - closed,
      closed,
      criteria: total(({ task }) => task.criteria.length),
      notes: total(({ task }) => task.notes.length),
      comments: total(({ comments }) => comments.length),
    },
    ready: ready.length,
    ready_without_criteria: ready.filter((task) => !task.has_criteria).length,
    created: count("created"),
    updated: count("updated"),
    unchanged: count("unchanged"),
    kept: count("kept"),
    skipped,
    mapped,
    ...stored,
    warnings: [...backlog.warnings, ...stored.warnings],
  };
}

function mapBacklog(
  { config }: Project,
  title: string,
  backlog: ForeignBacklog,
): Pick<ImportReport, "skipped" | "mapped"> & { records: MappedRecord[] } {
  const records = new Map<string, MappedRecord>();
  const skipped = [...backlog.skipped];
  const mapped = new Map<string, Mapping & { tasks: number }>();
  const titled = new Set(backlog.tasks.filter((task) => task.summary.trim() !== "").map((task) => task.sourceId));
  for (const task of backlog.tasks) {
    if (task.summary.trim() === "") skipped.push({ record: task.sourceId, reason: "it has no title" });
    else if (records.has(task.sourceId)) {
      skipped.push({ record: task.sourceId, reason: "an earlier record has its id" });
    } else {
      const [record, mappings] = mapTask(config, title, task, titled);
      records.set(task.sourceId, record);
      for (const mapping of mappings) {
        const key = JSON.stringify(mapping);
        mapped.set(key, { ...mapping, tasks: (mapped.get(key)?.tasks ?? 0) + 1 });
      }
    }
  }
  return { records: [...records.values()], skipped, mapped: [...mapped.values()] };
}

/** A path inside the project is kept relative, so that it still holds when the project is moved. */
function placeOf({ paths }: Project, path: string): string {
  return pathWithin(path, Deno.realPathSync(paths.root)) ?? path;
}
