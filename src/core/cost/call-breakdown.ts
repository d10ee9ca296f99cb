import type { Project } from "../store/project.ts";
import { requireSession, sessionsOf } from "../tasks/sessions.ts";
import { dearestFirst, type Owner, storeBreakdown, type ToolCost } from "./breakdown.ts";
import { storeCriterionCost } from "./criterion-cost.ts";
import { Prices } from "./prices.ts";
import { requireSkillRun } from "./skill-runs.ts";
import { sourceOf, type TimedRow, windowOf } from "./sources.ts";
import { sessionOwner, skillRunOwner } from "./store-usage.ts";
import { Ledger } from "./transcripts/ledger.ts";

export type Subject = "session" | "task" | "skillRun" | "criterion";
export type Breakdown = ToolCost[] | "no_transcript";

/** Stores and returns what each tool cost. Where no call is found, the stored ones are kept. */
export function breakDownCalls(project: Project, subject: Subject, id: number): Breakdown {
  switch (subject) {
    case "criterion":
      return storeCriterionCost(project, id);
    case "skillRun": {
      const run = requireSkillRun(project.db, id);
      return breakDownRow(project, run, skillRunOwner(run));
    }
    case "session": {
      const session = requireSession(project.db, id);
      return breakDownRow(project, session, sessionOwner(session));
    }
    case "task": {
      const parts = sessionsOf(project.db, id).map((session) => breakDownRow(project, session, sessionOwner(session)));
      const found = parts.filter((part) => part !== "no_transcript");
      return found.length === 0 && parts.length > 0 ? "no_transcript" : dearestFirst(found.flat());
    }
  }
}

function breakDownRow(project: Project, row: TimedRow, owner: Owner): Breakdown {
  const window = windowOf(row);
  const { transcripts } = sourceOf(project, row, window);
  if (transcripts.length === 0) return "no_transcript";
  using ledger = new Ledger(transcripts, window, project.report);
  if (!ledger.hasCalls(window)) return [];
  return storeBreakdown(project.db, [owner], ledger.paidCalls(window), new Prices(project.config));
}
