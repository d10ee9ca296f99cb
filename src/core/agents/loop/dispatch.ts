import type { Project } from "../../store/project.ts";
import { READY_TASKS } from "../../tasks/state.ts";
import { agentTemplate, type CommandLine, skillCommand } from "./agent.ts";

export const FAILURE_POLICIES = ["skip", "abort"] as const;

/** One task, and the agent to start for it. */
export interface Dispatch {
  task_id: number;
  summary: string;
  skill: "chain" | "tusk";
  command: CommandLine;
}

export interface DispatchOptions {
  limit?: number;
  excludeIds?: readonly number[];
  /** Passed on to the chain skill. */
  onFailure?: typeof FAILURE_POLICIES[number];
}

const DISPATCHES = `
  SELECT id AS task_id, summary,
    CASE WHEN EXISTS (SELECT 1 FROM v_chain_heads head WHERE head.id = ready.id) THEN 'chain' ELSE 'tusk' END AS skill
  FROM ${READY_TASKS} ready
  WHERE id NOT IN (SELECT value FROM json_each(?))
  ORDER BY priority_score DESC, id LIMIT ?`;

const NO_LIMIT = -1;

/** The tasks that are ready now, best first. One that an open task depends on is run as a chain. */
export function planDispatches({ db, config }: Project, options: DispatchOptions): Dispatch[] {
  const { limit = NO_LIMIT, excludeIds = [], onFailure } = options;
  const template = agentTemplate(config);
  return db.all<Omit<Dispatch, "command">>(DISPATCHES, JSON.stringify(excludeIds), limit).map((task) => {
    const policy = task.skill === "chain" && onFailure ? ` --on-failure ${onFailure}` : "";
    return { ...task, command: skillCommand(template, `${task.skill} ${task.task_id}${policy}`) };
  });
}
