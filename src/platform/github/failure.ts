import { messageOf, TuskError } from "../errors.ts";
import type { Message } from "../text/phrase.ts";
import { type GitHubAddress, loginCommand, signInHint, tokenVariables } from "./address.ts";

interface FailureOptions {
  hint?: Message;
  status?: number;
  uncertain?: boolean;
}

/** A request that failed. It keeps no cause, since the client library's errors hold the request's headers. */
export class GitHubError extends TuskError {
  /** The HTTP status, when there was an answer. */
  readonly status: number | undefined;
  /** Whether GitHub may have acted on the request all the same. */
  readonly uncertain: boolean;

  constructor(message: string, { hint, status, uncertain = false }: FailureOptions = {}) {
    super(status === 404 || status === 410 ? "not_found" : "failed", message, { hint });
    this.status = status;
    this.uncertain = uncertain;
  }
}

/** The part of Octokit's `RequestError` that is read here. */
interface RequestFailure {
  cause?: unknown;
  response?: { status: number; headers: Record<string, string | undefined>; data: unknown };
}

const LONGEST_REASON = 300;

/** Explains whatever a request threw. `action` completes "Could not …". */
export function explainFailure(
  thrown: unknown,
  action: string,
  { address, token }: { address: GitHubAddress; token: string | undefined },
): GitHubError {
  const failure = diagnose(thrown, address, token !== undefined);
  const reason = token ? failure.message.replaceAll(token, "[token]") : failure.message;
  return new GitHubError(`Could not ${action}: ${reason.slice(0, LONGEST_REASON)}.`, failure);
}

function diagnose(thrown: unknown, address: GitHubAddress, hasToken: boolean): GitHubError {
  if (thrown instanceof GitHubError) return thrown;
  const { cause, response } = thrown as RequestFailure;
  if (cause instanceof GitHubError) return cause;
  if (response === undefined) {
    return new GitHubError(`the answer is not one that GitHub gives (${messageOf(thrown)})`, {
      hint: "Check GITHUB_API_URL, and any proxy in between.",
      uncertain: true,
    });
  }
  const { status, headers } = response;
  const signIn = signInHint(address);
  const said = reasonIn(response.data);
  const failure = (reason: string, hint: string): GitHubError =>
    new GitHubError(`${reason} (HTTP ${status}${said && `: ${said}`})`, { hint, status, uncertain: status >= 500 });

  const limitEnd = rateLimitEnd(status, headers, said);
  if (limitEnd !== undefined) {
    const hint = hasToken ? "Try again after that time." : `The limit is far higher with a token. ${signIn}`;
    return failure(`GitHub's rate limit holds until ${limitEnd.toISOString().replace(/\.\d+Z$/, "Z")}`, hint);
  }
  if (status === 401) {
    const renew = `Renew or unset ${tokenVariables(address).join(" and ")}, or run: ${loginCommand(address)}`;
    return hasToken ? failure("GitHub rejected the token", renew) : failure("GitHub asks for a token", signIn);
  }
  if (status === 403) {
    const hint = "Check that the token has access to the repository's issues, and that they are not locked.";
    return failure("GitHub does not allow it", hasToken ? hint : signIn);
  }
  if (status === 404) {
    const access = hasToken ? "that the token has access to it." : `sign in if it is private. ${signIn}`;
    return failure("it does not exist, or is private", `Check the name, and ${access}`);
  }
  if (status === 410) return failure("it was deleted, or issues are turned off", "Check the repository on GitHub.");
  if (status >= 500) return failure("GitHub failed", "Try again later.");
  return failure("GitHub refused the request", "Mend what GitHub names, then try again.");
}

/** GitHub's `message` and `errors`. A proxy's page of HTML gives nothing. */
function reasonIn(data: unknown): string {
  const { message, errors } = (data ?? {}) as { message?: unknown; errors?: unknown };
  if (typeof message !== "string") return "";
  const problems = Array.isArray(errors) ? errors.map((error) => error?.message ?? JSON.stringify(error)) : [];
  return [message, ...problems].join("; ");
}

/** In the order that GitHub documents: `retry-after`, else the reset of a spent limit, else one minute. */
function rateLimitEnd(status: number, headers: Record<string, string | undefined>, said: string): Date | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const seconds = (name: string): number | undefined =>
    /^\d{1,10}$/.test(headers[name] ?? "") ? Number(headers[name]) : undefined;
  const wait = seconds("retry-after");
  if (wait !== undefined) return new Date(Date.now() + wait * 1000);
  const reset = seconds("x-ratelimit-reset");
  if (seconds("x-ratelimit-remaining") === 0 && reset !== undefined) return new Date(reset * 1000);
  return status === 429 || /rate limit/i.test(said) ? new Date(Date.now() + 60_000) : undefined;
}
