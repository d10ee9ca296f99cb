import { TuskError } from "../errors.ts";
import { flag, phrase } from "../text/phrase.ts";
import { type GitHubAddress, servesHost } from "./address.ts";

export interface Repository {
  readonly owner: string;
  readonly repo: string;
}

export interface IssueLocation extends Repository {
  readonly number: number;
}

/** An issue as a user named it, which may leave the repository open. */
export interface IssueReference {
  readonly repository: Repository | undefined;
  readonly number: number;
}

const REPOSITORY_PATH = /^([\w-]+)\/(?!\.\.?(?:\.git)?\/?$)([\w.-]+?)(?:\.git)?\/?$/;

/** `owner/name`. */
export function repositoryName({ owner, repo }: Repository): string {
  return `${owner}/${repo}`;
}

/** `owner/name#7`. */
export function issueName(issue: IssueLocation): string {
  return `${repositoryName(issue)}#${issue.number}`;
}

export function repositoryUrl(repository: Repository, address: GitHubAddress): string {
  return `https://${address.host}/${repositoryName(repository)}`;
}

export function issueUrl(issue: IssueLocation, address: GitHubAddress): string {
  return `${repositoryUrl(issue, address)}/issues/${issue.number}`;
}

/** Reads `owner/name`, a web address or a git remote. `source` names it in errors: the text may hold a token. */
export function parseRepository(text: string, address: GitHubAddress, source = "The repository"): Repository {
  const { host, path } = splitHost(text.trim());
  if (host !== undefined) requireServed(host, address, source);
  const [, owner, repo] = REPOSITORY_PATH.exec(path) ?? [];
  if (owner && repo) return { owner, repo };
  throw new TuskError("invalid", `${source} does not name a GitHub repository.`, {
    hint: phrase`Name one as owner/name, such as ${flag("repo")} acme/app.`,
  });
}

/** Reads `7`, `#7`, `owner/name#7` or an issue's web address. */
export function parseIssueReference(text: string, address: GitHubAddress): IssueReference {
  const { host, path } = splitHost(text.trim());
  if (host !== undefined) requireServed(host, address, "The issue");
  const form = host === undefined ? /^(?:([^#]+)?#)?(\d+)$/ : /^([^/]+\/[^/]+)\/(?:issues|pull)\/(\d+)(?:[/?#].*)?$/i;
  const [, repository, digits] = form.exec(path) ?? [];
  const number = Number(digits);
  if (!Number.isSafeInteger(number) || number < 1) {
    throw new TuskError("usage", `${JSON.stringify(path)} does not name an issue.`, {
      hint: "Give a number, '#number', owner/name#number or the issue's URL.",
    });
  }
  return { repository: repository ? parseRepository(repository, address, "The issue") : undefined, number };
}

/** The issue behind an `html_url` that the API gave. */
export function locationInUrl(url: string): IssueLocation | undefined {
  const [, owner, repo, number] = /\/([\w-]+)\/([\w.-]+)\/(?:issues|pull)\/(\d+)$/.exec(url) ?? [];
  return owner && repo ? { owner, repo, number: Number(number) } : undefined;
}

/** Takes the host off a URL, off git's `user@host:path`, or off `host.name/path`. */
function splitHost(text: string): { host?: string; path: string } {
  const url = text.includes("://") ? URL.parse(text) : null;
  if (url?.hostname) return { host: url.hostname, path: url.pathname.slice(1) };
  const [, host, path] = /^(?:[^@/]+@)?([\w.-]{2,}):\/?(?!\/)(.*)$/.exec(text) ??
    /^([\w-]+(?:\.[\w-]+)+)\/(.*)$/.exec(text) ?? [];
  return path === undefined ? { path: text.replace(/\/\/.*@/, "//") } : { host, path };
}

function requireServed(host: string, address: GitHubAddress, source: string): void {
  if (servesHost(address, host)) return;
  throw new TuskError("invalid", `${source} is on ${host}, but tusk is set to use ${address.host}.`, {
    hint: `Name a repository on ${address.host} as owner/name, or set GITHUB_API_URL to the API of ${host} ` +
      "(https://HOST/api/v3 for GitHub Enterprise Server).",
  });
}
