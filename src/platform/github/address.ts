import { TuskError } from "../errors.ts";

/** Where a GitHub answers. */
export interface GitHubAddress {
  /** The root of the REST API, without a final slash. */
  readonly api: string;
  /** The host in its web addresses and git remotes. */
  readonly host: string;
}

const PUBLIC_GITHUB: GitHubAddress = { api: "https://api.github.com", host: "github.com" };
const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

/** Reads the value of GITHUB_API_URL. No error repeats it, since it may hold a password. */
export function gitHubAddress(apiUrl: string | undefined): GitHubAddress {
  if (!apiUrl?.trim()) return PUBLIC_GITHUB;
  const url = URL.parse(apiUrl.trim());
  if (url === null || !["https:", "http:"].includes(url.protocol)) throw badAddress("is not an https address");
  if (url.username || url.password || url.search) throw badAddress("must hold no user name, password or query");
  const isLoopback = LOOPBACK.includes(url.hostname);
  if (url.protocol === "http:" && !isLoopback) throw badAddress("uses http, which would send your token unencrypted");

  const api = url.origin + url.pathname.replace(/\/+$/, "");
  // An address on this machine is a proxy for github.com.
  if (isLoopback) return { api, host: PUBLIC_GITHUB.host };
  return { api, host: url.pathname === "/" ? url.hostname.replace(/^api\./, "") : url.hostname };
}

/** Where a token for this GitHub may come from. As in gh, an Enterprise Server never gets github.com's. */
export function tokenVariables({ host }: GitHubAddress): [string, string] {
  const isCloud = host === PUBLIC_GITHUB.host || host.endsWith(".ghe.com");
  return isCloud ? ["GH_TOKEN", "GITHUB_TOKEN"] : ["GH_ENTERPRISE_TOKEN", "GITHUB_ENTERPRISE_TOKEN"];
}

export function signInHint(address: GitHubAddress): string {
  return `Set ${tokenVariables(address)[0]}, or run: ${loginCommand(address)}`;
}

export function loginCommand({ host }: GitHubAddress): string {
  return host === PUBLIC_GITHUB.host ? "gh auth login" : `gh auth login --hostname ${host}`;
}

/** Whether a host from a link or a git remote belongs to this GitHub. */
export function servesHost(address: GitHubAddress, host: string): boolean {
  return [address.host, `www.${address.host}`, `ssh.${address.host}`].includes(host.toLowerCase());
}

function badAddress(problem: string): TuskError {
  return new TuskError("usage", `GITHUB_API_URL ${problem}.`, {
    hint: "Set it to the API's root, such as https://HOST/api/v3, or unset it for github.com.",
  });
}
