import { type CostReport, costReport, type Sum } from "../../core/cost/report.ts";
import { plural, shorten } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import { table, type TableColumns } from "../table.ts";
import { dollars } from "./render.ts";

const GROUPINGS = ["task", "skill", "model", "week"] as const;
type Grouping = typeof GROUPINGS[number];

const SUM_COLUMNS: TableColumns<Sum> = {
  Cost: (sum) => dollars(sum.cost_dollars, sum),
  Measured: (sum) => sum.measured,
  Unmeasured: (sum) => sum.unmeasured,
};

export default defineCommand({
  name: "cost",
  summary: "Total the project's cost by task, skill, model and week",
  details: "Adds up the stored sessions and skill runs, counting once what several of them cover. The JSON is " +
    "{cost_dollars, measured, unmeasured, open, cancelled, overlap_dollars, total_cost_dollars, coverage: " +
    "{task_sessions_missing_cost, skill_runs_missing_cost}, by_task, by_skill, by_model, by_week}. " +
    "Any cost but total_cost_dollars is null where no row was measured, and has estimated: true where a model was newer than the prices.",
  flags: {
    by: { type: "string", choices: GROUPINGS, help: "Only this table (the JSON always has all four)" },
    limit: { type: "integer", min: 1, default: 10, help: "The most rows in a table" },
    format: { type: "string", choices: ["json", "text"], help: "The form of the output" },
  },
  example: "tusk cost --by week --format text",
  writes: false,
  output: "auto",
  async run({ by, limit, format }, context) {
    const { db } = await context.project();
    const report = db.read(() => costReport(db));
    return { json: report, format, text: () => describe(report, by === undefined ? GROUPINGS : [by], limit) };
  },
});

function describe(report: CostReport, groupings: readonly Grouping[], limit: number): string {
  if (report.measured + report.unmeasured === 0) return "No sessions or skill runs yet. Begin with: tusk task-start";
  const tableOf = <Row extends Sum>(rows: Row[], before: TableColumns<Row>, after: TableColumns<Row> = {}): string => {
    const shown = table(rows.slice(0, limit), { ...before, ...SUM_COLUMNS, ...after });
    return rows.length <= limit ? shown : `${shown}\n… and ${rows.length - limit} more. --limit shows them.`;
  };
  const tables: Record<Grouping, string> = {
    task: tableOf(report.by_task, { Task: (row) => (row.task_id === null ? "(none)" : `TASK-${row.task_id}`) }, {
      Summary: (row) => shorten(row.summary ?? "", 60),
    }),
    skill: tableOf(report.by_skill, { Skill: (row) => row.skill ?? "(none)" }),
    model: tableOf(report.by_model, { Model: (row) => row.model ?? "(unknown)" }),
    week: tableOf(report.by_week, { "Week of": (row) => row.week ?? "(unknown)" }),
  };
  return [headline(report), ...groupings.map((grouping) => tables[grouping])].join("\n\n");
}

function headline(report: CostReport): string {
  const { cost_dollars: total, measured, unmeasured, open, cancelled, overlap_dollars } = report;
  const rows = plural(measured + unmeasured, "session or skill run", "sessions and skill runs");
  const lines = [`Total: ${dollars(total, report)}, from ${measured} of ${rows}.`];
  if (unmeasured > 0) lines.push(`Unmeasured and left out: ${unmeasured} (${open} open, ${cancelled} cancelled).`);
  if (overlap_dollars > 0) lines.push(`Counted once where they overlap: ${dollars(overlap_dollars)}.`);
  return lines.join("\n");
}
