import type { Project } from "../store/project.ts";
import { requireSession, sessionsOf } from "../tasks/sessions.ts";
import { bestEffort, namedSource, pastTranscriptsOf, sourceOf, spanOf, windowOf } from "./sources.ts";
import { sessionOwner, storeUsage } from "./store-usage.ts";
import { type Usage, warnOfMissingPrices } from "./totals.ts";
import { Ledger, type ToolErrors } from "./transcripts/ledger.ts";

export type Measurement = Usage | "no_transcript" | "no_requests";

/** Stores a session's totals, context sizes and tool calls. `transcript` replaces the ones that would be looked for. */
export function storeSessionStats(project: Project, sessionId: number, transcript?: string): Measurement {
  const session = requireSession(project.db, sessionId);
  const window = windowOf(session);
  const { transcripts, columns } = transcript === undefined
    ? sourceOf(project, session, window)
    : namedSource(project, transcript, window);
  if (transcripts.length === 0) return "no_transcript";

  using ledger = new Ledger(transcripts, window, project.report);
  const usage = storeUsage(project, sessionOwner(session), ledger, window, columns);
  warnOfMissingPrices(project.report, usage ? [usage] : []);
  return usage ?? "no_requests";
}

/** Measures a session that was just closed. Never throws, and is silent when there is nothing to measure. */
export function measureSession(project: Project, sessionId: number): Promise<Measurement | null> {
  return Promise.resolve(bestEffort(project, `Session ${sessionId}`, () => storeSessionStats(project, sessionId)));
}

/** The tool calls that failed during a task's sessions, by tool, most first. Never throws. */
export function toolErrorsOfTask(project: Project, taskId: number): Promise<ToolErrors[]> {
  const errors = bestEffort(project, `The tool errors of task ${taskId}`, () => {
    const sessions = sessionsOf(project.db, taskId);
    const windows = sessions.map(windowOf);
    const transcripts = sessions.flatMap((session) => pastTranscriptsOf(project, session, windowOf(session)));
    using ledger = new Ledger(transcripts, spanOf(windows), project.report);
    return ledger.toolErrors(windows);
  });
  return Promise.resolve(errors ?? []);
}
