import { selectMany } from "../../../platform/sqlite-bulk.ts";
import { RunningCosts } from "../../cost/running-cost.ts";
import { claimOn } from "../../tasks/claims.ts";
import { criteriaOf } from "../../tasks/criteria/criterion.ts";
import { allHolds } from "../../tasks/holds.ts";
import { isCheckpoint, progressOf } from "../../tasks/progress.ts";
import { NOT_DONE_REASONS, stateOf, taskIs } from "../../tasks/state.ts";
import { workPlaces } from "../task/work-places.ts";
import type { Card, DashboardClaim, DashboardCost } from "./data.ts";
import type { Project } from "../../store/project.ts";

/** What a claim's card shows that the database does not hold. */
export interface ClaimFacts {
  branchOf(taskId: number): string | null;
  costs: RunningCosts;
}

const CARDS_PER_QUERY = 1_000;

const ORDER = `(
  SELECT id, ${stateOf("task")} AS state FROM tasks task WHERE ${taskIs.notShadow("task")}
  ORDER BY ${taskIs.done("task")},
    iif(${taskIs.done("task")}, datetime(coalesce(closed_at, updated_at)), priority_score) DESC,
    iif(${taskIs.done("task")}, -id, id))`;

const TEXT_COLUMNS = [
  "summary",
  "status",
  "priority",
  "complexity",
  "task_type",
  "domain",
  "assignee",
  "closed_reason",
  "closed_at",
];

const DUE_CRITERIA = "acceptance_criteria WHERE task_id = task.id AND is_deferred IS NOT 1";

/** As one JSON text, which is several times quicker to read than the driver's rows. Raw SQL can have stored a blob. */
const CARDS = `
  SELECT json_group_array(json_object(
    'id', task.id, 'priority_score', priority_score + 0, 'parent_id', parent_id + 0,
    ${TEXT_COLUMNS.map((column) => `'${column}', CAST(${column} AS TEXT)`).join(", ")},
    'is_deferred', json(iif(is_deferred = 1, 'true', 'false')),
    'criteria_done', (SELECT count(*) FROM ${DUE_CRITERIA} AND is_completed = 1),
    'criteria_total', (SELECT count(*) FROM ${DUE_CRITERIA}),
    'comment_count', (SELECT count(*) FROM task_comments WHERE task_id = task.id),
    'labels', json((SELECT json_group_array(CAST(label AS TEXT)) FROM task_labels WHERE task_id = task.id))))
  FROM json_each(?) entry CROSS JOIN tasks task ON task.id = entry.value`;

/** It asks git, so it comes before the transaction in which the cards are read. */
export async function claimFacts(project: Project, costs = new RunningCosts()): Promise<ClaimFacts> {
  const hasClaims = project.db.get(`SELECT 1 FROM tasks WHERE ${taskIs.inProgress("tasks")}`) !== undefined;
  const placeOf = hasClaims ? await workPlaces(project) : null;
  return { branchOf: (taskId) => placeOf?.(taskId).branch ?? null, costs };
}

/** Open tasks by score, best first; then done ones, last closed first. They are read a part at a time. */
export function* boardCards(project: Project, cost: DashboardCost, facts: ClaimFacts): Generator<Card> {
  const { db } = project;
  const order = selectMany<{ id: number; state: Card["column"] }>(db, ["id", "state"], ORDER);
  const costs = new Map(cost.by_task.map((sum) => [sum.task_id, sum]));
  const holdsOf = allHolds(db);
  for (let start = 0; start < order.length; start += CARDS_PER_QUERY) {
    const part = order.slice(start, start + CARDS_PER_QUERY);
    const ids = JSON.stringify(part.map(({ id }) => id));
    const cards: Card[] = JSON.parse(db.value<string>(CARDS, ids) ?? "[]");
    const cardsById = new Map(cards.map((card) => [card.id, card]));
    for (const { id, state } of part) {
      const card = cardsById.get(id) as Card;
      card.column = state;
      card.is_dropped = state === "done" && NOT_DONE_REASONS.includes(card.closed_reason ?? "");
      card.holds = state === "done" ? [] : holdsOf(id);
      card.claim = state === "in_progress" ? claimCard(project, id, facts) : null;
      card.cost_dollars = costs.get(id)?.cost_dollars ?? null;
      card.estimated = costs.get(id)?.estimated;
      yield card;
    }
  }
}

function claimCard(project: Project, taskId: number, { branchOf, costs }: ClaimFacts): DashboardClaim | null {
  const { db } = project;
  const claim = claimOn(db, taskId);
  if (!claim) return null;
  const due = criteriaOf(db, taskId).filter((criterion) => !criterion.is_deferred);
  return {
    ...claim,
    branch: branchOf(taskId),
    checkpoint: progressOf(db, taskId).find(isCheckpoint) ?? null,
    criteria: due.map(({ criterion, is_completed }) => ({ criterion, is_completed: is_completed === 1 })),
    ...claim.session_id === null ? { cost_dollars: null } : costs.of(project, claim.session_id),
  };
}
