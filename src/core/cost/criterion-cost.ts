import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { Project } from "../store/project.ts";
import { criteriaOf, type Criterion, requireCriterion } from "../tasks/criteria/criterion.ts";
import { sessionsOf } from "../tasks/sessions.ts";
import { type Owner, storeBreakdown, sumOf, type ToolCost } from "./breakdown.ts";
import { Prices, roundDollars } from "./prices.ts";
import { bestEffort, sourceOf, windowOf } from "./sources.ts";
import { rememberedTranscripts, transcriptColumns } from "./transcripts/agent-session.ts";
import { Ledger, type Window } from "./transcripts/ledger.ts";

/**
 * Stores the tool calls that led to a completed criterion, and their sums. Criteria that share its commit are measured
 * with it and split the result. Returns the calls of them all; with none, nothing changes.
 */
export function storeCriterionCost(project: Project, id: number): ToolCost[] | "no_transcript" {
  const { db } = project;
  const criterion = requireCriterion(db, id);
  if (!criterion.is_completed || criterion.completed_at === null) {
    const hint = phrase`Complete it first: ${tusk("criteria done", id)}`;
    throw new TuskError("refused", `Criterion #${id} has not been completed, so it has no cost yet.`, { hint });
  }
  const { sharers, window } = workOn(project, criterion);
  if (!window) return [];
  const sessions = sessionsOf(db, criterion.task_id);
  const { transcripts } = sourceOf(project, transcriptColumns(sessions.flatMap(rememberedTranscripts)), window);
  if (transcripts.length === 0) return "no_transcript";

  using ledger = new Ledger(transcripts, window, project.report);
  if (!ledger.hasCalls(window)) return [];
  const owners = sharers.map((each): Owner => ({ column: "criterion_id", id: each.id, taskId: each.task_id }));
  return db.write(() => {
    const tools = storeBreakdown(db, owners, ledger.paidCalls(window), new Prices(project.config));
    const sum = sumOf(tools);
    const share = {
      // A criterion has no column that could mark an estimate.
      cost_dollars: sum.estimated ? null : sum.total_cost && roundDollars(sum.total_cost / owners.length),
      tokens_in: Math.floor(sum.tokens_in / owners.length),
      tokens_out: Math.floor(sum.tokens_out / owners.length),
    };
    for (const owner of owners) db.update("acceptance_criteria", owner.id, share);
    return tools;
  });
}

/** Measures criteria that were just completed, each commit once. Never throws. */
export function measureCriteria(project: Project, criteria: readonly Criterion[]): void {
  const byCommit = new Map(criteria.map(({ id, task_id, commit_hash }) => [`${task_id} ${commit_hash ?? id}`, id]));
  for (const id of byCommit.values()) bestEffort(project, `Criterion #${id}`, () => storeCriterionCost(project, id));
}

/** From the previous criterion's commit or completion, else the start of the session, to the last sharer's completion. */
function workOn({ db }: Project, criterion: Criterion): { sharers: Criterion[]; window: Window | null } {
  const completed = criteriaOf(db, criterion.task_id)
    .filter((each) => each.is_completed && each.completed_at !== null)
    .sort((a, b) => String(a.completed_at).localeCompare(String(b.completed_at)) || a.id - b.id);
  const shares = (each: Criterion): boolean =>
    each.id === criterion.id || (Boolean(each.commit_hash) && each.commit_hash === criterion.commit_hash);
  const sharers = completed.filter(shares);
  const end = String(sharers.at(-1)?.completed_at);

  const previous = completed[completed.findIndex(shares) - 1];
  const session = sessionsOf(db, criterion.task_id).findLast(({ started_at }) => started_at <= end);
  const start = previous?.committed_at ?? previous?.completed_at ?? session?.started_at;
  return { sharers, window: start === undefined ? null : windowOf({ started_at: start, ended_at: end }) };
}
