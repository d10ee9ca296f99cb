import { basename, join } from "node:path";
import type { AgentEnvironment, AgentSession, Provider } from "../../config/agent-environment.ts";
import type { TranscriptColumns } from "../../tasks/sessions.ts";
import { entriesOf, isFile, transcriptsUnder } from "./folders.ts";

const ROLLOUT_NAME = /^rollout-(?:\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d-)?(.+)\.jsonl$/;

/** The transcript of the conversation that is running tusk. Undefined outside an agent's shell. */
export function currentTranscript(environment: AgentEnvironment): string | undefined {
  for (const session of environment.sessions) {
    const path = findSession(environment, session);
    if (path !== undefined) return path;
  }
  const [unwritten] = environment.sessions;
  return unwritten && `${unwritten.provider === "codex" ? "rollout-" : ""}${unwritten.id}.jsonl`;
}

/** Where a remembered transcript is now: Codex moves one when it is archived. */
export function relocate(environment: AgentEnvironment, path: string): string | undefined {
  return path !== basename(path) && isFile(path) ? path : findSession(environment, sessionOf(path));
}

/** The conversation that a transcript's name stands for. */
export function sessionOf(path: string): AgentSession {
  const thread = ROLLOUT_NAME.exec(basename(path))?.[1];
  return thread === undefined
    ? { provider: "claude", id: basename(path, ".jsonl") }
    : { provider: "codex", id: thread };
}

export function rememberedTranscripts(row: Pick<TranscriptColumns, "transcript_path">): string[] {
  return row.transcript_path?.split("\n").filter((path) => path !== "") ?? [];
}

/** The columns that remember these transcripts, each conversation once. */
export function transcriptColumns(paths: readonly (string | undefined)[]): TranscriptColumns {
  const byId = new Map(paths.filter((path) => path !== undefined).map((path) => [sessionOf(path).id, path]));
  const distinct = [...byId.values()];
  const provider: Provider | undefined = distinct.map((path) => sessionOf(path).provider).at(-1);
  return { transcript_path: distinct.join("\n") || null, transcript_provider: provider ?? null };
}

function findSession(environment: AgentEnvironment, { provider, id }: AgentSession): string | undefined {
  if (provider === "claude") {
    // The agent may have started anywhere, so the id is looked for in every project's folder.
    return environment.claudeRoots.flatMap(entriesOf).map((folder) => join(folder, `${id}.jsonl`)).find(isFile);
  }
  for (const root of environment.codexRoots) {
    const path = transcriptsUnder(root).find((candidate) => candidate.endsWith(`-${id}.jsonl`));
    if (path !== undefined) return path;
  }
  return undefined;
}
