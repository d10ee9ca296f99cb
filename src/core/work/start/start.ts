import { sqlTime } from "../../../platform/clock.ts";
import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { flag, hintLines, phrase, tusk } from "../../../platform/text/phrase.ts";
import { type SkillRun, type StartedSkillRun, startSkillRun } from "../../cost/skill-runs.ts";
import { currentTranscript, rememberedTranscripts, transcriptColumns } from "../../cost/transcripts/agent-session.ts";
import type { Project } from "../../store/project.ts";
import { endClaimOfAnotherClone } from "../../sync/claims.ts";
import { type BriefCriterion, briefCriterion, criteriaOf } from "../../tasks/criteria/criterion.ts";
import { describeHold, type Hold, holdsOn } from "../../tasks/holds.ts";
import { type Progress, progressOf } from "../../tasks/progress.ts";
import { bestReadyTask } from "../../tasks/select.ts";
import { openSessionOf, requireSession } from "../../tasks/sessions.ts";
import { changeTask, requireOpenTask, requireTask, type Task } from "../../tasks/task.ts";
import { strayProgressWarnings, unstartedMentionWarnings } from "./start-warnings.ts";

export interface StartOptions {
  /** Without one, the best ready task is started. */
  id?: number;
  /** Starts a task that has no criteria. */
  force?: boolean;
  agent?: string;
  /** Takes over another agent's session. */
  forceSession?: boolean;
  /** Also opens a run of this skill. */
  skill?: string;
  /** The open session is known to be the caller's own. */
  isResuming?: boolean;
  /** Holds that the caller knows of and needs no warning about. */
  knownHolds?: readonly Hold["block_reason"][];
}

export interface StartedTask {
  task: Task;
  progress: Progress[];
  criteria: BriefCriterion[];
  session_id: number;
  deliverable_check_needed: boolean;
  skill_run: StartedSkillRun | null;
}

/** Picks and claims in one transaction, so that parallel callers get different tasks. Null when none is ready. */
export function startTask(project: Project, options: StartOptions): StartedTask | null {
  const { db, report } = project;
  const warnings: string[] = [];
  const transcript = currentTranscript(project.agentEnvironment());
  const started = db.write(() => {
    const task = options.id === undefined
      ? bestReadyTask(project, { withCriteria: !options.force })
      : requireOpenTask(db, options.id);
    if (!task) return null;
    endClaimOfAnotherClone(db, task.id, options.forceSession);
    const criteria = criteriaOf(db, task.id).map(briefCriterion);
    const progress = progressOf(db, task.id);
    warnings.push(
      ...checkHolds(db, task.id, options),
      ...checkCriteria(task.id, criteria, options),
      ...sharedClaimWarnings(db, task.id, options),
      ...unstartedMentionWarnings(db, task),
      ...strayProgressWarnings(task, progress),
    );

    const sessionId = claimSession(db, task.id, options);
    if (transcript !== undefined) rememberTranscript(db, sessionId, transcript);
    changeTask(db, task.id, { status: "In Progress", started_at: task.started_at ?? sqlTime() });
    return {
      task: requireTask(db, task.id),
      progress,
      criteria,
      session_id: sessionId,
      deliverable_check_needed: criteria.some((criterion) => criterion.is_completed),
      skill_run: options.skill === undefined ? null : resumeOrStartRun(db, options.skill, task.id, transcript),
    };
  });
  for (const warning of warnings) report.warn(warning);
  return started;
}

/** An external blocker refuses. Other holds only warn: whoever names a task has chosen it. */
function checkHolds(db: Database, id: number, { knownHolds = [] }: StartOptions): string[] {
  const holds = holdsOn(db, id);
  const blockers = holds.filter((hold) => hold.block_reason === "external_blocker");
  if (blockers[0]) {
    throw new TuskError("refused", `Task ${id} has an unresolved external blocker.`, {
      details: blockers.map(describeHold),
      hint: phrase`Once it is out of the way: ${tusk("blockers resolve", blockers[0].blocking_id ?? "ID")}`,
    });
  }
  const unexpected = holds.filter((hold) => !knownHolds.includes(hold.block_reason));
  const { open_child: children = [], other = [] } = Object.groupBy(unexpected, ({ block_reason }) => {
    return block_reason === "open_child" ? "open_child" : "other";
  });
  const reasons = children.length > 1
    ? [...other.map(describeHold), `waits for ${children.length} open children`]
    : unexpected.map(describeHold);
  return reasons.map((reason) => `Task ${id} is not ready: ${reason}`);
}

function checkCriteria(id: number, criteria: readonly BriefCriterion[], { force }: StartOptions): string[] {
  if (criteria.some((criterion) => !criterion.is_deferred)) return [];
  const message = `Task ${id} has no acceptance criteria.`;
  if (force) return [message];
  const hint = phrase`Add one with: ${tusk("criteria add", id, "TEXT")}. Or start it as it is, with ${flag("force")}.`;
  throw new TuskError("refused", message, { hint });
}

function resumeOrStartRun(db: Database, skill: string, taskId: number, transcript?: string): StartedSkillRun {
  const sql = "SELECT * FROM skill_runs WHERE task_id = ? AND skill_name = ? AND ended_at IS NULL ORDER BY id DESC";
  const run = db.get<SkillRun>(sql, taskId, skill);
  if (!run) return startSkillRun(db, skill, taskId, transcript);
  db.update("skill_runs", run.id, transcriptColumns([...rememberedTranscripts(run), transcript]));
  return { run_id: run.id, skill_name: run.skill_name, started_at: run.started_at, task_id: taskId };
}

/** A session that is resumed from a new conversation is paid for by both. */
function rememberTranscript(db: Database, sessionId: number, transcript: string): void {
  const earlier = rememberedTranscripts(requireSession(db, sessionId));
  db.update("task_sessions", sessionId, transcriptColumns([...earlier, transcript]));
}

/** A caller with no name may be the holder resuming, so it is let in, and told. */
function sharedClaimWarnings(db: Database, taskId: number, { agent, isResuming }: StartOptions): string[] {
  const session = agent === undefined && !isResuming ? openSessionOf(db, taskId) : undefined;
  if (!session) return [];
  const holder = session.agent_name ? ` by ${session.agent_name}` : "";
  return [`Task ${taskId} has been held${holder} since ${session.started_at} UTC. You are joining that session.`];
}

function claimSession(db: Database, taskId: number, { agent, forceSession }: StartOptions): number {
  const session = openSessionOf(db, taskId);
  if (!session) return db.insert("task_sessions", { task_id: taskId, started_at: sqlTime(), agent_name: agent });
  if (agent === undefined) return session.id;

  if (session.agent_name && session.agent_name !== agent && !forceSession) {
    const message = `Task ${taskId} has been held by ${session.agent_name} since ${session.started_at} UTC.`;
    const hint = hintLines(
      phrase`Pick another task, or take this one over with ${flag("force-session")}.`,
      phrase`If its holder is gone, free it with: ${tusk("claims release", taskId)}`,
    );
    throw new TuskError("refused", message, { hint });
  }
  db.update("task_sessions", session.id, { agent_name: agent });
  return session.id;
}
