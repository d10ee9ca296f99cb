// The claim that `tusk start` makes: under a name, and taken back whole if no branch can be made for it.
import { TuskError } from "../../../platform/errors.ts";
import { Database } from "../../../platform/sqlite.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { AgentEnvironment } from "../../config/agent-environment.ts";
import type { Project } from "../../store/project.ts";
import { whileReopening } from "../../store/validation-triggers.ts";
import { endClaimOfAnotherClone } from "../../sync/claims.ts";
import { claimOn, describeClaim } from "../../tasks/claims.ts";
import { bestReadyTask } from "../../tasks/select.ts";
import { openSessionOf, type Session } from "../../tasks/sessions.ts";
import { type StartedTask, startTask } from "./start.ts";
import { changeTask, requireOpenTask, requireTask, type Task } from "../../tasks/task.ts";

export interface ClaimRequest {
  /** Without one, the best ready task is claimed. */
  id?: number;
  /** Without one, the claim is named after the agent's conversation. */
  agent?: string;
  forceSession?: boolean;
  skill?: string;
}

export interface NewClaim {
  started: StartedTask;
  /** Leaves the task as it was before. */
  takeBack(): void;
}

/** Such as `claude:1f0c77aa`. Undefined outside an agent. Codex's ids begin with a time, so the end tells them apart. */
export function conversationName({ sessions: [session] }: AgentEnvironment): string | undefined {
  if (session === undefined) return undefined;
  return `${session.provider}:${session.provider === "codex" ? session.id.slice(-8) : session.id.slice(0, 8)}`;
}

/** Whether someone with another name is at work on the task. An idle claim holds nobody back. */
export function isHeldByAnother(project: Project, taskId: number, agent: string | undefined): boolean {
  const claim = claimOn(project.db, taskId);
  const name = agent ?? conversationName(project.agentEnvironment());
  return Boolean(claim?.agent_name) && claim?.agent_name !== name && !claim?.is_idle;
}

/** Claims the task, even one with no criteria, or resumes the caller's own claim. Null when none is ready. */
export function claimTask(project: Project, request: ClaimRequest): NewClaim | null {
  const { db } = project;
  const agent = request.agent ?? conversationName(project.agentEnvironment());
  return db.write(() => {
    const before = request.id === undefined ? bestReadyTask(project) : requireOpenTask(db, request.id);
    if (!before) return null;
    const { id } = before;
    const session = openSessionOf(db, id);
    const isTakenOver = endClaimOfAnotherClone(db, id, request.forceSession);
    if (!request.forceSession && isHeldByAnother(project, id, agent)) throw heldError(project, id);
    // Whoever has no name takes the claim over as well, rather than working under the holder's.
    if (session && !isTakenOver) db.update("task_sessions", session.id, { agent_name: agent ?? null });
    const lastIds = OWN_ROWS.map((table) => db.value<number>(`SELECT coalesce(max(id), 0) FROM ${table}`) ?? 0);
    const started = startTask(project, { id, agent, skill: request.skill, force: true, isResuming: true });
    return started && { started, takeBack: () => takeBack(db, before, session, lastIds) };
  });
}

/** The tables in which a start adds rows. */
const OWN_ROWS = ["task_sessions", "skill_runs", "task_status_transitions"];

function takeBack(db: Database, before: Task, session: Session | undefined, lastIds: readonly number[]): void {
  whileReopening(db, () => {
    if (requireTask(db, before.id).status === "Done") return;
    changeTask(db, before.id, { status: before.status, started_at: before.started_at });
    OWN_ROWS.forEach((table, at) =>
      db.run(`DELETE FROM ${table} WHERE task_id = ? AND id > ?`, before.id, lastIds[at] ?? 0)
    );
    if (!session) return;
    const { agent_name, ended_at, duration_seconds } = session;
    db.update("task_sessions", session.id, { agent_name, ended_at, duration_seconds });
  });
}

function heldError({ db }: Project, id: number): TuskError {
  const claim = claimOn(db, id);
  return new TuskError("refused", oneLine(`Task ${id} is ${claim ? describeClaim(claim) : "held"}.`), {
    hint: phrase`Pick another task. If its holder is gone, take it over with ${flag("force-session")}.`,
  });
}
