import type { Project } from "../../store/project.ts";
import { requireTask } from "../../tasks/task.ts";
import { BUILT_IN_RULES } from "./built-in.ts";
import { checkFiles } from "./check-files.ts";
import { listRules } from "./rules.ts";
import type { Violation } from "./violation.ts";

export { describeViolation, type Violation } from "./violation.ts";

export interface LintOptions {
  /** The rules that block look at this task alone, so that a flaw in one task stops no work on another. */
  taskId?: number;
  /** Replaces the time limit of each search. */
  timeoutSeconds?: number;
}

/**
 * Checks the built-in rules, then the project's own against the current checkout. With no rules of its own it starts
 * no process. Never call it inside a transaction.
 */
export async function runLint(project: Project, options: LintOptions = {}): Promise<Violation[]> {
  const { taskId, timeoutSeconds } = options;
  if (taskId !== undefined) requireTask(project.db, taskId);
  const builtIn = BUILT_IN_RULES.flatMap(({ name, blocking, find }) => {
    return find(project, taskId).map((finding): Violation => ({ rule: name, blocking, ...finding }));
  });
  return [...builtIn, ...await checkFiles(project, listRules(project.db), timeoutSeconds)];
}
