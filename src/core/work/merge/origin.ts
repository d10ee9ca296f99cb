import { TuskError } from "../../../platform/errors.ts";
import type { Git } from "../../../platform/git.ts";
import { flag, hintLines, phrase } from "../../../platform/text/phrase.ts";
import { fetchBranch } from "../../git/default-branch.ts";
import { originOptions } from "../../git/relative-origin.ts";
import type { Job } from "./job.ts";
import { branchRef, failureLines, tipOf } from "./revisions.ts";

/** The default branch as origin has it. */
export interface Origin {
  /** As last seen, if origin cannot be reached now. Null if it has no such branch. */
  tip: string | null;
  /** Why nothing can be pushed, as a clause. Null when origin answered. */
  problem: string | null;
}

export function trackingRef({ target }: Job): string {
  return `refs/remotes/origin/${target}`;
}

export async function fetchOrigin(job: Job): Promise<Origin> {
  const { git, target } = job;
  const remotes = (await git.output(["remote"])).split("\n");
  if (!remotes.includes("origin")) return { tip: null, problem: "there is no remote named origin" };
  const fetched = await fetchBranch(git, target);
  if (fetched.status === "no_branch") return { tip: null, problem: null };
  const tip = await tipOf(git, trackingRef(job));
  if (fetched.status === "fetched") return { tip, problem: null };
  return { tip, problem: `origin cannot be reached${fetched.status === "unreachable" ? ` (${fetched.reason})` : ""}` };
}

/**
 * Pushes one commit as origin's default branch, never by force. Returns the error if origin does not take it.
 * There is no time limit, since a pre-push hook may run a whole test suite.
 */
export async function push(job: Job, checkout: Git, tip: string): Promise<TuskError | null> {
  const command = ["push", "--quiet", "origin", `${tip}:${branchRef(job.target)}`];
  const result = await checkout.attempt([...await originOptions(checkout), ...command], {
    env: { GIT_TERMINAL_PROMPT: "0" },
    onHeartbeat: (seconds) => job.project.report.note(`Pushing to origin: ${seconds} s`),
  });
  if (result.code === 0) return null;
  return new TuskError("failed", `The push to origin's ${job.target} was rejected, so task ${job.taskId} stays open.`, {
    details: failureLines(result),
    hint: hintLines(
      phrase`Mend the cause, then run: ${job.retry}`,
      phrase`If ${job.target} takes only pull requests, open one and add: ${flag("pr")} ${flag("pr-number")} N`,
    ),
  });
}
