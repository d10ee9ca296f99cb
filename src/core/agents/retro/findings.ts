import { sqlTime } from "../../../platform/clock.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { TableRow } from "../../store/tables/tables.ts";
import { requireTask } from "../../tasks/task.ts";

export type Finding = TableRow<"retro_findings">;

export interface NewFinding {
  skillRunId: number;
  taskId?: number;
  category: string;
  summary: string;
  actionTaken?: string;
}

export interface ThemeOptions {
  /** 0 looks at every finding. */
  windowDays: number;
  minRecurrence: number;
}

export interface Themes {
  window_days: number;
  min_recurrence: number;
  /** All in the window, even those of themes too rare to be listed. */
  total_findings: number;
  themes: { theme: string; count: number }[];
}

export function addFinding(db: Database, finding: NewFinding): Finding {
  const { skillRunId, taskId } = finding;
  const row = {
    skill_run_id: skillRunId,
    task_id: taskId ?? null,
    category: requireText(finding.category, "category").trim(),
    summary: requireText(finding.summary, "summary"),
    action_taken: finding.actionTaken?.trim() || null,
    created_at: sqlTime(),
  };
  return db.write(() => {
    if (!db.get("SELECT 1 FROM skill_runs WHERE id = ?", skillRunId)) {
      throw new TuskError("not_found", `Skill run ${skillRunId} not found.`, {
        hint: phrase`List the runs with: ${tusk("skill-run list")}`,
      });
    }
    if (taskId !== undefined) requireTask(db, taskId);
    return { id: db.insert("retro_findings", row), ...row };
  });
}

/** The categories of recent findings, commonest first. */
export function recurringThemes(db: Database, { windowDays, minRecurrence }: ThemeOptions): Themes {
  const counted = db.all<{ theme: string; count: number }>(
    `SELECT category AS theme, count(*) AS count FROM retro_findings
     WHERE ?1 = 0 OR julianday('now') - julianday(created_at) <= ?1
     GROUP BY category ORDER BY count DESC, theme`,
    windowDays,
  );
  return {
    window_days: windowDays,
    min_recurrence: minRecurrence,
    total_findings: counted.reduce((total, { count }) => total + count, 0),
    themes: counted.filter(({ count }) => count >= minRecurrence),
  };
}
