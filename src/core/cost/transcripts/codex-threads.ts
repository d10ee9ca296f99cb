import { depthsFrom } from "../../../platform/graph.ts";
import { asObject, type JsonObject } from "../../../platform/text/json.ts";
import { sessionOf } from "./agent-session.ts";
import { asCount, asName } from "./entries.ts";
import { wasWrittenSince } from "./find.ts";
import { transcriptsUnder } from "./folders.ts";
import { jsonLines } from "./json-lines.ts";

/** Lines that a fork copies are written in one burst, and no model answers this soon. */
const BURST_MS = 1_000;

/** The thread that started this one as its subagent, from a rollout's first `session_meta`. */
export function parentThreadOf(meta: JsonObject): string | undefined {
  const spawn = asObject(asObject(asObject(meta.source).subagent).thread_spawn);
  return asName(meta.parent_thread_id) ?? asName(spawn.parent_thread_id);
}

/** The transcripts, then the rollouts of their Codex subagents at any depth that were written since a time. */
export function withCodexSubagents(transcripts: readonly string[], roots: readonly string[], since: number): string[] {
  const threads = transcripts.map(sessionOf).filter(({ provider }) => provider === "codex").map(({ id }) => id);
  if (threads.length === 0) return [...transcripts];
  const recent = roots.flatMap((root) => [...transcriptsUnder(root).filter((path) => wasWrittenSince(path, since))]);
  const subagents = recent.map((path) => ({ path, id: sessionOf(path).id, ancestors: ancestorsOf(path) }));
  const childrenOf = (id: string): string[] => {
    return subagents.filter(({ ancestors }) => ancestors.includes(id)).map((subagent) => subagent.id);
  };
  const reached = depthsFrom(threads, childrenOf);
  const found = subagents.filter(({ id }) => reached.has(id) && !threads.includes(id));
  return [...transcripts, ...found.map(({ path }) => path)];
}

/** A subagent's parent and the thread at the root. Empty for any other rollout, or one that cannot be read. */
function ancestorsOf(path: string): string[] {
  try {
    const [first] = jsonLines(path);
    const meta = asObject(first?.payload);
    const parent = parentThreadOf(meta);
    return parent === undefined ? [] : [parent, asName(meta.session_id) ?? parent];
  } catch {
    return [];
  }
}

/** Tells the history that a forked thread copies from its parent, stamped with the fork's time, from its own. */
export class ForkedHistory {
  readonly #firstOwnOrdinal: number;
  #lastCopiedAt: number;
  #hasEnded: boolean;

  constructor(meta: JsonObject, at: number) {
    this.#firstOwnOrdinal = asCount(meta.subagent_history_start_ordinal);
    this.#lastCopiedAt = at;
    this.#hasEnded = asName(meta.forked_from_id) === undefined;
  }

  /** To be asked of each line in turn. */
  includes(line: JsonObject, at: number): boolean {
    if (this.#firstOwnOrdinal > 0 && typeof line.ordinal === "number") return line.ordinal < this.#firstOwnOrdinal;
    this.#hasEnded ||= at - this.#lastCopiedAt > BURST_MS;
    this.#lastCopiedAt = Math.max(this.#lastCopiedAt, at);
    return !this.#hasEnded;
  }
}
