import { TuskError } from "../../../platform/errors.ts";
import { gitHubAddress } from "../../../platform/github/address.ts";
import { GitHub } from "../../../platform/github/client.ts";
import type { Context } from "../../context.ts";
import { findToken } from "./token.ts";

const DEFAULT_TIMEOUT_SECONDS = 30;
const LONGEST_TIMEOUT_SECONDS = 3600;

/** The GitHub that the environment names, signed in if there is a token. It sends no request. */
export async function connectGitHub(context: Context): Promise<GitHub> {
  const address = gitHubAddress(context.env("GITHUB_API_URL"));
  const timeoutSeconds = requestTimeout(context);
  const found = await findToken(context, address);
  return new GitHub({ address, timeoutSeconds, token: found?.token });
}

function requestTimeout(context: Context): number {
  const seconds = Number(context.env("TUSK_GITHUB_TIMEOUT") ?? DEFAULT_TIMEOUT_SECONDS);
  if (seconds > 0 && seconds <= LONGEST_TIMEOUT_SECONDS) return seconds;
  throw new TuskError("usage", `TUSK_GITHUB_TIMEOUT must be seconds, above 0 and up to ${LONGEST_TIMEOUT_SECONDS}.`, {
    hint: `Unset it to wait ${DEFAULT_TIMEOUT_SECONDS} seconds for each request.`,
  });
}
