import { mayWrite } from "../../../core/store/sql/effects.ts";
import { splitScript, type Statement, type Step } from "../../../core/store/sql/script.ts";
import { SqlSession } from "../../../core/store/sql/session.ts";
import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { shorten } from "../../../platform/text/text.ts";
import type { Context, Host } from "../../context.ts";
import { formatQueryPlan, formatRows } from "./format.ts";
import type { Style } from "./style.ts";

export interface RunOptions {
  style: Style;
  readOnly: boolean;
}

/** What statements and dot commands act on. Dot commands change `style`. */
export interface Workbench {
  readonly session: SqlSession;
  readonly style: Style;
  readonly host: Host;
}

export type Outcome = "continue" | "quit";

/** Runs scripts that are known in full, on one connection, stopping at the first error. */
export async function runScripts(scripts: string[], context: Context, { style, readOnly }: RunOptions): Promise<void> {
  const steps = scripts.flatMap(splitScript);
  const writes = !readOnly && steps.some(mayWrite);
  const session = new SqlSession(await context.project({ writes }), { readOnly, expectsWrites: writes });
  await endSession(session, () => runSteps(steps, { session, style, host: context.host }));
}

export function runScript(script: string, bench: Workbench): Promise<Outcome> {
  return runSteps(splitScript(script), bench);
}

/** Ends the session after `work`, never dropping an open transaction in silence. */
export async function endSession(session: SqlSession, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    throw session.end().rolledBack ? withDetail(error, "The open transaction was rolled back.") : error;
  }
  if (!session.end().rolledBack) return;
  throw new TuskError("invalid", "The transaction was left open, so it was rolled back.", {
    hint: "End it with COMMIT in the same call: a transaction cannot span two.",
  });
}

async function runSteps(steps: Step[], bench: Workbench): Promise<Outcome> {
  for (const [index, step] of steps.entries()) {
    try {
      if (await runStep(step, bench) === "quit") return "quit";
    } catch (error) {
      if (steps.length === 1) throw error;
      throw withDetail(error, `Stopped at statement ${index + 1} of ${steps.length}: ${excerptOf(step)}`);
    }
  }
  return "continue";
}

async function runStep(step: Step, bench: Workbench): Promise<Outcome> {
  if (step.kind === "dot") {
    const { runDotCommand } = await import("./dot-commands.ts");
    return runDotCommand(step.text, bench);
  }
  const result = await bench.session.run(step);
  if (result.rows.length === 0) return "continue";
  bench.host.writeStdout(asksForPlan(step) ? formatQueryPlan(result) : formatRows(result, bench.style));
  return "continue";
}

function asksForPlan({ tokens }: Statement): boolean {
  return tokens[0] === "EXPLAIN" && tokens[1] === "QUERY";
}

function excerptOf({ text }: Step): string {
  return shorten(oneLine(text).replace(/ +/g, " "), 80);
}

function withDetail(thrown: unknown, detail: string): TuskError {
  const { kind, message, hint, details, cause } = asTuskError(thrown);
  return new TuskError(kind, message, { hint, details: [...details, detail], cause });
}
