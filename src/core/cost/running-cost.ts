import type { Project, Reporter } from "../store/project.ts";
import { requireSession, type Session } from "../tasks/sessions.ts";
import { Prices } from "./prices.ts";
import { estimateMark, knownCost } from "./skill-runs.ts";
import { bestEffort, sourceOf, tryWindowOf } from "./sources.ts";
import { sumUsage } from "./totals.ts";
import { rememberedTranscripts } from "./transcripts/agent-session.ts";
import { Ledger } from "./transcripts/ledger.ts";

export interface RunningCost {
  /** Null while it is unknown. */
  cost_dollars: number | null;
  estimated?: true;
}

const SHORTEST_REST_MS = 2_000;
/** A transcript is left alone for this many times as long as it took to read. */
const REST_FACTOR = 50;

/** A line that the agent is still writing is no fault. */
const SILENT: Reporter = { note() {}, warn() {} };

/**
 * What the conversations that joined a session have cost since it began, even after it ended. Nothing is stored.
 * A session with no transcript here has the cost that is on record for it.
 */
export function costSinceStart(project: Project, session: Session): RunningCost {
  const window = tryWindowOf({ started_at: session.started_at, ended_at: null });
  const usage = window && rememberedTranscripts(session).length > 0 &&
    bestEffort({ ...project, report: SILENT }, `Session ${session.id}`, () => {
      using ledger = new Ledger(sourceOf(project, session, window).transcripts, window, SILENT);
      return sumUsage(ledger.requests(window), new Prices(project.config));
    });
  const row = usage ? usage.totals : session;
  return { cost_dollars: knownCost(row), ...estimateMark([row]) };
}

/** `costSinceStart` for a display that asks again and again. */
export class RunningCosts {
  readonly #known = new Map<number, { cost: RunningCost; staleAt: number }>();

  of(project: Project, sessionId: number): RunningCost {
    const startedAt = performance.now();
    const known = this.#known.get(sessionId);
    if (known && startedAt < known.staleAt) return known.cost;
    const cost = costSinceStart(project, requireSession(project.db, sessionId));
    const rest = Math.max(SHORTEST_REST_MS, REST_FACTOR * (performance.now() - startedAt));
    this.#known.set(sessionId, { cost, staleAt: startedAt + rest });
    return cost;
  }
}
