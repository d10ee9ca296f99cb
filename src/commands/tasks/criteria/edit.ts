import { requireCriterion } from "../../../core/tasks/criteria/criterion.ts";
import {
  deleteCriterion,
  finishDeferred,
  resetCriteria,
  skipCriterion,
  updateCriterion,
} from "../../../core/tasks/criteria/edit.ts";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import {
  CRITERION_ID,
  CRITERION_IDS,
  parseCriterionId,
  parseCriterionIds,
  SPEC,
  TYPE,
  UNTRUSTED,
} from "./parameters.ts";
import { pythonReset, pythonSkipped } from "./python-json.ts";
import { warnOfUnusedSpec } from "./slips.ts";

export const skip = defineCommand({
  name: "criteria skip",
  summary: "Set a criterion aside, so that it no longer holds its task open",
  details: "A completed criterion stays completed. With --json it prints the row. Exits 2 for an unknown criterion.",
  args: { id: CRITERION_ID },
  flags: { reason: { type: "text", required: true, help: "Why it is set aside" } },
  example: 'tusk criteria skip 7 --reason "Needs the staging server"',
  writes: true,
  output: "text",
  async run({ id, reason }, context) {
    const project = await context.project();
    const before = requireCriterion(project.db, parseCriterionId(id));
    const row = skipCriterion(project, before.id, reason);
    const state = row.is_completed ? "is already completed" : `skipped (${reason})`;
    return {
      json: row,
      pythonJson: () => [pythonSkipped(row, Boolean(before.is_deferred))],
      text: () => oneLine(`Criterion #${row.id} ${state}: ${row.criterion}`),
    };
  },
});

export const reset = defineCommand({
  name: "criteria reset",
  summary: "Open completed or skipped criteria again",
  details: "Clears the completion, skip, commit, result, note and cost. With --json it prints an array of the rows. " +
    "Exits 2, changing nothing, if a criterion is unknown.",
  args: { ids: CRITERION_IDS },
  example: "tusk criteria reset 7",
  writes: true,
  output: "text",
  async run({ ids }, context) {
    const rows = resetCriteria(await context.project(), parseCriterionIds(ids));
    const lines = rows.map((row) => oneLine(`Criterion #${row.id} reset: ${row.criterion}`));
    return { json: rows, pythonJson: () => rows.map(pythonReset), text: () => lines.join("\n") };
  },
});

export const update = defineCommand({
  name: "criteria update",
  summary: "Change a criterion's text, type or spec",
  details: "A new type or spec reopens a completed criterion, and the type manual drops the spec. The old wording " +
    "is kept in the task's progress, and an untrusted criterion stays untrusted. With --json it prints the row, " +
    "plus reopened. Exits 2 for an unknown criterion, a bad value or no flag.",
  args: { id: CRITERION_ID },
  flags: {
    text: { type: "text", help: "The new text" },
    type: { ...TYPE, pythonAliases: ["criterion-type"] },
    spec: { ...SPEC, pythonAliases: ["verification-spec"] },
    untrusted: UNTRUSTED,
  },
  replacesText: true,
  example: 'tusk criteria update 7 --spec "npm test -- login"',
  writes: true,
  output: "text",
  async run({ id, ...edit }, context) {
    if (Object.values(edit).every((value) => value === undefined || value === false)) {
      throw new TuskError("usage", "Nothing to update.", {
        hint: phrase`Give ${flag("text")}, ${flag("type")}, ${flag("spec")} or ${flag("untrusted")}.`,
      });
    }
    const { criterion: row, reopened } = updateCriterion(await context.project(), parseCriterionId(id), edit);
    warnOfUnusedSpec(row, context.report);
    const nextStep = reopened ? `. Its check changed, so it is open again: tusk criteria done ${row.id}` : "";
    return { json: { ...row, reopened }, text: () => `Updated criterion #${row.id}${nextStep}` };
  },
});

export const remove = defineCommand({
  name: "criteria delete",
  aliases: ["criteria remove"],
  summary: "Delete a criterion",
  details: "Its wording is kept in the task's progress. With --json it prints the deleted row. " +
    "Exits 2 for an unknown criterion.",
  args: { id: CRITERION_ID },
  example: "tusk criteria delete 7",
  writes: true,
  output: "text",
  async run({ id }, context) {
    const row = deleteCriterion(await context.project(), parseCriterionId(id));
    const line = oneLine(`Deleted criterion #${row.id} from task #${row.task_id}: ${row.criterion}`);
    return { json: row, text: () => line };
  },
});

export const finishDeferredCommand = defineCommand({
  name: "criteria finish-deferred",
  summary: "Complete the criteria that were skipped for one reason",
  details: "Runs no check. Prints {marked}, their number. Unknown tasks are ignored.",
  args: { tasks: { type: "id", multiple: true, placeholder: "TASK", help: "The tasks" } },
  flags: { reason: { type: "text", required: true, help: "The reason, exactly as it was given to criteria skip" } },
  example: "tusk criteria finish-deferred --reason chain 42 43",
  writes: true,
  output: "json",
  async run({ tasks, reason }, context) {
    return { json: { marked: finishDeferred(await context.project(), tasks, reason) } };
  },
});
