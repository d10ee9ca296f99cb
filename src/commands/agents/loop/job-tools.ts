import type { JobTools } from "../../../core/agents/loop/job.ts";
import { listWorkspaces } from "../../../core/work/branch/workspaces.ts";
import { repositoryJob } from "../../../core/work/merge/job.ts";
import { removeLeftover } from "../../../core/work/merge/reconcile.ts";
import { claimTask, type NewClaim } from "../../../core/work/start/claim.ts";
import { prepareWorkplace } from "../../../core/work/start/workplace.ts";
import { tusk } from "../../../platform/text/phrase.ts";
import { Context } from "../../context.ts";
import { worktreeRoot } from "../../work/branch/worktree-root.ts";

/**
 * These name the conversation that runs the loop, if one does. Neither a claim nor an agent may take it for its own,
 * or its cost would be counted for every task.
 */
const CONVERSATION_VARIABLES = ["CLAUDE_CODE_SESSION_ID", "CODEX_THREAD_ID"];

/** Joins `loop --jobs` to the claims and worktrees of `tusk start`. `write` takes what they have to say. */
export function jobTools(context: Context, write: (text: string) => void): JobTools {
  const { host, paths } = context;
  const root = worktreeRoot(undefined, context);
  const env = {
    ...Object.fromEntries(CONVERSATION_VARIABLES.map((name) => [name, ""])),
    // A relative path would mean another place in a worktree.
    ...context.env("TUSK_PROJECT") && { TUSK_PROJECT: paths.root },
    ...context.env("TUSK_DB") && { TUSK_DB: paths.database },
    TUSK_WORKTREE_ROOT: root,
  } as Record<string, string>;
  const stepHost = Object.create(host, {
    env: { value: (name: string) => env[name] ?? host.env(name) },
    writeStderr: { value: write },
  });
  return {
    env,
    async withProject(use, { writes } = { writes: true }) {
      using step = new Context(stepHost, { writes, commandLine: "tusk loop --jobs" });
      return await use(await step.project());
    },
    claim(project, id, agent) {
      // The agent is told the same when it resumes the claim.
      const quiet = { ...project, report: { note() {}, warn() {} } };
      return (claimTask(quiet, { id, agent }) as NewClaim).started.session_id;
    },
    makeWorktree: (project, task) => prepareWorkplace(project, task, { worktree: true, worktreeRoot: () => root }),
    async removeWorktree(project, taskId) {
      const workspace = (await listWorkspaces(project)).find(({ task_id }) => task_id === taskId);
      if (!workspace) return null;
      const job = await repositoryJob(project, {
        cwd: host.startingCwd ?? host.cwd,
        retry: tusk("task-worktree reconcile"),
      });
      const { ok, errors } = await removeLeftover(job, workspace);
      return ok ? null : errors.join("; ");
    },
  };
}
