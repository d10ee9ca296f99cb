import { type RelatedTask, RelatedTasks } from "../../search/related/related.ts";
import type { Project } from "../../store/project.ts";
import { addDependency } from "../../tasks/links/dependencies.ts";
import { updateTask } from "../../tasks/update.ts";
import { type InsertedTask, insertTask } from "../insert.ts";
import { reviewEntry } from "./check-entry.ts";
import { describeDuplicate, type Duplicate, findBatchDuplicates, type Target } from "./duplicates.ts";
import type { Entry } from "./entry.ts";
import { type Finding, refusesBatch } from "./finding.ts";
import { type Relations, resolveRelations } from "./links.ts";
import { addComment } from "../../tasks/comments.ts";

/** Names a task. `position` is set for one of the batch, and `task_id` for one that is stored. */
export interface Reference {
  task_id: number | null;
  position: number | null;
}

export interface TaskReport {
  position: number;
  key: string | null;
  summary: string;
  /** `ok`: it would be created, but nothing was stored. */
  outcome: "created" | "ok" | "duplicate" | "refused";
  task_id: number | null;
  criteria_ids: number[];
  fixes_task_id: number | null;
  depends_on: (Reference & { type: string })[];
  parent: Reference | null;
  duplicate_of: (Reference & Omit<Duplicate, "of">) | null;
  findings: Finding[];
  /** Only from a check: the open tasks that may be the same work in other words. */
  related?: RelatedTask[];
}

export interface BatchReport {
  stored: boolean;
  created: number;
  duplicates: number;
  refused: number;
  tasks: TaskReport[];
}

interface Plan extends Relations {
  entries: readonly Entry[];
  duplicates: Map<Entry, Duplicate>;
}

export type Inserted = ReadonlyMap<Entry, InsertedTask>;

/** What `storeBatch` would find, and the tasks related to each entry. Stores nothing. */
export function checkBatch(project: Project, entries: readonly Entry[]): BatchReport {
  return project.db.read(() => {
    const report = reportOn(planBatch(project, entries));
    const related = new RelatedTasks(project);
    return { ...report, tasks: report.tasks.map((task) => ({ ...task, related: related.to(task.summary) })) };
  });
}

/** Stores every task that is not a duplicate, with its dependencies; or none, if any has another finding. */
export function storeBatch(project: Project, entries: readonly Entry[]): BatchReport {
  return project.db.write(() => {
    const plan = planBatch(project, entries);
    const isRefused = plan.entries.some((entry) => entry.findings.some(refusesBatch));
    return reportOn(plan, isRefused ? undefined : storeEntries(project, plan));
  });
}

function planBatch(project: Project, given: readonly Entry[]): Plan {
  const entries = given.map(copyForPlanning);
  for (const entry of entries) reviewEntry(project, entry);
  const duplicates = findBatchDuplicates(project, entries);
  for (const [entry, duplicate] of duplicates) entry.findings.push(duplicateFinding(entry, duplicate));
  return { entries, duplicates, ...resolveRelations(project, entries, duplicates) };
}

/** Planning adds to an entry, and may be done again. */
export function copyForPlanning<Kind extends Entry>(entry: Kind): Kind {
  return { ...entry, draft: entry.draft && { ...entry.draft }, findings: [...entry.findings] };
}

function duplicateFinding(entry: Entry, duplicate: Duplicate): Finding {
  const effect = entry.dependsOn.length > 0 ? "It is skipped, and so is its depends_on." : "It is skipped.";
  return {
    code: "duplicate",
    field: "summary",
    message: describeDuplicate(duplicate),
    hint: `${effect} If it is different work, set "skip_dupe": true.`,
  };
}

/** Stores the entries that have a key in `links`. */
export function storeEntries(project: Project, { links, parents }: Pick<Relations, "links" | "parents">): Inserted {
  const inserted = new Map<Entry, InsertedTask>();
  for (const entry of links.keys()) {
    if (entry.draft) inserted.set(entry, insertTask(project, entry.draft));
  }
  for (const [entry, { task_id }] of inserted) {
    for (const [target, type] of links.get(entry) ?? []) {
      const upstream = referenceTo(target, inserted).task_id;
      if (upstream === null) throw new Error(`Item ${entry.position} depends on a task that was not stored.`);
      addDependency(project, task_id, upstream, type);
    }
    const parent = parents.get(entry);
    if (parent !== undefined) updateTask(project, task_id, { parent_id: referenceTo(parent, inserted).task_id });
    for (const body of entry.comments) addComment(project.db, task_id, { author: project.recorder.actor, body });
  }
  return inserted;
}

export function referenceTo(target: Target, inserted: Inserted | undefined): Reference {
  if (typeof target === "number") return { task_id: target, position: null };
  return { task_id: inserted?.get(target)?.task_id ?? null, position: target.position };
}

function reportOn(plan: Plan, inserted?: Inserted): BatchReport {
  const tasks = plan.entries.map((entry) => reportOnTask(plan, entry, inserted));
  const count = (outcome: TaskReport["outcome"]): number => tasks.filter((task) => task.outcome === outcome).length;
  const stored = inserted !== undefined;
  return { stored, created: count("created"), duplicates: count("duplicate"), refused: count("refused"), tasks };
}

function reportOnTask(plan: Plan, entry: Entry, inserted: Inserted | undefined): TaskReport {
  const task = inserted?.get(entry);
  const duplicate = plan.duplicates.get(entry);
  const parent = plan.parents.get(entry);
  const describe = ({ of, ...match }: Duplicate) => ({ ...referenceTo(of, inserted), ...match });
  const whenSound = duplicate ? "duplicate" : task ? "created" : "ok";
  return {
    position: entry.position,
    key: entry.key ?? null,
    summary: task?.summary ?? entry.draft?.summary ?? "",
    outcome: entry.findings.some(refusesBatch) ? "refused" : whenSound,
    task_id: task?.task_id ?? null,
    criteria_ids: task?.criteria_ids ?? [],
    fixes_task_id: entry.draft?.fixes_task_id ?? null,
    depends_on: [...plan.links.get(entry) ?? []].map(([target, type]) => ({ ...referenceTo(target, inserted), type })),
    parent: parent === undefined ? null : referenceTo(parent, inserted),
    duplicate_of: duplicate ? describe(duplicate) : null,
    findings: entry.findings.map(({ path: _path, ...finding }) => finding),
  };
}
