import autoclose from "../../backlog/autoclose.ts";
import { applyAutoclose, autocloseGroups, planAutoclose } from "../../../core/backlog/autoclose.ts";
import { expiredTasks, unassignedTasks, unsizedTasks } from "../../../core/backlog/scans.ts";
import { runLint } from "../../../core/checks/lint/lint.ts";
import { summarizeViolations } from "../../../core/checks/lint/violation.ts";
import { scanDuplicates } from "../../../core/search/duplicates/scan.ts";
import type { Project } from "../../../core/store/project.ts";
import type { Result } from "../../command.ts";
import { Context } from "../../context.ts";
import { execute } from "../../execute.ts";

/** What `groom` is in the Python tusk: `autoclose`, `backlog-scan` and `lint`, in that order. */
export async function groomPipeline(context: Context, { dryRun }: { dryRun: boolean }): Promise<Result> {
  // The caller has opened the project only to read its config.
  context.close();
  await context.project({ writes: !dryRun });
  // Run under autoclose's declaration, so that it syncs as that does.
  const run = async (): Promise<Result> => closeAndScan(await context.project(), { dryRun });
  return await execute({ ...autoclose, run }, { dryRun }, context);
}

async function closeAndScan(project: Project, { dryRun }: { dryRun: boolean }): Promise<Result> {
  const { db } = project;
  const plan = dryRun ? planAutoclose(db) : applyAutoclose(project);
  const scans = db.read(() => ({
    expired: expiredTasks(db),
    duplicates: scanDuplicates(project, { status: "To Do" }),
    unassigned: unassignedTasks(db),
    unsized: unsizedTasks(db),
  }));
  const violations = await runLint(project);
  const total = plan.expired.length + plan.moot.length;
  return {
    json: {
      dry_run: dryRun,
      ...scans,
      autoclose_candidates: { applied: !dryRun, ...autocloseGroups(plan), total },
      lint: {
        exit_code: Number(violations.some(({ blocking }) => blocking)),
        summary: summarizeViolations(violations),
      },
    },
  };
}
