import { type Area, AREAS, type Audit, auditProject, type TaskFinding } from "../../../core/reports/health/audit.ts";
import type { WeekVelocity } from "../../../core/reports/health/velocity.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural, shorten } from "../../../platform/text/text.ts";
import { defineCommand } from "../../command.ts";
import { dollars } from "../../cost/render.ts";
import { table } from "../../table.ts";

const TITLES: Record<Area, string> = {
  config_fitness: "Config fitness",
  task_hygiene: "Task hygiene",
  dependency_health: "Dependency health",
  session_gaps: "Session gaps",
  criteria_gaps: "Criteria gaps",
  scoring_gaps: "Scoring gaps",
};

export default defineCommand({
  name: "audit",
  summary: "Check the health of the tasks, and show eight weeks of velocity",
  details: `Changes nothing, and exits 0 whatever it finds. The JSON has six numbers, ${AREAS.join(", ")}: ` +
    "each counts the tasks concerned. Under the same names, findings lists {task_id, summary, code, reason, fix}; " +
    "fix is a command, in which TEXT, VALUE and SIZE are yours to fill in. velocity lists " +
    "{week, task_count, measured, avg_cost}, newest first; avg_cost is null where no task was measured.",
  flags: {
    limit: { type: "integer", min: 1, default: 10, help: "The most tasks shown in an area (the JSON has all)" },
    format: { type: "string", choices: ["json", "text"], help: "The form of the output" },
  },
  example: "tusk audit --format text --limit 3",
  writes: false,
  output: "auto",
  async run({ limit, format }, context) {
    const audit = auditProject(await context.project());
    return { json: audit, format, text: () => describe(audit, limit) };
  },
});

function describe(audit: Audit, limit: number): string {
  const counts = table(AREAS, {
    Area: (area) => TITLES[area],
    "To look at": (area) => (audit[area] === 0 ? "none" : plural(audit[area], "task")),
  });
  const areas = AREAS.filter((area) => audit[area] > 0).map((area) => describeArea(area, audit.findings[area], limit));
  return [counts, ...areas, describeVelocity(audit.velocity)].join("\n\n");
}

function describeArea(area: Area, findings: readonly TaskFinding[], limit: number): string {
  const tasks = [...Map.groupBy(findings, (finding) => finding.task_id)];
  const lines = tasks.slice(0, limit).flatMap(([id, problems]) => [
    `  TASK-${id}  ${shorten(oneLine(problems[0]?.summary ?? ""), 66)}`,
    ...problems.flatMap(({ reason, fix }) => [`    ${oneLine(reason)}`, `      ${fix}`]),
  ]);
  if (tasks.length > limit) lines.push(`  … and ${tasks.length - limit} more. --limit shows them.`);
  return [TITLES[area], ...lines].join("\n");
}

function describeVelocity(weeks: readonly WeekVelocity[]): string {
  return table(weeks, {
    "Week of": (week) => week.week,
    Completed: (week) => week.task_count,
    Measured: (week) => week.measured,
    "Cost per task": (week) => (week.task_count === 0 ? null : dollars(week.avg_cost, week)),
  });
}
