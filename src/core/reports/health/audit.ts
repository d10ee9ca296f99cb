import type { Project } from "../../store/project.ts";
import { dependencyHealth } from "./audit-dependencies.ts";
import { taskIs } from "../../tasks/state.ts";
import type { Finding } from "../../tasks/problems.ts";
import { sessionGaps } from "./audit-sessions.ts";
import { configFitness, criteriaGaps, scoringGaps, taskHygiene } from "./audit-tasks.ts";
import { countTasks, weeklyVelocity, type WeekVelocity } from "./velocity.ts";

const CHECKS = {
  config_fitness: configFitness,
  task_hygiene: taskHygiene,
  dependency_health: dependencyHealth,
  session_gaps: sessionGaps,
  criteria_gaps: criteriaGaps,
  scoring_gaps: scoringGaps,
} satisfies Record<string, (project: Project) => Finding[]>;

export type Area = keyof typeof CHECKS;

export const AREAS = Object.keys(CHECKS) as Area[];

export type TaskFinding = Omit<Finding, "fix"> & { summary: string; fix: string };

/** Each area's number is how many tasks have a finding in it. */
export interface Audit extends Record<Area, number> {
  findings: Record<Area, TaskFinding[]>;
  velocity: WeekVelocity[];
}

/** Changes nothing, and sees one state of the database throughout. Bakeoff shadows are left out. */
export function auditProject(project: Project): Audit {
  const { db } = project;
  return db.read(() => {
    const tasks = db.all<{ id: number; summary: string }>(
      `SELECT id, summary FROM tasks WHERE ${taskIs.notShadow("tasks")}`,
    );
    const summaries = new Map(tasks.map(({ id, summary }) => [id, summary]));
    const findings = byArea((area) => withSummaries(CHECKS[area](project), summaries));
    return { ...byArea((area) => countTasks(findings[area])), findings, velocity: weeklyVelocity(db) };
  });
}

function withSummaries(findings: readonly Finding[], summaries: ReadonlyMap<number, string>): TaskFinding[] {
  return findings.toSorted((a, b) => a.task_id - b.task_id).flatMap(({ task_id, code, reason, fix }) => {
    const summary = summaries.get(task_id);
    return summary === undefined ? [] : [{ task_id, summary, code, reason, fix: String(fix) }];
  });
}

function byArea<Value>(valueOf: (area: Area) => Value): Record<Area, Value> {
  return Object.fromEntries(AREAS.map((area) => [area, valueOf(area)])) as Record<Area, Value>;
}
