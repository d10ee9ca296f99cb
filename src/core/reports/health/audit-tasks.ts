import { Phrase, tusk } from "../../../platform/text/phrase.ts";
import { planAutoclose } from "../../backlog/autoclose.ts";
import { allowedValues, type ListKey } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { IDLE_HOURS, idleClaims } from "../../tasks/claims.ts";
import { LISTED_FIELD_NAMES, LISTED_FIELDS } from "../../tasks/fields.ts";
import { type Finding, findProblem } from "../../tasks/problems.ts";
import { taskIs } from "../../tasks/state.ts";

export function configFitness(project: Project): Finding[] {
  const { db, config } = project;
  const isListed = (key: ListKey): boolean => allowedValues(config, key).length > 0;
  return [
    ...unlistedValues(project, "status", "statuses", (id) => tusk("task-reopen", id, "--force")),
    ...LISTED_FIELD_NAMES.flatMap((field) => {
      const fix = (id: number): Phrase => tusk("task-update", id, `--${field.replace("_", "-")}`, "VALUE");
      return unlistedValues(project, field, LISTED_FIELDS[field], fix);
    }),
    ...isListed("domains") ? findProblem(db, "no_domain") : [],
    ...isListed("agents") ? findProblem(db, "unassigned").map((found) => ({ ...found, code: "no_assignee" })) : [],
  ];
}

function unlistedValues({ db, config }: Project, column: string, key: ListKey, fix: (id: number) => Phrase): Finding[] {
  const allowed = allowedValues(config, key);
  if (allowed.length === 0) return [];
  const tasks = db.all<{ id: number; value: string }>(
    `SELECT id, ${column} AS value FROM tasks WHERE ${taskIs.openOrMissing("tasks")} AND ${column} IS NOT NULL`,
  );
  return tasks.filter(({ value }) => !allowed.includes(value)).map(({ id, value }) => ({
    task_id: id,
    code: "unlisted_value",
    reason: `Its ${column} ${JSON.stringify(value)} is not among the config's ${key}`,
    fix: fix(id),
  }));
}

export function taskHygiene({ db }: Project): Finding[] {
  const autoclosed = new Set(planAutoclose(db).expired);
  return [
    ...findProblem(db, "expired").map((found) =>
      autoclosed.has(found.id) ? { ...found, fix: tusk("autoclose") } : found
    ),
    ...findProblem(db, "never_expires"),
    ...findProblem(db, "no_description"),
    ...idleClaims(db).map(({ id }) => ({
      task_id: id,
      code: "stalled",
      reason: `In progress, with nothing recorded for ${IDLE_HOURS} hours or more`,
      fix: tusk("claims release", id),
    })),
    ...findProblem(db, "no_closed_reason"),
  ];
}

export function criteriaGaps({ db }: Project): Finding[] {
  return (["no_criteria", "open_criterion", "no_spec", "manual_spec"] as const).flatMap((code) =>
    findProblem(db, code)
  );
}

export function scoringGaps({ db }: Project): Finding[] {
  return [...findProblem(db, "unsized"), ...findProblem(db, "unscored")];
}
