import { TuskError } from "../../../platform/errors.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import type { CloseReason, GitHub } from "../../../platform/github/client.ts";
import { GitHubError } from "../../../platform/github/failure.ts";
import { type IssueLocation, issueUrl, repositoryName } from "../../../platform/github/references.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { requireText } from "../../../platform/text/text.ts";
import { requireIssue } from "./fetch.ts";

interface Updated {
  repo: string;
  number: number;
  url: string;
}

/** What a person must do in the browser if a step fails. */
interface ByHand {
  instruction: string;
  paste?: string;
}

export async function commentOnIssue(
  github: GitHub,
  target: IssueLocation,
  body: string,
): Promise<Updated & { comment_url: string | null }> {
  requireText(body, "comment");
  const byHand = { instruction: "Add this comment", paste: body };
  const { location } = await orByHand(github, target, byHand, () => requireIssue(github, target), "read");
  const comment = await orByHand(github, location, byHand, () => github.createComment(location, body));
  return { ...updated(github, location), comment_url: comment.url };
}

/** Closes first and comments second, so that running it again after a failure never repeats the comment. */
export async function closeIssue(
  github: GitHub,
  target: IssueLocation,
  { comment, reason }: { comment: string | undefined; reason: CloseReason },
): Promise<Updated & { state: "closed"; already_closed: boolean; comment_url: string | null }> {
  if (comment !== undefined) requireText(comment, "comment");
  const closing = `Close it as ${reason.replace("_", " ")}`;
  const byHand = { instruction: comment === undefined ? closing : `${closing} with this comment`, paste: comment };
  const { location, state } = await orByHand(github, target, byHand, () => requireIssue(github, target), "read");
  const wasClosed = state === "closed";
  if (!wasClosed) await orByHand(github, location, byHand, () => github.closeIssue(location, reason));

  const commentOnly = { instruction: "The issue is closed. Add this comment", paste: comment };
  const posted = comment === undefined
    ? undefined
    : await orByHand(github, location, commentOnly, () => github.createComment(location, comment));
  return { ...updated(github, location), state: "closed", already_closed: wasClosed, comment_url: posted?.url ?? null };
}

/** `labeled` is false when the repository has no such label: adding it would create one. */
export async function labelIssue(
  github: GitHub,
  target: IssueLocation,
  name: string,
): Promise<Updated & { label: string; labeled: boolean }> {
  requireText(name, "label");
  const byHand = { instruction: `Add the label ${JSON.stringify(name)}` };
  const { location, labels } = await orByHand(github, target, byHand, () => requireIssue(github, target), "read");
  const label = findChoice(name, await orByHand(github, location, byHand, () => github.listLabels(location), "read"));
  if (label !== undefined && !labels.includes(label)) {
    await orByHand(github, location, byHand, () => github.addLabel(location, label));
  }
  return { ...updated(github, location), label: label ?? name, labeled: label !== undefined };
}

function updated(github: GitHub, location: IssueLocation): Updated {
  return { repo: repositoryName(location), number: location.number, url: issueUrl(location, github.address) };
}

async function orByHand<T>(
  github: GitHub,
  location: IssueLocation,
  { instruction, paste }: ByHand,
  request: () => Promise<T>,
  kind: "read" | "write" = "write",
): Promise<T> {
  try {
    return await request();
  } catch (error) {
    if (!(error instanceof GitHubError)) throw error;
    const doubt = kind === "write" && error.uncertain
      ? ["It may have gone through, so look before you repeat it."]
      : [];
    const where = `${instruction} at ${issueUrl(location, github.address)}`;
    const details = [...doubt, where, ...paste === undefined ? [] : splitLines(paste)];
    throw new TuskError("failed", error.message, { details, hint: error.hint, cause: error });
  }
}
