import { planAutoclose } from "../../backlog/autoclose.ts";
import { expiredTasks } from "../../backlog/scans.ts";
import { allowedValues, type ListKey } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { IDLE_HOURS, idleClaims } from "../../tasks/claims.ts";
import { type Criterion, isOpen, isTyped } from "../../tasks/criteria/criterion.ts";
import { LISTED_FIELD_NAMES, LISTED_FIELDS } from "../../tasks/fields.ts";
import { type Finding, flagEach, isBlank, openTasksWhere } from "./audit-finding.ts";

export function configFitness(project: Project): Finding[] {
  const findings = unlistedValues(project, "status", "statuses", (id) => `tusk task-reopen ${id} --force`);
  for (const field of LISTED_FIELD_NAMES) {
    const key = LISTED_FIELDS[field];
    const fix = (id: number): string => `tusk task-update ${id} --${field.replace("_", "-")} VALUE`;
    findings.push(...unlistedValues(project, field, key, fix));

    const routesWork = field === "domain" || field === "assignee";
    if (!routesWork || allowedValues(project.config, key).length === 0) continue;
    const reason = `No ${field}, though the config lists ${key}`;
    findings.push(...flagEach(openTasksWhere(project.db, `${field} IS NULL`), `no_${field}`, reason, fix));
  }
  return findings;
}

function unlistedValues({ db, config }: Project, column: string, key: ListKey, fix: (id: number) => string): Finding[] {
  const allowed = allowedValues(config, key);
  if (allowed.length === 0) return [];
  const tasks = db.all<{ id: number; value: string }>(
    `SELECT id, ${column} AS value FROM tasks WHERE status IS NOT 'Done' AND ${column} IS NOT NULL`,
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
    ...flagEach(
      expiredTasks(db).map((task) => task.id),
      "expired",
      "Still open past its expiry",
      (id) => (autoclosed.has(id) ? "tusk autoclose" : `tusk task-update ${id} --no-deferred`),
    ),
    ...flagEach(
      openTasksWhere(db, "is_deferred = 1 AND expires_at IS NULL"),
      "never_expires",
      "Deferred with no expiry",
      (id) => `tusk task-update ${id} --deferred`,
    ),
    ...flagEach(
      openTasksWhere(db, isBlank("description")),
      "no_description",
      "No description",
      (id) => `tusk task-update ${id} --description TEXT`,
    ),
    ...flagEach(
      idleClaims(db).map((task) => task.id),
      "stalled",
      `In progress, with nothing recorded for ${IDLE_HOURS} hours or more`,
      (id) => `tusk claims release ${id}`,
    ),
    ...flagEach(
      db.column<number>(`SELECT id FROM tasks WHERE status = 'Done' AND ${isBlank("closed_reason")}`),
      "no_closed_reason",
      "Done with no reason, so velocity leaves it out",
      (id) => `tusk "UPDATE tasks SET closed_reason = 'VALUE' WHERE id = ${id}"`,
    ),
  ];
}

export function criteriaGaps({ db }: Project): Finding[] {
  const findings = flagEach(
    openTasksWhere(db, "id NOT IN (SELECT task_id FROM acceptance_criteria)"),
    "no_criteria",
    "No acceptance criteria",
    (id) => `tusk criteria add ${id} TEXT`,
  );
  const criteria = db.all<Criterion & { is_task_done: number }>(
    `SELECT criterion.*, task.status IS 'Done' AS is_task_done
     FROM acceptance_criteria criterion JOIN tasks task ON task.id = criterion.task_id
     WHERE criterion.is_completed IS NOT 1 AND (task.status IS NOT 'Done' OR task.closed_reason = 'completed')
     ORDER BY criterion.id`,
  );
  for (const criterion of criteria.filter(isOpen)) {
    const { id, task_id } = criterion;
    if (criterion.is_task_done) {
      const reason = `Closed as completed with criterion ${id} open`;
      findings.push({ task_id, code: "open_criterion", reason, fix: `tusk criteria done ${id}` });
    } else if (isTyped(criterion) && !criterion.verification_spec?.trim()) {
      const reason = `Criterion ${id} is of type ${criterion.criterion_type}, but has no check to run`;
      findings.push({ task_id, code: "no_spec", reason, fix: `tusk criteria update ${id} --spec TEXT` });
    }
  }
  return findings;
}

export function scoringGaps({ db }: Project): Finding[] {
  return [
    ...flagEach(
      openTasksWhere(db, "complexity IS NULL"),
      "unsized",
      "No complexity, so it is scored as M",
      (id) => `tusk task-update ${id} --complexity SIZE`,
    ),
    // The formula never gives less than 1.
    ...flagEach(
      openTasksWhere(db, "coalesce(priority_score, 0) = 0"),
      "unscored",
      "Never scored, so it ranks last",
      () => "tusk wsjf",
    ),
  ];
}
