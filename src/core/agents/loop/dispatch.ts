import type { Project } from "../../store/project.ts";
import { filterCondition } from "../../tasks/list.ts";
import { readyInOrder } from "../../tasks/select.ts";
import { requireTask } from "../../tasks/task.ts";
import { agentTemplate, type CommandLine, skillCommand } from "./agent.ts";

export const FAILURE_POLICIES = ["skip", "abort"] as const;

/** One task, and the agent to start for it. */
export interface Dispatch {
  task_id: number;
  summary: string;
  skill: "chain" | "tusk";
  command: CommandLine;
}

/** Which part of the backlog to work on. A task must pass all that are given. */
export interface Narrowing {
  label?: readonly string[];
  /** The tasks under this one, at any depth: its children are not ready before theirs are done. */
  parent?: number;
  objective?: number;
}

export interface DispatchOptions extends Narrowing {
  /** Gives every task the tusk skill. */
  withoutChains?: boolean;
  limit?: number;
  excludeIds?: readonly number[];
  /** Deferred work is left alone without it. */
  includeDeferred?: boolean;
  /** The folder for this project's worktrees, where `init --unattended` has let agents write. */
  worktrees?: string;
  /** Passed on to the chain skill. */
  onFailure?: typeof FAILURE_POLICIES[number];
}

/** UNION ends the walk on a cycle that raw SQL has made. */
const IS_UNDER = `tasks.id IN (
  WITH RECURSIVE part (id) AS (
    SELECT id FROM tasks WHERE parent_id = ? UNION SELECT child.id FROM part JOIN tasks child ON child.parent_id = part.id)
  SELECT id FROM part)`;

/** The tasks that are ready now, best first. One that an open task depends on is run as a chain. */
export function planDispatches(project: Project, options: DispatchOptions): Dispatch[] {
  const { limit, excludeIds, includeDeferred, onFailure } = options;
  const template = agentTemplate(project, options.worktrees);
  const chainFlags = (onFailure ? ` --on-failure ${onFailure}` : "") + (includeDeferred ? " --include-deferred" : "");
  const onlyIds = narrowedIds(project, options);
  // A chain would go on to tasks outside the part that was asked for.
  const heads = new Set(
    options.withoutChains || onlyIds ? [] : project.db.column<number>("SELECT id FROM v_chain_heads"),
  );
  return readyInOrder(project, { excludeIds, onlyIds, activeOnly: !includeDeferred }, limit).map(({ id, summary }) => {
    const skill = heads.has(id) ? "chain" : "tusk";
    return {
      task_id: id,
      summary,
      skill,
      command: skillCommand(template, `${skill} ${id}${skill === "chain" ? chainFlags : ""}`),
    };
  });
}

/** Undefined when nothing narrows the work. */
function narrowedIds(project: Project, { label = [], parent, objective }: Narrowing): number[] | undefined {
  if (label.length === 0 && parent === undefined && objective === undefined) return undefined;
  const { db } = project;
  const { sql, values } = filterCondition(project, { label, objective });
  if (parent === undefined) return db.column<number>(`SELECT id FROM tasks WHERE ${sql}`, ...values);
  return db.column<number>(`SELECT id FROM tasks WHERE ${sql} AND ${IS_UNDER}`, ...values, requireTask(db, parent).id);
}
