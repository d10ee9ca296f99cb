import { Octokit } from "@octokit/rest";
import { decodeText } from "../fs/text-file.ts";
import { VERSION } from "../version.ts";
import { type GitHubAddress, signInHint } from "./address.ts";
import { explainFailure, GitHubError } from "./failure.ts";
import { type Issue, type IssueComment, toComment, toIssue } from "./issue.ts";
import { type IssueLocation, issueName, type Repository, repositoryName } from "./references.ts";
import { confinedFetch } from "./transport.ts";

export interface GitHubOptions {
  address: GitHubAddress;
  token: string | undefined;
  /** For each request. */
  timeoutSeconds: number;
}

export interface NewIssue {
  title: string;
  body: string;
  labels?: readonly string[];
}

export const CLOSE_REASONS = ["completed", "not_planned", "duplicate"] as const;
export type CloseReason = typeof CLOSE_REASONS[number];

const PAGE_SIZE = 100;

/** GitHub's REST API. Every failure is a `GitHubError`, and nothing is retried. */
export class GitHub {
  readonly address: GitHubAddress;
  readonly #options: GitHubOptions;
  #octokit: Octokit | undefined;

  constructor(options: GitHubOptions) {
    this.address = options.address;
    this.#options = options;
  }

  /** An issue, or the pull request of that number. */
  getIssue(issue: IssueLocation): Promise<Issue> {
    return this.#request(`read ${issueName(issue)}`, async ({ issues }) => {
      return toIssue((await issues.get(parametersOf(issue))).data);
    });
  }

  /** Open issues, newest first, without pull requests. It reads no more pages than `limit` needs. */
  openIssues(repository: Repository, limit = Infinity): Promise<Issue[]> {
    return this.#request(`list the issues of ${repositoryName(repository)}`, async ({ issues, paginate }) => {
      const { owner, repo } = repository;
      const query = { owner, repo, state: "open", sort: "created", direction: "desc", per_page: PAGE_SIZE } as const;
      const found: Issue[] = [];
      for await (const page of paginate.iterator(issues.listForRepo, query)) {
        found.push(...page.data.map(toIssue).filter((issue) => !issue.isPullRequest));
        if (found.length >= limit) break;
      }
      return found.slice(0, limit);
    });
  }

  /** Every comment, oldest first. */
  listComments(issue: IssueLocation): Promise<IssueComment[]> {
    return this.#request(`read the comments of ${issueName(issue)}`, async ({ issues, paginate }) => {
      return (await paginate(issues.listComments, { ...parametersOf(issue), per_page: PAGE_SIZE })).map(toComment);
    });
  }

  listLabels(repository: Repository): Promise<string[]> {
    return this.#request(`list the labels of ${repositoryName(repository)}`, async ({ issues, paginate }) => {
      const { owner, repo } = repository;
      const labels = await paginate(issues.listLabelsForRepo, { owner, repo, per_page: PAGE_SIZE });
      return labels.map((label) => label.name);
    });
  }

  /** The text of a file of up to 1 MB, at a branch, tag or commit. The default is the default branch. */
  async readFile(repository: Repository, path: string, ref?: string): Promise<string> {
    const file = `${path} of ${repositoryName(repository)}${ref ? ` at ${ref}` : ""}`;
    const bytes = await this.#request(`read ${file}`, async ({ repos }) => {
      const { data } = await repos.getContent({ owner: repository.owner, repo: repository.repo, path, ref });
      if (Array.isArray(data) || data.type !== "file") throw new GitHubError("it is not a file");
      if (data.encoding !== "base64") throw new GitHubError("it is larger than 1 MB");
      return Uint8Array.from(atob(data.content), (character) => character.charCodeAt(0));
    });
    return decodeText(bytes, file);
  }

  createIssue(repository: Repository, { title, body, labels = [] }: NewIssue): Promise<Issue> {
    return this.#write(`file an issue in ${repositoryName(repository)}`, async ({ issues }) => {
      const { owner, repo } = repository;
      return toIssue((await issues.create({ owner, repo, title, body, labels: [...labels] })).data);
    });
  }

  createComment(issue: IssueLocation, body: string): Promise<IssueComment> {
    return this.#write(`comment on ${issueName(issue)}`, async ({ issues }) => {
      return toComment((await issues.createComment({ ...parametersOf(issue), body })).data);
    });
  }

  closeIssue(issue: IssueLocation, reason: CloseReason): Promise<Issue> {
    return this.#write(`close ${issueName(issue)}`, async ({ issues }) => {
      return toIssue((await issues.update({ ...parametersOf(issue), state: "closed", state_reason: reason })).data);
    });
  }

  /** GitHub creates a label that the repository lacks. */
  addLabel(issue: IssueLocation, name: string): Promise<void> {
    return this.#write(`label ${issueName(issue)}`, async ({ issues }) => {
      await issues.addLabels({ ...parametersOf(issue), labels: [name] });
    });
  }

  #write<T>(action: string, send: (octokit: Octokit) => Promise<T>): Promise<T> {
    if (this.#options.token !== undefined) return this.#request(action, send);
    const hint = signInHint(this.address);
    return Promise.reject(new GitHubError(`Could not ${action}: there is no GitHub token.`, { hint }));
  }

  async #request<T>(action: string, send: (octokit: Octokit) => Promise<T>): Promise<T> {
    this.#octokit ??= await loadOctokit(this.#options);
    try {
      return await send(this.#octokit);
    } catch (thrown) {
      throw explainFailure(thrown, action, this.#options);
    }
  }
}

async function loadOctokit({ address, token, timeoutSeconds }: GitHubOptions): Promise<Octokit> {
  const { Octokit } = await import("@octokit/rest");
  const ignore = (): void => {};
  const log = { debug: ignore, info: ignore, warn: ignore, error: ignore };
  const request = { fetch: confinedFetch(address.api, timeoutSeconds), log };
  return new Octokit({ auth: token, baseUrl: address.api, userAgent: `tusk/${VERSION}`, log, request });
}

function parametersOf({ owner, repo, number }: IssueLocation): { owner: string; repo: string; issue_number: number } {
  return { owner, repo, issue_number: number };
}
