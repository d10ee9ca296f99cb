import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { Project } from "../store/project.ts";
import { whileReopening } from "../store/validation-triggers.ts";
import { rescore } from "./score.ts";
import { endSessions } from "./sessions.ts";
import { changeTask, requireTask, type Task } from "./task.ts";

export interface ReopenedTask {
  task: Task;
  prior_status: string;
  sessions_closed: number;
}

/** Moves a task back to To Do, ending its sessions. Its criteria stay as they are. */
export function reopenTask({ db }: Project, id: number): ReopenedTask {
  return whileReopening(db, () => {
    const { status } = requireTask(db, id);
    if (status === "To Do") {
      throw new TuskError("refused", `Task ${id} is already To Do.`, {
        hint: phrase`Start it with: ${tusk("task-start", id)}`,
      });
    }
    const sessionsClosed = endSessions(db, id);
    changeTask(db, id, { status: "To Do", closed_reason: null, closed_at: null });
    rescore(db, [id]);
    return { task: requireTask(db, id), prior_status: status, sessions_closed: sessionsClosed };
  });
}
