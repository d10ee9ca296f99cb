import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { lowerCaseWords } from "../../../platform/text/words.ts";
import { resolveCommit } from "../../git/repository.ts";
import { taskBranchPrefix } from "../../git/task-branches.ts";
import { withoutDeferredPrefix } from "../../tasks/deferral.ts";

const LONGEST_SLUG = 40;

/** The name for a task's new branch. A slug that git would not take is refused, with one that it would. */
export async function newBranchName(git: Git, taskId: number, slug: string): Promise<string> {
  const name = taskBranchPrefix(taskId) + slug;
  if (slug !== "" && await git.query(["check-ref-format", `refs/heads/${name}`]) !== null) return unusedName(git, name);
  const suggestion = slug.toLowerCase().match(/[\p{Letter}\p{Number}]+/gu)?.join("-") ?? "add-login";
  throw new TuskError(slug === "" ? "usage" : "invalid", `${JSON.stringify(slug)} cannot be part of a branch name.`, {
    hint: `Use letters, digits and dashes, such as ${suggestion}.`,
  });
}

/** A slug from a task's summary: its first words, as far as they fit. */
export function slugOf(summary: string): string {
  const words = lowerCaseWords(withoutDeferredPrefix(summary)).map((word) => [...word].slice(0, LONGEST_SLUG).join(""));
  const lengthUpTo = (index: number): number => [...words.slice(0, index + 1).join("-")].length;
  return words.slice(0, 20).filter((_, index) => lengthUpTo(index) <= LONGEST_SLUG).join("-") || "work";
}

/** An earlier task with the same id may have left a branch of that name. */
async function unusedName(git: Git, name: string): Promise<string> {
  for (let count = 1;; count++) {
    const candidate = count === 1 ? name : `${name}-${count}`;
    if (await resolveCommit(git, `refs/heads/${candidate}`) === null) return candidate;
  }
}
