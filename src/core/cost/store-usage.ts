import type { Columns } from "../../platform/sqlite.ts";
import type { Project } from "../store/project.ts";
import { isFromAnotherClone } from "../tasks/shared-ids.ts";
import { type Owner, storeBreakdown } from "./breakdown.ts";
import { Prices } from "./prices.ts";
import { sumUsage, type Usage } from "./totals.ts";
import type { Ledger, Window } from "./transcripts/ledger.ts";

export function sessionOwner(session: { id: number; task_id: number }): Owner {
  return { column: "session_id", id: session.id, taskId: session.task_id };
}

export function skillRunOwner(run: { id: number; task_id: number | null }): Owner {
  return { column: "skill_run_id", id: run.id, taskId: run.task_id };
}

/** Stores the totals and tool calls of a session or a skill run. With no request in the window it changes nothing. */
export function storeUsage(
  { db, config }: Project,
  owner: Owner,
  ledger: Ledger,
  window: Window,
  otherColumns: Columns = {},
): Usage | null {
  // This machine's transcripts say nothing of work that was done in another clone.
  if (isFromAnotherClone(db, owner.column === "session_id" ? "task_sessions" : "skill_runs", owner.id)) return null;
  const prices = new Prices(config);
  const usage = sumUsage(ledger.requests(window), prices);
  if (!usage) return null;
  const columns = { ...usage.totals, ...otherColumns };
  db.write(() => {
    if (owner.column === "session_id") db.update("task_sessions", owner.id, { ...columns, ...usage.context });
    else {
      const { count, tokens } = ledger.prompts(window);
      db.update("skill_runs", owner.id, { ...columns, user_prompt_count: count, user_prompt_tokens: tokens });
    }
    storeBreakdown(db, [owner], ledger.paidCalls(window), prices);
  });
  return usage;
}
