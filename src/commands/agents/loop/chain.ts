import {
  type Chain,
  chainProgress,
  frontierStatus,
  judgeScope,
  readChain,
  readObjectiveChain,
} from "../../../core/agents/loop/chain.ts";
import { TuskError } from "../../../platform/errors.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";
import type { Context } from "../../context.ts";
import { OBJECTIVE_ID } from "../../tasks/objective-id.ts";
import { renderProgress } from "./render-progress.ts";

const SHARED = {
  args: {
    heads: {
      type: "id",
      multiple: true,
      optional: true,
      placeholder: "HEAD",
      help: "The tasks that the chain starts from",
    },
  },
  flags: { objective: { ...OBJECTIVE_ID, help: "In place of heads: this objective's tasks, and no others" } },
  writes: false,
  output: "json",
  exitCodes: { not_found: 1, refused: 1 },
} as const;

const EXITS = "Exits 1 for an unknown head, or for several heads of which no two share a dependent.";

async function chainOf(
  { heads, objective }: { heads: number[]; objective?: number },
  context: Context,
): Promise<Chain> {
  if ((heads.length > 0) === (objective !== undefined)) {
    const problem = heads.length > 0 ? "Give HEAD or --objective, not both." : "tusk chain needs HEAD, or --objective.";
    throw new TuskError("usage", problem, { hint: phrase`As in: ${tusk("chain scope", 42)}` });
  }
  const { db } = await context.project();
  return objective === undefined ? readChain(db, heads) : readObjectiveChain(db, objective);
}

function headIds(chain: Chain): number[] {
  return chain.heads.map((head) => head.id);
}

const scope = defineCommand({
  ...SHARED,
  name: "chain scope",
  summary: "List the head tasks and all that depends on them",
  details: "Follows blocks and contingent links. Prints {head_task_ids, total_tasks, completed, remaining, tasks: " +
    "[{id, summary, description, status, priority, complexity, assignee, depth}]}, by depth, then id. Depth is the " +
    `fewest links from a head. ${EXITS}`,
  example: "tusk chain scope 42",
  async run(input, context) {
    const chain = await chainOf(input, context);
    const { total, done } = chainProgress(chain).totals;
    const counts = { total_tasks: total, completed: done, remaining: total - done };
    return { json: { head_task_ids: headIds(chain), ...counts, tasks: chain.tasks } };
  },
});

const frontier = defineCommand({
  ...SHARED,
  name: "chain frontier",
  summary: "List the tasks of a chain that are ready",
  details: `Prints {head_task_ids, frontier: [{id, summary, priority, complexity}]}, by id. ${EXITS}`,
  example: "tusk chain frontier 42",
  async run(input, context) {
    const chain = await chainOf(input, context);
    return { json: { head_task_ids: headIds(chain), frontier: chain.frontier } };
  },
});

const frontierCheck = defineCommand({
  ...SHARED,
  name: "chain frontier-check",
  summary: "Say whether a chain can go on, and with which tasks",
  details: "Prints {status, frontier}. The status is continue when tasks are ready, complete when all are Done, and " +
    `otherwise stuck. All three exit 0. ${EXITS}`,
  example: "tusk chain frontier-check 42",
  async run(input, context) {
    const chain = await chainOf(input, context);
    return { json: { status: frontierStatus(chain), frontier: chain.frontier } };
  },
});

const validateScope = defineCommand({
  ...SHARED,
  name: "chain validate-scope",
  summary: "Say whether a chain is worth running, and whether its heads are done",
  details: "Prints {scope_type, skip_head_execution}, the first that fits of: no-downstream (false), all-done " +
    `(true), heads-done-only (true), active-chain (false). ${EXITS}`,
  example: "tusk chain validate-scope 42",
  async run(input, context) {
    return { json: judgeScope(await chainOf(input, context)) };
  },
});

const status = defineCommand({
  ...SHARED,
  name: "chain status",
  summary: "Show how far a chain has come",
  details: "Prints {heads, totals: {total, done, in_progress, todo, pct}, in_progress, todo}, where each list holds " +
    `{id, summary}. The text form also says what each task waits for. ${EXITS}`,
  flags: {
    ...SHARED.flags,
    format: { type: "string", choices: ["json", "text"], default: "json", help: "How to print it" },
  },
  example: "tusk chain status 42 --format text",
  async run({ format, ...input }, context) {
    const progress = chainProgress(await chainOf(input, context));
    const { db } = await context.project();
    return { json: progress, text: () => renderProgress(db, progress), format };
  },
});

export default [scope, frontier, frontierCheck, validateScope, status];
