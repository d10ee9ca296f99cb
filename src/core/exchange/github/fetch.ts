import { TuskError } from "../../../platform/errors.ts";
import type { GitHub } from "../../../platform/github/client.ts";
import type { Issue, IssueComment } from "../../../platform/github/issue.ts";
import { type IssueLocation, issueName, type Repository, repositoryName } from "../../../platform/github/references.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { extractFailingTest } from "../../checks/sandbox/extract.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { type SuggestedTask, suggestTask } from "./suggest.ts";

export interface FetchedIssue {
  repo: string;
  number: number;
  url: string;
  title: string;
  body: string;
  state: string;
  state_reason: string | null;
  type: string | null;
  author: string | null;
  labels: string[];
  comments: IssueComment[];
  failing_test: string | null;
  suggested: SuggestedTask;
}

/** Issues and pull requests share their numbers, so a slip of one digit could otherwise close a pull request. */
export async function requireIssue(github: GitHub, location: IssueLocation): Promise<Issue> {
  const issue = await github.getIssue(location);
  if (!issue.isPullRequest) return issue;
  throw new TuskError("invalid", `${issueName(location)} is a pull request, not an issue.`, {
    hint: `Check the number: ${issue.url}`,
  });
}

export async function newestOpenIssue(github: GitHub, repository: Repository): Promise<Issue> {
  const [issue] = await github.openIssues(repository, 1);
  if (issue !== undefined) return issue;
  throw new TuskError("not_found", `${repositoryName(repository)} has no open issues.`, {
    hint: phrase`Give a closed issue's number, or another repository with ${flag("repo")} owner/name.`,
  });
}

/** An issue with its comments, and what a task for it needs. */
export async function describeIssue(github: GitHub, issue: Issue, config: ConfigFile): Promise<FetchedIssue> {
  const { location, url, title, body, state, author, labels } = issue;
  return {
    repo: repositoryName(location),
    number: location.number,
    url,
    title,
    body,
    state,
    state_reason: issue.stateReason,
    type: issue.type,
    author,
    labels,
    comments: await github.listComments(location),
    failing_test: extractFailingTest(body),
    suggested: suggestTask(issue, config),
  };
}
