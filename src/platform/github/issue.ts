import type { RestEndpointMethodTypes } from "@octokit/rest";
import { type IssueLocation, locationInUrl } from "./references.ts";

type ApiIssue = RestEndpointMethodTypes["issues"]["get"]["response"]["data"];
type ApiComment = RestEndpointMethodTypes["issues"]["getComment"]["response"]["data"];

export interface Issue {
  /** Where it is now, which differs from where it was asked for after a rename or a transfer. */
  location: IssueLocation;
  url: string;
  title: string;
  body: string;
  state: string;
  /** Why it was last closed or reopened, such as `not_planned`. */
  stateReason: string | null;
  /** Its organisation's issue type, such as `Bug`. */
  type: string | null;
  /** Null once the account is deleted. */
  author: string | null;
  labels: string[];
  isPullRequest: boolean;
}

export interface IssueComment {
  author: string | null;
  body: string;
  created_at: string | null;
  url: string | null;
}

export function toIssue(data: ApiIssue): Issue {
  const location = locationInUrl(data.html_url);
  if (location === undefined) throw new TypeError("no issue in it");
  return {
    location,
    url: data.html_url,
    title: data.title,
    body: data.body ?? "",
    state: data.state,
    stateReason: data.state_reason ?? null,
    type: data.type?.name ?? null,
    author: data.user?.login ?? null,
    labels: (data.labels ?? []).flatMap((label) => typeof label === "string" ? label : label.name ?? []),
    isPullRequest: Boolean(data.pull_request),
  };
}

export function toComment(data: ApiComment): IssueComment {
  if (typeof data.id !== "number") throw new TypeError("no comment in it");
  return {
    author: data.user?.login ?? null,
    body: data.body ?? "",
    created_at: data.created_at ?? null,
    url: data.html_url ?? null,
  };
}
