import { sqlTime } from "../../platform/clock.ts";
import type { Project } from "../store/project.ts";
import { requireSkillRun, type SkillRun } from "./skill-runs.ts";
import { bestEffort, NO_TRANSCRIPT_HINT, sourceOf, windowOf } from "./sources.ts";
import { skillRunOwner, storeUsage } from "./store-usage.ts";
import { NO_TOTALS, warnOfMissingPrices } from "./totals.ts";
import { Ledger } from "./transcripts/ledger.ts";

/** Ends an open run and measures it. One that has already ended is returned unchanged. */
export function finishSkillRun(project: Project, id: number, metadata: string | undefined): SkillRun {
  const { db, report } = project;
  // Ended first, so that no lock is held while transcripts are read, and a failure there leaves it merely unmeasured.
  const wasOpen = db.write(() => {
    if (requireSkillRun(db, id).ended_at !== null) return false;
    const unmeasured = { ...NO_TOTALS, telemetry_status: "no_transcript", user_prompt_count: 0, user_prompt_tokens: 0 };
    return db.update("skill_runs", id, { ended_at: sqlTime(), metadata, ...unmeasured });
  });
  if (wasOpen) bestEffort(project, `Skill run ${id}`, () => measure(project, requireSkillRun(db, id)));
  else report.warn(`Skill run ${id} has already ended. It is left as it is.`);
  return requireSkillRun(db, id);
}

function measure(project: Project, run: SkillRun): void {
  const { db, report } = project;
  const window = windowOf(run);
  const { transcripts, columns } = sourceOf(project, run, window);
  if (transcripts.length === 0) {
    return report.warn(`No transcript was found, so the cost of skill run ${run.id} is unknown. ${NO_TRANSCRIPT_HINT}`);
  }
  using ledger = new Ledger(transcripts, window, report);
  const usage = storeUsage(project, skillRunOwner(run), ledger, window, columns);
  if (usage) return warnOfMissingPrices(report, [usage]);
  db.write(() => db.update("skill_runs", run.id, { telemetry_status: "no_requests" }));
  report.warn(`No request falls within skill run ${run.id}, so its cost is unknown.`);
}
