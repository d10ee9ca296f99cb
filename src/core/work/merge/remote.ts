import { TuskError } from "../../../platform/errors.ts";
import { remoteRef } from "../../../platform/git-upstream.ts";
import type { Git } from "../../../platform/git.ts";
import { flag, hintLines, phrase } from "../../../platform/text/phrase.ts";
import { relativeRemoteOptions } from "../../git/relative-remotes.ts";
import { branchRef, failureLines, tipOf } from "../../git/revisions.ts";
import { fetchBranch } from "../../git/upstream.ts";
import type { Job } from "./job.ts";

/** The default branch as the remote that a merge pushes to has it. */
export interface Remote {
  /** Empty when there is no remote. */
  name: string;
  /** As last seen, if the remote cannot be reached now. Null if it has no such branch. */
  tip: string | null;
  /** Why nothing can be pushed, as a clause. Null when the remote answered. */
  problem: string | null;
}

/** Fetches the default branch and the task's branches. */
export async function fetchRemote({ git, target, taskId, upstream: { pushRemote: name } }: Job): Promise<Remote> {
  if (name === null) return { name: "", tip: null, problem: `${target} has no remote` };
  const fetched = await fetchBranch(git, name, target, { taskId });
  if (fetched.status === "no_branch") return { name, tip: null, problem: null };
  const tip = await tipOf(git, remoteRef(name, target));
  return { name, tip, problem: fetched.status === "fetched" ? null : `${name} cannot be reached (${fetched.reason})` };
}

/**
 * Pushes one commit as the remote's default branch, never by force. Returns the error if the remote does not take it.
 * There is no time limit, since a pre-push hook may run a whole test suite.
 */
export async function push(job: Job, checkout: Git, { name }: Remote, tip: string): Promise<TuskError | null> {
  const command = ["push", "--quiet", name, `${tip}:${branchRef(job.target)}`];
  const result = await checkout.attempt([...await relativeRemoteOptions(checkout), ...command], {
    env: { GIT_TERMINAL_PROMPT: "0" },
    onHeartbeat: (seconds) => job.project.report.note(`Pushing to ${name}: ${seconds} s`),
  });
  if (result.code === 0) return null;
  return new TuskError(
    "failed",
    `The push to ${name}'s ${job.target} was rejected, so task ${job.taskId} stays open.`,
    {
      details: failureLines(result),
      hint: hintLines(
        phrase`Mend the cause, then run: ${job.retry}`,
        phrase`If ${job.target} takes only pull requests, open one and add: ${flag("pr")} ${flag("pr-number")} N`,
      ),
    },
  );
}
