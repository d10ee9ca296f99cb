import * as z from "zod/mini";
import { requireValid } from "../../../platform/text/validation.ts";
import { finishSkillRun } from "../../cost/finish-skill-run.ts";
import { requireSkillRun, type SkillRun } from "../../cost/skill-runs.ts";
import type { Project } from "../../store/project.ts";
import { addFinding } from "./findings.ts";

const FINDINGS = z.array(
  z.strictObject({ category: z.string(), summary: z.string(), action_taken: z.nullish(z.string()) }),
);

/** Records what a retro found, all or none, and ends its run. A finding that the run already has is not added again. */
export function finishRetro(project: Project, runId: number, findings: unknown): { run: SkillRun; recorded: number } {
  const { db } = project;
  const hint = 'Give a list such as [{"category": "A", "summary": "TEXT", "action_taken": "convention:3"}].';
  const given = requireValid(FINDINGS, findings, "The list of findings", hint);
  db.write(() => {
    const taskId = requireSkillRun(db, runId).task_id ?? undefined;
    for (const { category, summary, action_taken: action } of given) {
      if (db.get("SELECT 1 FROM retro_findings WHERE skill_run_id = ? AND summary = ?", runId, summary)) continue;
      addFinding(db, { skillRunId: runId, taskId, category, summary, actionTaken: action ?? undefined });
    }
  });
  return { run: finishSkillRun(project, runId, undefined), recorded: given.length };
}
