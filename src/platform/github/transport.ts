import { messageOf } from "../errors.ts";
import { GitHubError } from "./failure.ts";

const MOST_REDIRECTS = 5;
/** These say that nothing was done. After a 302 or 303 a write may have been, so only a read follows those. */
const MOVED = [301, 307, 308];
const SEE_OTHER = [302, 303];

/**
 * A `fetch` that talks to the API's origin alone, whatever a redirect or a `Link` header names.
 * It follows redirects itself, because the built-in way turns a POST into a GET that seems to succeed.
 */
export function confinedFetch(api: string, timeoutSeconds: number) {
  const { origin } = new URL(api);
  return async (start: string, request: RequestInit): Promise<Response> => {
    const followed = request.method === "GET" ? [...MOVED, ...SEE_OTHER] : MOVED;
    let url = new URL(start);
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (url.origin !== origin) {
        throw new GitHubError(`the answer points to ${url.origin}, and tusk talks only to ${origin}`, {
          hint: "If the API has moved there, set GITHUB_API_URL to its new address.",
        });
      }
      const response = await send(url, request, timeoutSeconds);
      if (response.status < 300 || response.status >= 400) return response;
      const location = response.headers.get("location");
      if (location === null || !followed.includes(response.status)) {
        throw new GitHubError(`the answer is an unexpected redirect (HTTP ${response.status})`, { uncertain: true });
      }
      url = new URL(location, url);
    }
    throw new GitHubError("there were too many redirects", { hint: "Check GITHUB_API_URL." });
  };
}

/** Reads the whole answer within the limit. Octokit would take a body that breaks off for an empty one. */
async function send(url: URL, request: RequestInit, timeoutSeconds: number): Promise<Response> {
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(), timeoutSeconds * 1000);
  try {
    const response = await fetch(url, { ...sentOnce(request), redirect: "manual", signal: limit.signal });
    const body = await response.arrayBuffer();
    return new Response(body.byteLength > 0 ? body : null, { status: response.status, headers: response.headers });
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) {
      throw new GitHubError(`this tusk has no network permission for ${url.host}`, {
        hint: "Run it with the permissions in tusk's deno.json. A command that needs the network declares usesNetwork.",
      });
    }
    const cause = messageOf((error as Error).cause ?? error);
    if (/UnknownIssuer|CaUsedAsEndEntity/.test(cause)) {
      throw new GitHubError(`the certificate of ${url.host} is signed by an authority that tusk does not trust`, {
        hint:
          "Set DENO_CERT to that authority's PEM file, or DENO_TLS_CA_STORE=system to trust what this machine does.",
      });
    }
    const reason = limit.signal.aborted
      ? `${url.host} did not answer within ${timeoutSeconds} s`
      : `the connection to ${url.host} failed (${cause})`;
    throw new GitHubError(reason, { hint: "Check your network and GITHUB_API_URL.", uncertain: true });
  } finally {
    clearTimeout(timer);
  }
}

/** Deno sends a request again when its connection drops, even a POST. It cannot do that to a streamed body. */
function sentOnce(request: RequestInit): RequestInit {
  if (typeof request.body !== "string") return request;
  return { ...request, body: ReadableStream.from([new TextEncoder().encode(request.body)]) };
}
