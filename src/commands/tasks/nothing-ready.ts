import type { Reporter } from "../../core/store/project.ts";
import type { Task } from "../../core/tasks/task.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import type { Result } from "../command.ts";

/** An empty queue is an outcome that scripts branch on, not a failure. `passedOver` is ready, but has no criteria. */
export function nothingReady(report: Reporter, passedOver?: Task): Result {
  if (passedOver) {
    const add = tusk("criteria add", passedOver.id, "TEXT");
    report.note(phrase`No ready task has acceptance criteria. Add one with ${add}, or start it with ${flag("force")}.`);
  } else report.note(phrase`No ready tasks found. See what is open, and what holds it up: ${tusk("status")}`);
  return { exitCode: 1 };
}
