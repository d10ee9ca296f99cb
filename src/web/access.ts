// Who may talk to the server. Any page in the user's browser, and any other user of the machine, can reach its port.
import { timingSafeEqual } from "node:crypto";

const LOCAL_NAMES = ["127.0.0.1", "localhost"];

/** A request that is not served, with the HTTP status that says why. */
export class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

export function newSecret(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function isSecret(given: string | null | undefined, secret: string): boolean {
  const [first, second] = [new TextEncoder().encode(given ?? ""), new TextEncoder().encode(secret)];
  return first.length === second.length && timingSafeEqual(first, second);
}

/** The Host check stops a site whose name was pointed at 127.0.0.1, and the Origin check any other site's script. */
export function requireLocal({ headers }: Request, port: number): void {
  const host = headers.get("host")?.toLowerCase();
  if (!LOCAL_NAMES.some((name) => host === new URL(`http://${name}:${port}`).host)) {
    throw new Refusal(403, `The board answers only at 127.0.0.1:${port} and localhost:${port}.`);
  }
  const origin = headers.get("origin");
  if (origin !== null && origin !== `http://${host}`) throw new Refusal(403, "The board answers only its own page.");
}

/** Only the page itself takes the token from its address. A cookie would be sent to every port of this host. */
export function requireToken(request: Request, url: URL, token: string): void {
  const given = url.pathname === "/"
    ? url.searchParams.get("token")
    : request.headers.get("authorization")?.replace(/^Bearer /, "");
  if (isSecret(given, token)) return;
  throw new Refusal(401, "The token is missing or out of date. Open the address that tusk serve printed.");
}
