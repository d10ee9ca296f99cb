import type { Project } from "../../store/project.ts";
import { findTask } from "../../tasks/task.ts";
import { type Advice, adviceOn } from "../advice.ts";
import { draftProblems, type NewTask } from "../insert.ts";
import type { Entry } from "./entry.ts";
import { invalid } from "./finding.ts";

const ADVICE_HINTS: Record<Advice["code"], string> = {
  invalid: "Write it as a sentence that can be checked.",
  too_long: "Shorten it, split the task, or move detail into the criteria.",
  destructive: "Check the same thing with a test that works in a temporary folder or database.",
};

/** `fixes TASK-1`, `follow-up from TASK-1`, and lists such as `fixes TASK-1, TASK-2 and TASK-3`. */
const LINK_PHRASE = /\b(?:fixes|follow[- ]?up\s+from):?\s+TASK-\d+\b(?:(?:,? and|,? or| &|,) TASK-\d+\b)*/gi;

/** Adds a finding for each thing that would stop the entry's draft from being stored. */
export function checkDraft(project: Project, { draft, findings, unreadable }: Entry): void {
  if (!draft) return;
  const lostCriteria = draft.criteria.length === 0 && (unreadable.has("criteria") || unreadable.has("typed_criteria"));
  for (const { field, path, error } of draftProblems(project, draft)) {
    // What is missing because it could not be read has its finding already.
    if (field === "criteria" ? lostCriteria : unreadable.has(field)) continue;
    const hasNoCriteria = field === "criteria" && draft.criteria.length === 0;
    const hint = hasNoCriteria ? 'Add "criteria": ["The page loads"].' : error.hint;
    findings.push({ ...invalid(field, error.message, hint), path: unreadable.has(field) ? undefined : path });
  }
}

/** Adds the findings that an entry has by itself, and links its draft to the task that it says it fixes. */
export function reviewEntry(project: Project, entry: Entry): void {
  const { draft, findings, unreadable } = entry;
  if (!draft) return;
  checkDraft(project, entry);
  for (const advice of adviceOn(draft)) findings.push({ ...advice, hint: ADVICE_HINTS[advice.code] });

  if (entry.fixesNone || draft.fixes_task_id !== undefined || unreadable.has("fixes_task_id")) return;
  const candidates = linkedTasks(project, draft);
  if (candidates.length <= 1) {
    draft.fixes_task_id = candidates[0];
    return;
  }
  findings.push({
    code: "ambiguous_link",
    field: "fixes_task_id",
    message: `It could be linked to ${candidates.map((id) => `TASK-${id}`).join(" or ")} as the task that it fixes.`,
    hint: 'Set "fixes_task_id" to one of those ids, or to "none".',
    candidates,
  });
}

/** The stored tasks that a draft's text claims to fix or follow up. */
function linkedTasks({ db }: Project, { summary, description }: NewTask): number[] {
  const phrases = [summary, description].flatMap((text) => text.match(LINK_PHRASE) ?? []);
  const ids = new Set(phrases.flatMap((phrase) => phrase.match(/\d+/g) ?? []).map(Number));
  return [...ids].filter((id) => findTask(db, id) !== undefined);
}
