// What a merge asks of GitHub, through the gh program.
import { TuskError } from "../../../platform/errors.ts";
import { type ProcessResult, runProcess } from "../../../platform/process.ts";
import { phrase } from "../../../platform/text/phrase.ts";
import { failureLines } from "../../git/revisions.ts";
import type { Job } from "./job.ts";

export interface PullRequest {
  number: number;
  state: string;
  headRefName: string;
  headRefOid: string;
  baseRefName?: string;
  mergeCommit: { oid: string } | null;
}

const GH_SECONDS = 300;
const FIELDS = "number,state,headRefName,headRefOid,baseRefName,mergeCommit";

/** By its number or its branch. Null when gh cannot say. */
export async function viewPullRequest(job: Job, name: number | string): Promise<PullRequest | null> {
  const result = await gh(job, ["pr", "view", `${name}`, "--json", FIELDS]);
  try {
    const pull = JSON.parse(result.stdout);
    const isWhole = [pull.state, pull.headRefName].every((field) => typeof field === "string");
    return isWhole && /^[0-9a-f]+$/.test(pull.headRefOid) ? { number: name, ...pull } : null;
  } catch {
    return null;
  }
}

/**
 * Has GitHub squash the pull request, if its head is still `head`. Returns it as it then stands, where gh tells.
 * gh's exit status alone says too little: it can fail after merging, and it succeeds when it only queues.
 */
export async function squashPullRequest(
  job: Job,
  number: number,
  { head, deletesBranch }: { head?: string; deletesBranch: boolean },
): Promise<PullRequest | null> {
  const merge = (...flags: string[]): Promise<ProcessResult> =>
    gh(job, ["pr", "merge", `${number}`, "--squash", ...flags, ...head ? ["--match-head-commit", head] : []]);
  let result = await merge(...deletesBranch ? ["--delete-branch"] : []);
  if (deletesBranch && result.code !== 0 && /merge queue/i.test(result.stderr)) result = await merge();

  const after = await viewPullRequest(job, number);
  if (!(after ? after.state === "MERGED" : result.code === 0 && head === undefined)) {
    const isQueued = result.code === 0;
    const outcome = isQueued ? "is not merged yet" : "could not be merged";
    throw new TuskError("failed", `Pull request ${number} ${outcome}, so task ${job.taskId} stays open.`, {
      details: result.timedOut ? [`gh gave no answer in ${GH_SECONDS} s.`] : failureLines(result),
      hint: phrase`${isQueued ? "Wait for its merge queue" : "Mend the cause"}, then run: ${job.retry}`,
    });
  }
  if (result.code !== 0) {
    const account = `Pull request ${number} is merged, but gh could not tidy up.`;
    job.project.report.warn([account, ...failureLines(result)].join("\n  "));
  }
  return after;
}

function gh(job: Job, args: readonly string[]): Promise<ProcessResult> {
  return runProcess("gh", args, {
    cwd: job.git.cwd,
    env: { GH_PROMPT_DISABLED: "1" },
    timeoutSeconds: GH_SECONDS,
    onHeartbeat: (seconds) => job.project.report.note(`Waiting for gh: ${seconds} s`),
  });
}
