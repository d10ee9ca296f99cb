import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { taskBranchPrefix } from "../../git/task-branches.ts";

/** The name for a task's new branch. A slug that git would not take is refused, with one that it would. */
export async function newBranchName(git: Git, taskId: number, slug: string): Promise<string> {
  const name = taskBranchPrefix(taskId) + slug;
  if (slug !== "" && await git.query(["check-ref-format", `refs/heads/${name}`]) !== null) return name;
  const suggestion = slug.toLowerCase().match(/[\p{Letter}\p{Number}]+/gu)?.join("-") ?? "add-login";
  throw new TuskError(slug === "" ? "usage" : "invalid", `${JSON.stringify(slug)} cannot be part of a branch name.`, {
    hint: `Use letters, digits and dashes, such as ${suggestion}.`,
  });
}
