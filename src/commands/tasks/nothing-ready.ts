import type { Reporter } from "../../core/store/project.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import type { Result } from "../command.ts";

/** An empty queue is an outcome that scripts branch on, not a failure. */
export function nothingReady(report: Reporter): Result {
  report.note(phrase`No ready tasks found. See what is open, and what holds it up: ${tusk("status")}`);
  return { exitCode: 1 };
}
