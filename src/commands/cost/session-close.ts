import { closeSession, closeSessionsOfTask } from "../../core/cost/close-session.ts";
import { measureSession } from "../../core/cost/sessions.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { plural } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import { describeStats, statsOf } from "./render.ts";

export default defineCommand({
  name: "session-close",
  summary: "End a work session and measure it, leaving the task's status alone",
  details: "Line counts default to those of this branch against the default one. A cost that cannot be measured is " +
    "only a warning. With --json: {session_id, task_id, ended_at, duration_seconds, lines_added, lines_removed, " +
    "stats}, or {task_id, sessions_closed} for --task-id. Exits 1 for a session that is unknown or already closed.",
  args: { session: { type: "id", optional: true, help: "The session" } },
  flags: {
    taskId: { type: "id", help: "Instead, end whatever session this task has open, without lines or cost" },
    linesAdded: { type: "integer", min: 0, help: "The lines added" },
    linesRemoved: { type: "integer", min: 0, help: "The lines removed" },
    skipStats: { type: "boolean", help: "Do not measure tokens and cost" },
  },
  example: "tusk session-close 12",
  writes: true,
  output: "text",
  exitCodes: { not_found: 1, refused: 1 },
  async run({ session: id, taskId, linesAdded, linesRemoved, skipStats }, context) {
    const project = await context.project();
    if (id === undefined && taskId !== undefined) {
      const closed = closeSessionsOfTask(project.db, taskId);
      const text = `Closed ${plural(closed, "open session")} of task ${taskId}.`;
      return { json: { task_id: taskId, sessions_closed: closed }, text: () => text };
    }
    if (id === undefined || taskId !== undefined) {
      const byTask = tusk("session-close", "--task-id", "ID");
      const hint = phrase`Run either ${tusk("session-close", "SESSION")} or ${byTask}.`;
      throw new TuskError("refused", "Name a session or a task: one of the two.", { hint });
    }

    const session = await closeSession(project, id, { added: linesAdded, removed: linesRemoved });
    const measurement = skipStats ? null : await measureSession(project, id);
    if (typeof measurement === "string") {
      const cause = measurement === "no_transcript" ? "No transcript was found" : "No request falls within it";
      project.report.warn(`Session ${id} was not measured. ${cause}.`);
    }
    const stats = statsOf(measurement);
    const { task_id, ended_at, duration_seconds, lines_added, lines_removed } = session;
    const heading = `Session ${id} closed after ${duration_seconds ?? "?"}s: +${lines_added} -${lines_removed} lines.`;
    return {
      json: { session_id: id, task_id, ended_at, duration_seconds, lines_added, lines_removed, stats },
      text: () => [heading, ...stats ? describeStats(stats) : []].join("\n"),
    };
  },
});
