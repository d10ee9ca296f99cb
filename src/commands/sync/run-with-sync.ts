import { hasDatabase } from "../../core/store/open.ts";
import { membershipProblem, syncIfShared } from "../../core/sync/automatic.ts";
import { addressOf, hasFailedSince, isPostgres, pendingCount } from "../../core/sync/state.ts";
import { messageOf } from "../../platform/errors.ts";
import type { Command, Result } from "../command.ts";
import type { Context } from "../context.ts";

/** A remote that was out of reach at the start of a command is tried again at its end only after this long. */
const RETRY_AFTER_MS = 30_000;

/** Runs a command that declares `syncs`, so that the team has its changes before it returns. */
export async function runWithSync(command: Command, input: Record<string, unknown>, context: Context): Promise<Result> {
  const onlyReads = input.dryRun || input.check;
  const project = onlyReads || !hasDatabase(context.paths) ? null : await context.project();
  const address = project && addressOf(project.db);
  if (!command.usesNetwork && !isPostgres(address?.remote ?? "")) context.host.giveUpNetwork?.();
  const problem = project && membershipProblem(project);
  if (problem) context.report.warn(problem);
  if (!address) return await command.run(input, context);

  const startedAt = Date.now();
  if (command.syncs === "around") await syncIfShared(project);
  try {
    return await command.run(input, context);
  } finally {
    try {
      // The command may have closed the project.
      const after = await context.project();
      const isOffline = hasFailedSince(after.db, Math.max(startedAt, Date.now() - RETRY_AFTER_MS));
      if (!isOffline && pendingCount(after.db) > 0) await syncIfShared(after, { skipPull: true });
    } catch (error) {
      // The command's own work is done, and must not seem to have failed.
      context.report.warn(`The changes are not shared yet. ${messageOf(error)}`);
    }
  }
}
