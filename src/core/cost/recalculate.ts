import { TuskError } from "../../platform/errors.ts";
import type { Project } from "../store/project.ts";
import type { Session } from "../tasks/sessions.ts";
import type { Owner } from "./breakdown.ts";
import type { SkillRun } from "./skill-runs.ts";
import { NO_TRANSCRIPT_HINT, pastTranscriptsOf, spanOf, type TimedRow, tryWindowOf } from "./sources.ts";
import { sessionOwner, skillRunOwner, storeUsage } from "./store-usage.ts";
import { type Usage, warnOfMissingPrices } from "./totals.ts";
import { projectTranscripts } from "./transcripts/find.ts";
import { Ledger, type Window } from "./transcripts/ledger.ts";

export interface Recalculation {
  sessions_updated: number;
  sessions_kept: number;
  skill_runs_updated: number;
}

interface Job {
  row: TimedRow;
  owner: Owner;
  window: Window;
}

/** Measures every session again, and each skill run that lacked a price. A row with no request keeps its values. */
export function recalculate(project: Project): Recalculation {
  const { db, report } = project;
  const sessions = db.all<Session>("SELECT * FROM task_sessions ORDER BY id");
  const runs = db.all<SkillRun>(
    "SELECT * FROM skill_runs WHERE telemetry_status IN ('unpriced_model', 'estimated') ORDER BY id",
  );
  const jobs = [
    ...sessions.flatMap((session) => jobFor(project, session, sessionOwner(session))),
    ...runs.flatMap((run) => jobFor(project, run, skillRunOwner(run))),
  ];

  const updated: Owner[] = [];
  const usages: Usage[] = [];
  let hasTranscripts = false;
  // Rows of the same conversations share one reading of them.
  for (const group of Map.groupBy(jobs, (job) => job.row.transcript_path).values()) {
    const span = spanOf(group.map((job) => job.window));
    const transcripts = pastTranscriptsOf(project, (group[0] as Job).row, span);
    if (transcripts.length === 0) continue;
    hasTranscripts = true;
    using ledger = new Ledger(transcripts, span, report);
    for (const { owner, window } of group) {
      const usage = storeUsage(project, owner, ledger, window);
      if (!usage) continue;
      updated.push(owner);
      usages.push(usage);
    }
  }
  if (!hasTranscripts && projectTranscripts(project.agentEnvironment(), project.paths, 0).length === 0) {
    throw new TuskError("not_found", "No transcripts were found for this project.", { hint: NO_TRANSCRIPT_HINT });
  }

  warnOfMissingPrices(report, usages);
  const sessionsUpdated = updated.filter((owner) => owner.column === "session_id").length;
  return {
    sessions_updated: sessionsUpdated,
    sessions_kept: sessions.length - sessionsUpdated,
    skill_runs_updated: updated.length - sessionsUpdated,
  };
}

function jobFor({ report }: Project, row: TimedRow, owner: Owner): Job[] {
  const window = tryWindowOf(row);
  if (window) return [{ row, owner, window }];
  const subject = owner.column === "session_id" ? "Session" : "Skill run";
  report.warn(`${subject} ${owner.id} is left as it is: its started_at or ended_at is not a time.`);
  return [];
}
