import { parseTime } from "../../platform/clock.ts";
import { messageOf, TuskError } from "../../platform/errors.ts";
import type { Project } from "../store/project.ts";
import type { TranscriptColumns } from "../tasks/sessions.ts";
import { currentTranscript, relocate, rememberedTranscripts, transcriptColumns } from "./transcripts/agent-session.ts";
import { withCodexSubagents } from "./transcripts/codex-threads.ts";
import { projectTranscripts } from "./transcripts/find.ts";
import type { Window } from "./transcripts/ledger.ts";

/** A session or a skill run. */
export interface TimedRow extends TranscriptColumns {
  started_at: string;
  ended_at: string | null;
}

export interface Source {
  /** Empty when none was found. */
  transcripts: string[];
  /** What a row that is measured from them should remember. */
  columns: TranscriptColumns;
}

export const NO_TRANSCRIPT_HINT = "tusk looks under CLAUDE_CONFIG_DIR (~/.claude) and CODEX_HOME (~/.codex).";

/** The conversations that the row remembers; else the one that is running tusk; else all of the project's. */
export function sourceOf(project: Project, row: Pick<TranscriptColumns, "transcript_path">, window: Window): Source {
  const environment = project.agentEnvironment();
  const remembered = rememberedTranscripts(row);
  const named = remembered.length > 0 ? remembered : [currentTranscript(environment) ?? []].flat();
  if (named.length === 0) {
    return { transcripts: projectTranscripts(environment, project.paths, window.from), columns: transcriptColumns([]) };
  }
  const found = named.map((path) => relocate(environment, path));
  const present = found.filter((path) => path !== undefined);
  const transcripts = withCodexSubagents(present, environment.codexRoots, window.from);
  // Codex's subagents are remembered too, which shows that their own sessions overlap this row.
  return { transcripts, columns: transcriptColumns([...named, ...transcripts]) };
}

/** A transcript that the user named. */
export function namedSource(project: Project, path: string, window: Window): Source {
  const transcripts = withCodexSubagents([path], project.agentEnvironment().codexRoots, window.from);
  return { transcripts, columns: transcriptColumns(transcripts) };
}

/** The transcripts of past work, which the conversation now running tusk may have had no part in. */
export function pastTranscriptsOf(project: Project, row: TranscriptColumns, window: Window): string[] {
  const { transcripts } = sourceOf(project, row, window);
  const environment = project.agentEnvironment();
  if (rememberedTranscripts(row).length > 0 || environment.sessions.length === 0) return transcripts;
  return [...transcripts, ...projectTranscripts(environment, project.paths, window.from)];
}

/** Null when a stored time is not a time. */
export function tryWindowOf(row: Pick<TimedRow, "started_at" | "ended_at">): Window | null {
  const from = parseTime(String(row.started_at))?.getTime();
  const to = row.ended_at === null ? Infinity : parseTime(String(row.ended_at))?.getTime();
  return from === undefined || to === undefined ? null : { from, to };
}

export function windowOf(row: Pick<TimedRow, "started_at" | "ended_at">): Window {
  const window = tryWindowOf(row);
  if (window) return window;
  const span = `${JSON.stringify(row.started_at)} to ${JSON.stringify(row.ended_at)}`;
  const hint = "Set started_at and ended_at to UTC times such as 2026-06-01 10:00:00.";
  throw new TuskError("invalid", `The stored times cannot be read: ${span}.`, { hint });
}

/** The smallest window that holds them all. */
export function spanOf(windows: readonly Window[]): Window {
  const widen = (a: Window, b: Window): Window => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) });
  return windows.reduce(widen, { from: Infinity, to: -Infinity });
}

/** Measuring follows work that has succeeded, so its failure is only a warning, and the result null. */
export function bestEffort<Value>(project: Project, subject: string, measure: () => Value): Value | null {
  try {
    return measure();
  } catch (error) {
    project.report.warn(`${subject} could not be measured. ${messageOf(error)}`);
    return null;
  }
}
