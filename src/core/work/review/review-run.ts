// The skill run of a review. One that `review begin` opened ends by itself when nothing is left to do.

import { startSkillRun } from "../../cost/skill-runs.ts";
import { currentTranscript } from "../../cost/transcripts/agent-session.ts";
import type { Project } from "../../store/project.ts";
import { type NextStep, nextStep } from "./next-step.ts";
import { passStatus } from "./standing.ts";

const OWN_OPEN_RUN = `
  SELECT id, metadata ->> 'diff_lines' AS diff_lines FROM skill_runs
  WHERE task_id = ? AND ended_at IS NULL AND json_valid(metadata) AND metadata ->> 'opened_by' = 'review begin'`;

interface OwnRun {
  id: number;
  diff_lines: number;
}

/** Returns the id of the run, which a later pass shares with the first. */
export function openReviewRun(project: Project, taskId: number, skill: string, diffLines: number): number {
  const { db } = project;
  const transcript = currentTranscript(project.agentEnvironment());
  return db.write(() => {
    const open = db.get<OwnRun>(OWN_OPEN_RUN, taskId);
    if (open) return open.id;
    const { run_id } = startSkillRun(db, skill, taskId, transcript);
    db.update("skill_runs", run_id, { metadata: JSON.stringify({ opened_by: "review begin", diff_lines: diffLines }) });
    return run_id;
  });
}

/** The next step, once the run has been ended if that is `done`. */
export async function advanceReview(project: Project, taskId: number): Promise<NextStep> {
  const step = nextStep(project, taskId);
  const run = step.next === "done" ? project.db.get<OwnRun>(OWN_OPEN_RUN, taskId) : undefined;
  if (run) {
    const { finishSkillRun } = await import("../../cost/finish-skill-run.ts");
    const passes = passStatus(project, taskId).current_pass;
    finishSkillRun(project, run.id, JSON.stringify({ must_fix_count: 0, passes, diff_lines: run.diff_lines }));
  }
  return step;
}
