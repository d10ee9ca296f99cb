import type { Project } from "../../store/project.ts";
import { type LinkIds, linksOnCycles, storedParents } from "../../tasks/links/cycles.ts";
import { linkToObjective } from "../../tasks/objectives.ts";
import { checkDraft } from "./check-entry.ts";
import { type Entry } from "./entry.ts";
import { type Finding, invalid } from "./finding.ts";
import { describeDuplicate, type Duplicate, findBatchDuplicates, type Target } from "./duplicates.ts";
import type { ImportEntry } from "./import-entry.ts";
import { provisionalIds, type Relations, resolveRelations } from "./links.ts";
import { copyForPlanning, type Inserted, referenceTo, storeEntries } from "./batch.ts";
import { addDependency } from "../../tasks/links/dependencies.ts";
/** By an item's position, from 0. Each has the item's key, if it has one. */
type ByPosition<Item> = Record<string, Item & { key?: string }>;

export interface TaskImportFailure {
  /** `$` is the whole input or item. */
  field: string;
  message: string;
}

export interface TaskImportReport {
  created: ByPosition<{ task_id: number; criteria_ids: number[] } | { dry_run: true }>;
  /** `matched_task_id` is null for an earlier item that was not stored. */
  skipped: ByPosition<
    { reason: "duplicate"; matched_task_id: number | null; matched_summary: string; similarity: number }
  >;
  failed: ByPosition<{ errors: TaskImportFailure[] }>;
}

export interface TaskImportOptions {
  dryRun: boolean;
  /** Stores the sound items even when others fail. */
  bestEffort: boolean;
}

interface ImportPlan extends Relations {
  entries: readonly Entry[];
  /** Those that are skipped. Each stands for the task that it matched. */
  duplicates: Map<Entry, Duplicate>;
}

/** As `storeBatch`, by the Python tusk's rules: no caps, no links guessed from text, and a policy for each duplicate. */
export function importTasks(
  project: Project,
  given: readonly ImportEntry[],
  options: TaskImportOptions,
): TaskImportReport {
  const work = (): TaskImportReport => {
    const plan = planImport(project, given.map(copyForPlanning));
    if (options.bestEffort) failDependents(plan);
    const stores = !options.dryRun && (options.bestEffort || plan.entries.every(isSound));
    return reportOn(plan, stores ? store(project, plan) : undefined, options);
  };
  return options.dryRun ? project.db.read(work) : project.db.write(work);
}

export function importFailure({ message, hint }: Pick<Finding, "message" | "hint">, field: string): TaskImportFailure {
  return { field: field || "$", message: hint ? `${message} ${hint}` : message };
}

function isSound(entry: Entry): boolean {
  return entry.findings.length === 0;
}

function planImport(project: Project, entries: readonly ImportEntry[]): ImportPlan {
  for (const entry of entries) checkDraft(project, entry);
  const duplicates = findBatchDuplicates(project, entries);
  for (const entry of entries.filter(({ failsAsDuplicate }) => failsAsDuplicate)) {
    const duplicate = duplicates.get(entry);
    if (!duplicate) continue;
    duplicates.delete(entry);
    entry.findings.push(
      invalid("summary", describeDuplicate(duplicate), 'Set "duplicate_policy" to "skip" or "allow".'),
    );
  }
  const plan = { entries, duplicates, ...resolveRelations(project, entries, duplicates, { areExact: true }) };
  for (const [entry, { of }] of duplicates) plan.linksOfDuplicates.get(entry)?.delete(of);
  reportCyclesThroughMatches(project, plan);
  return plan;
}

/** A matched task gets the links of the item that stands for it, so a cycle can run through stored tasks. */
function reportCyclesThroughMatches({ db }: Project, { links, linksOfDuplicates, duplicates }: ImportPlan): void {
  if (linksOfDuplicates.values().every((targets) => targets.size === 0)) return;
  const idOf = provisionalIds(db);
  const added = [...links, ...linksOfDuplicates].flatMap(([entry, targets]) => {
    const task_id = idOf(duplicates.get(entry)?.of ?? entry);
    return [...targets.keys()].map((target) => ({ task_id, depends_on_id: idOf(target), entry }));
  });
  const stored = db.all<LinkIds>("SELECT task_id, depends_on_id FROM task_dependencies");
  const cyclic = linksOnCycles<LinkIds & { entry?: Entry }>([...stored, ...added], storedParents(db));
  for (const entry of new Set(cyclic.map((link) => link.entry))) {
    if (!entry || !duplicates.has(entry)) continue;
    const message = "The task that it matches would get its dependencies, and they would form a cycle.";
    entry.findings.push(invalid("depends_on", message, "Remove one of them."));
  }
}

/** An item is not stored without the one that it waits for, nor skipped in favour of one that is not stored. */
function failDependents({ entries, links, linksOfDuplicates, duplicates }: ImportPlan): void {
  const needs = [...links, ...linksOfDuplicates].flatMap(([entry, targets]) => {
    return [...targets.keys(), duplicates.get(entry)?.of].map((target) => ({ entry, target }));
  });
  const neededBy = Map.groupBy(needs, ({ target }) => target);
  // The loop also visits the entries that it adds.
  const failed = entries.filter((entry) => !isSound(entry));
  for (const cause of failed) {
    for (const { entry } of neededBy.get(cause) ?? []) {
      if (!isSound(entry)) continue;
      const field = duplicates.get(entry)?.of === cause ? "summary" : "depends_on";
      const name = JSON.stringify(cause.key ?? cause.draft?.summary);
      entry.findings.push(
        invalid(field, `It ${field === "summary" ? "duplicates" : "depends on"} ${name}, which failed.`),
      );
      failed.push(entry);
    }
  }
}

function store(project: Project, plan: ImportPlan): Inserted {
  const inserted = storeEntries(project, {
    ...plan,
    links: new Map([...plan.links].filter(([entry]) => isSound(entry))),
  });
  const idOf = (target: Target): number => referenceTo(target, inserted).task_id as number;
  for (const [entry, { of }] of plan.duplicates) {
    if (!isSound(entry)) continue;
    for (const [target, type] of plan.linksOfDuplicates.get(entry) ?? []) {
      addDependency(project, idOf(of), idOf(target), type);
    }
    for (const { id, type } of entry.draft?.objectives ?? []) linkToObjective(project.db, id, idOf(of), type);
  }
  return inserted;
}

function reportOn(
  { entries, duplicates }: ImportPlan,
  inserted: Inserted | undefined,
  { dryRun }: TaskImportOptions,
): TaskImportReport {
  const report: TaskImportReport = { created: {}, skipped: {}, failed: {} };
  for (const [index, entry] of entries.entries()) {
    const { key, findings } = entry;
    const [duplicate, task] = [duplicates.get(entry), inserted?.get(entry)];
    if (!isSound(entry)) {
      report.failed[index] = { errors: findings.map((each) => importFailure(each, each.path ?? each.field)), key };
    } else if (duplicate) {
      const { of, summary: matched_summary, similarity } = duplicate;
      const matched_task_id = referenceTo(of, inserted).task_id;
      report.skipped[index] = { reason: "duplicate", matched_task_id, matched_summary, similarity, key };
    } else if (task) report.created[index] = { task_id: task.task_id, criteria_ids: task.criteria_ids, key };
    else if (dryRun) report.created[index] = { dry_run: true, key };
  }
  return report;
}
