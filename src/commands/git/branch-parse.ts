import { requireRepository } from "../../core/git/repository.ts";
import { currentBranch, parseTaskBranch } from "../../core/git/task-branches.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "branch-parse",
  summary: "Print the id of the task that a branch is for",
  details: "Prints {task_id}. Exits 1, with nothing on stdout, for a branch that is not feature/TASK-<id>-<slug>.",
  flags: { branch: { type: "string", placeholder: "NAME", help: "The branch, if not the current one" } },
  example: "tusk branch-parse",
  writes: false,
  output: "json",
  exitCodes: { usage: 1, not_found: 1, refused: 1 },
  async run({ branch }, context) {
    const name = branch ?? await currentBranch(await requireRepository(context.paths.checkout));
    const taskId = name === null ? null : parseTaskBranch(name);
    if (taskId !== null) return { json: { task_id: taskId } };
    const cause = name === null ? "No branch is checked out." : `${JSON.stringify(name)} is not a task branch.`;
    throw new TuskError("not_found", cause, {
      hint: phrase`${tusk("branch", "ID", "SLUG")} makes one: feature/TASK-<id>-<slug>.`,
    });
  },
});
