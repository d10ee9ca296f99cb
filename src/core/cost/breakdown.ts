import { sqlTime } from "../../platform/clock.ts";
import type { Database } from "../../platform/sqlite.ts";
import { type Prices, roundDollars } from "./prices.ts";
import type { PaidCall } from "./transcripts/ledger.ts";

/** The row that tool calls are booked to. */
export interface Owner {
  column: "session_id" | "skill_run_id" | "criterion_id";
  id: number;
  taskId: number | null;
}

export interface ToolCost {
  tool_name: string;
  call_count: number;
  /** Null when a call's model has no price. */
  total_cost: number | null;
  max_cost: number | null;
  tokens_in: number;
  tokens_out: number;
  estimated?: true;
}

/**
 * Replaces the owners' tool calls, and returns what each tool cost in all, dearest first. A call costs its share of
 * its request's uncached input and output. Several owners split each tool's cost evenly and take its calls in turn.
 */
export function storeBreakdown(
  db: Database,
  owners: readonly Owner[],
  calls: Iterable<PaidCall>,
  prices: Prices,
): ToolCost[] {
  return db.write(() => {
    for (const { column, id } of owners) {
      db.run(`DELETE FROM tool_call_events WHERE ${column} = ?`, id);
      db.run(`DELETE FROM tool_call_stats WHERE ${column} = ?`, id);
    }
    const tools = new Map<string, ToolCost>();
    const sequences = new Map<Owner, number>();
    for (const call of calls) {
      const cost = costOf(call, prices);
      const earlier = tools.get(call.name);
      tools.set(call.name, earlier ? combine(earlier, cost) : cost);

      const owner = owners[(earlier?.call_count ?? 0) % owners.length] as Owner;
      const sequence = (sequences.get(owner) ?? 0) + 1;
      sequences.set(owner, sequence);
      insertEvent(db, owner, cost, sequence, call.called_at);
    }
    for (const tool of tools.values()) insertStats(db, owners, tool);
    return dearestFirst([...tools.values()]);
  });
}

/** One entry per tool, dearest first. */
export function dearestFirst(costs: readonly ToolCost[]): ToolCost[] {
  const tools = [...Map.groupBy(costs, (cost) => cost.tool_name).values()].map((same) => same.reduce(combine));
  return tools
    .map((tool) => ({
      ...tool,
      total_cost: tool.total_cost && roundDollars(tool.total_cost),
      max_cost: tool.max_cost && roundDollars(tool.max_cost),
    }))
    .sort((a, b) => (b.total_cost ?? -1) - (a.total_cost ?? -1) || b.call_count - a.call_count);
}

/** All the tools as one. */
export function sumOf(costs: readonly ToolCost[]): ToolCost {
  const nothing = { tool_name: "Total", call_count: 0, total_cost: 0, max_cost: 0, tokens_in: 0, tokens_out: 0 };
  return costs.reduce(combine, nothing);
}

function costOf(call: PaidCall, prices: Prices): ToolCost {
  const dollars = prices.dollarsForTokens(call, ["input", "output"]);
  const share = dollars === null ? null : dollars / call.call_count;
  return {
    tool_name: call.name,
    call_count: 1,
    total_cost: share,
    max_cost: share,
    tokens_in: Math.floor(call.input / call.call_count),
    tokens_out: Math.floor(call.output / call.call_count),
    ...prices.isEstimate(call) && { estimated: true },
  };
}

function combine(a: ToolCost, b: ToolCost): ToolCost {
  return {
    tool_name: a.tool_name,
    call_count: a.call_count + b.call_count,
    total_cost: a.total_cost === null || b.total_cost === null ? null : a.total_cost + b.total_cost,
    max_cost: a.max_cost === null || b.max_cost === null ? null : Math.max(a.max_cost, b.max_cost),
    tokens_in: a.tokens_in + b.tokens_in,
    tokens_out: a.tokens_out + b.tokens_out,
    ...(a.estimated || b.estimated) && { estimated: true },
  };
}

// The dollar columns of these two tables cannot be null. The owner's own null cost says that their 0 means unknown.

function insertEvent(db: Database, owner: Owner, cost: ToolCost, sequence: number, calledAt: number): void {
  // Unlike `run`, `get` builds no result object, which adds up over a long session.
  db.get(
    `INSERT INTO tool_call_events
       (${owner.column}, task_id, tool_name, cost_dollars, tokens_in, tokens_out, call_sequence, called_at)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
    owner.id,
    owner.taskId,
    cost.tool_name,
    cost.total_cost ?? 0,
    cost.tokens_in,
    cost.tokens_out,
    sequence,
    sqlTime(new Date(calledAt)),
  );
}

function insertStats(db: Database, owners: readonly Owner[], tool: ToolCost): void {
  for (const [turn, owner] of owners.entries()) {
    db.insert("tool_call_stats", {
      [owner.column]: owner.id,
      task_id: owner.taskId,
      tool_name: tool.tool_name,
      call_count: Math.floor((tool.call_count + owners.length - 1 - turn) / owners.length),
      total_cost: roundDollars((tool.total_cost ?? 0) / owners.length),
      max_cost: roundDollars(tool.max_cost ?? 0),
      tokens_in: Math.floor(tool.tokens_in / owners.length),
      tokens_out: Math.floor(tool.tokens_out / owners.length),
    });
  }
}
