import { sqlTimeInDays } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import type { Columns } from "../../platform/sqlite.ts";
import { findChoice } from "../../platform/text/choices.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import { requireText } from "../../platform/text/text.ts";
import { nearestOn } from "../config/scales.ts";
import type { ConfigFile } from "../config/schema.ts";
import { allowedValues } from "../config/settings.ts";
import type { Project } from "../store/project.ts";
import { addCriterion, checkedCriterion, type NewCriterion } from "../tasks/criteria/add.ts";
import { DEFERRAL_DAYS, hasDeferredPrefix, withDeferredPrefix } from "../tasks/deferral.ts";
import { fieldValue, LISTED_FIELD_NAMES, type ListedField, notBeforeValue } from "../tasks/fields.ts";
import { addLabels, labelValue } from "../tasks/labels.ts";
import { addDependency } from "../tasks/links/dependencies.ts";
import { linkToObjective, type ObjectiveLinkType, requireObjective } from "../tasks/objectives.ts";
import { warnIfParentIsDone } from "../tasks/parents.ts";
import { addScopeRow, declaredRows, type DeclaredScope } from "../tasks/scope.ts";
import { rescore } from "../tasks/score.ts";
import { newTaskId } from "../tasks/shared-ids.ts";
import { findTask, requireTask } from "../tasks/task.ts";

export interface NewTask extends Partial<Record<ListedField, string>>, DeclaredScope {
  summary: string;
  description: string;
  criteria: readonly NewCriterion[];
  deferred?: boolean;
  /** In days. */
  expires_in?: number;
  not_before?: string;
  fixes_task_id?: number;
  parent_id?: number;
  labels?: readonly string[];
  /** The stored tasks that it waits for. */
  after?: readonly number[];
  objectives?: readonly { id: number; type?: ObjectiveLinkType }[];
  /** A summary is enough: it needs no criteria, and gets no size unless it has one. */
  isSketch?: boolean;
}

export interface InsertedTask {
  task_id: number;
  summary: string;
  criteria_ids: number[];
}

export interface DraftProblem {
  field: string;
  /** Within a list, as in `criteria[1].spec`. */
  path?: string;
  error: TuskError;
}

export const MAX_EXPIRY_DAYS = 36_500;

/** Everything that would stop this task from being stored. */
export function draftProblems(project: Project, draft: NewTask): DraftProblem[] {
  const { config } = project;
  const problems: DraftProblem[] = [];
  const attempt = (field: string, check: () => unknown, path?: string): void => {
    try {
      check();
    } catch (error) {
      if (!(error instanceof TuskError)) throw error;
      problems.push({ field, path, error });
    }
  };

  attempt("summary", () => requireText(draft.summary, "summary"));
  for (const field of LISTED_FIELD_NAMES) attempt(field, () => valueOrDefault(config, field, draft[field]));
  attempt("not_before", () => notBeforeValue(draft.not_before ?? ""));
  attempt("expires_in", () => checkExpiry(draft.expires_in));
  attempt("fixes_task_id", () => checkFixedTask(project, draft.fixes_task_id));
  attempt("parent", () => draft.parent_id === undefined || requireTask(project.db, draft.parent_id));
  for (const id of draft.after ?? []) attempt("after", () => requireTask(project.db, id));
  for (const label of draft.labels ?? []) attempt("labels", () => labelValue(label));
  attempt("criteria", () => checkHasCriteria(draft));
  draft.criteria.forEach((criterion, index) => {
    attempt(
      "criteria",
      () => checkedCriterion(config, criterion),
      `criteria[${index}].${suspectPart(config, criterion)}`,
    );
  });
  draft.objectives?.forEach(({ id }, index) => {
    attempt("objectives", () => requireObjective(project.db, id), `objectives[${index}]`);
  });
  for (const field of ["scope", "creates"] as const) attempt(field, () => declaredRows({ [field]: draft[field] }));
  return problems;
}

export function requireValidDraft(project: Project, draft: NewTask): void {
  const [problem] = draftProblems(project, draft);
  if (problem) throw problem.error;
}

/** Stores a task with its criteria, and scores it. Looking for duplicates is up to the caller. */
export function insertTask(project: Project, draft: NewTask): InsertedTask {
  const { db, config } = project;
  return db.write(() => {
    requireValidDraft(project, draft);
    const summary = draft.deferred ? withDeferredPrefix(draft.summary) : draft.summary;
    const expiresIn = draft.expires_in ?? (draft.deferred ? DEFERRAL_DAYS : undefined);
    const columns: Columns = {
      summary,
      description: draft.description,
      is_deferred: Number(hasDeferredPrefix(summary)),
      expires_at: expiresIn === undefined ? null : sqlTimeInDays(expiresIn),
      not_before: notBeforeValue(draft.not_before ?? ""),
      fixes_task_id: draft.fixes_task_id,
      parent_id: draft.parent_id,
    };
    for (const field of LISTED_FIELD_NAMES) columns[field] = valueOrDefault(config, field, draft[field]);

    if (draft.isSketch && draft.complexity === undefined) columns.complexity = null;
    const id = db.insert("tasks", { id: newTaskId(db), ...columns });
    const criteriaIds = draft.criteria.map((criterion) => addCriterion(project, id, criterion));
    if (draft.labels?.length) addLabels(db, id, draft.labels);
    for (const objective of draft.objectives ?? []) linkToObjective(db, objective.id, id, objective.type);
    for (const row of declaredRows(draft)) addScopeRow(db, id, row);
    for (const upstream of draft.after ?? []) addDependency(project, id, upstream);
    if (draft.parent_id !== undefined) warnIfParentIsDone(project, requireTask(db, id));
    rescore(db, [id]);
    return { task_id: id, summary, criteria_ids: criteriaIds };
  });
}

/** The default priority and size are the middle of their scales. A default type that the config lacks is left out. */
function valueOrDefault(config: ConfigFile, field: ListedField, value: string | undefined): string | null {
  if (value !== undefined) return fieldValue(config, field, value);
  if (field === "priority") return nearestOn(config, "priorities", "Medium") ?? null;
  if (field === "complexity") return nearestOn(config, "complexity", "M") ?? null;
  const types = allowedValues(config, "task_types");
  return field === "task_type" && (types.length === 0 || types.includes("feature")) ? "feature" : null;
}

/** The part that is at fault if the criterion is refused. */
function suspectPart(config: ConfigFile, { text, type = "manual" }: NewCriterion): "text" | "type" | "spec" {
  if (text.trim() === "") return "text";
  const types = allowedValues(config, "criterion_types");
  return types.length > 0 && findChoice(type, types) === undefined ? "type" : "spec";
}

function checkExpiry(days: number | undefined): void {
  if (days === undefined || (Number.isInteger(days) && Math.abs(days) <= MAX_EXPIRY_DAYS)) return;
  const hint = `Give a whole number of days, up to ${MAX_EXPIRY_DAYS}.`;
  throw new TuskError("invalid", `Invalid expiry: ${days} days.`, { hint });
}

function checkFixedTask({ db }: Project, id: number | undefined): void {
  if (id === undefined || findTask(db, id)) return;
  const hint = phrase`List the tasks with: ${tusk("task-list", "--all")}`;
  throw new TuskError("invalid", `Task ${id}, which this one is said to fix, does not exist.`, { hint });
}

function checkHasCriteria({ criteria, isSketch }: NewTask): void {
  if (criteria.length > 0 || isSketch) return;
  const hint = phrase`Say how to tell that it is done, as in: ${flag("criteria")} "The page loads"`;
  throw new TuskError("invalid", "A task needs at least one acceptance criterion.", { hint });
}
