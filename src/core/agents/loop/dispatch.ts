import type { Project } from "../../store/project.ts";
import { readyInOrder } from "../../tasks/select.ts";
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
  /** Deferred work is left alone without it. */
  includeDeferred?: boolean;
  /** The folder for this project's worktrees, where `init --unattended` has let agents write. */
  worktrees?: string;
  /** Passed on to the chain skill. */
  onFailure?: typeof FAILURE_POLICIES[number];
}

/** The tasks that are ready now, best first. One that an open task depends on is run as a chain. */
export function planDispatches(project: Project, options: DispatchOptions): Dispatch[] {
  const { limit, excludeIds, includeDeferred, onFailure } = options;
  const template = agentTemplate(project, options.worktrees);
  const chainFlags = (onFailure ? ` --on-failure ${onFailure}` : "") + (includeDeferred ? " --include-deferred" : "");
  const heads = new Set(project.db.column<number>("SELECT id FROM v_chain_heads"));
  return readyInOrder(project, { excludeIds, activeOnly: !includeDeferred }, limit).map(({ id, summary }) => {
    const skill = heads.has(id) ? "chain" : "tusk";
    return {
      task_id: id,
      summary,
      skill,
      command: skillCommand(template, `${skill} ${id}${skill === "chain" ? chainFlags : ""}`),
    };
  });
}
