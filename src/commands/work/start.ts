import { conventionsForTask } from "../../core/agents/knowledge/conventions.ts";
import { chooseTestCommands } from "../../core/checks/tests/choose-command.ts";
import { checkDeliverables } from "../../core/reports/task/deliverables.ts";
import type { Project } from "../../core/store/project.ts";
import { asOneWinner } from "../../core/sync/automatic.ts";
import { commentsOf } from "../../core/tasks/comments.ts";
import { contextItemsOf } from "../../core/tasks/context-items.ts";
import { findTask } from "../../core/tasks/task.ts";
import { findWorkspace } from "../../core/work/branch/workspaces.ts";
import { claimTask, isHeldByAnother } from "../../core/work/start/claim.ts";
import { withoutEmpty } from "../../platform/text/json.ts";
import { defineCommand } from "../command.ts";
import { currentTaskId } from "../current-task.ts";
import type { Context } from "../context.ts";
import { prepareWorkplace, type Workplace } from "../../core/work/start/workplace.ts";
import type { StartedTask } from "../../core/work/start/start.ts";
import { nothingReady } from "../tasks/nothing-ready.ts";
import { worktreeRoot } from "./branch/worktree-root.ts";
import { type Briefing, startedLines } from "./render-start.ts";

export default defineCommand({
  name: "start",
  summary: "Claim a task and switch to its branch",
  details: "Without an id it resumes the task of the current branch, or else takes the best ready one. Running it " +
    "again resumes. Prints task-start's keys, and {branch, workspace_path, base_branch, test_command, review_mode, " +
    "merge_mode, context, conventions, comments, deliverables}, less the empty ones. If the branch cannot be made, " +
    "the claim is taken back. Exits 1 when no task is ready, and 2 when the task is unknown, Done, has an open " +
    "blocker, or is held by another live conversation.",
  args: { id: { type: "id", optional: true, help: "The task" } },
  flags: {
    worktree: { type: "boolean", help: "Give it a checkout of its own" },
    agent: { type: "string", placeholder: "NAME", help: "Who holds it (default: TUSK_AGENT, else the conversation)" },
    skill: { type: "string", placeholder: "NAME", help: "Also open a run of this skill, to measure its cost" },
    forceSession: { type: "boolean", help: "Take over another conversation's claim" },
  },
  example: "tusk start 42 --worktree",
  writes: true,
  syncs: "itself",
  output: "auto",
  async run({ id, worktree, agent: given, ...options }, context) {
    const agent = given || context.env("TUSK_AGENT");
    const project = await context.project();
    const request = { ...options, agent, id: id ?? await taskToResume(context, agent, worktree) };
    const claim = await asOneWinner(project, (each) => claimTask(each, request));
    if (!claim) return nothingReady(context.report);

    const { started } = claim;
    const place = await prepareWorkplace(project, started.task, {
      worktree,
      worktreeRoot: () => worktreeRoot(undefined, context),
    })
      .catch((error) => {
        claim.takeBack();
        throw error;
      });
    const briefing = await briefingFor(project, started, place);
    // task-start's lists stay even when empty, for programs that move over from it.
    const json = { progress: [], criteria: [], skill_run: null, ...withoutEmpty(briefing) as object };
    return { json, view: (width) => startedLines(briefing, project.paths.checkout, width) };
  },
});

/** The open task whose branch this is. With `--worktree`, someone else's is passed over, since it is not disturbed. */
async function taskToResume(
  context: Context,
  agent: string | undefined,
  worktree: boolean,
): Promise<number | undefined> {
  const project = await context.project();
  const task = findTask(project.db, await currentTaskId(context) ?? 0);
  if (!task || task.status === "Done") return undefined;
  const isItsWorktree = findWorkspace(project.db, task.id) !== undefined;
  return worktree && (!isItsWorktree || isHeldByAnother(project, task.id, agent)) ? undefined : task.id;
}

async function briefingFor(project: Project, started: StartedTask, place: Workplace): Promise<Briefing> {
  const { db, config, paths } = project;
  const { task } = started;
  const there = { ...project, paths: { ...paths, checkout: place.workspace_path } };
  const { recommendation, files, default_branch_commits } = await checkDeliverables(there, task.id);
  return {
    ...started,
    ...place,
    test_command: chooseTestCommands(config, { domain: task.domain }).commands[0]?.command ?? null,
    review_mode: config.review?.mode ?? "ai_only",
    merge_mode: config.merge?.mode ?? "local",
    context: contextItemsOf(db, task.id, { status: "active" }).map(({ id, item_type, content }) => ({
      id,
      item_type,
      content,
    })),
    conventions: conventionsForTask(db, task).map(({ text }) => text),
    comments: commentsOf(db, task.id).map(({ author, body, created_at }) => ({ author, body, created_at })),
    deliverables: { recommendation, files, default_branch_commits },
  };
}
