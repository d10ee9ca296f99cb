import { gitHubAddress } from "../../../platform/github/address.ts";
import type { Context } from "../../context.ts";
import { findToken } from "../../exchange/github/token.ts";

/** The variable or program that has a GitHub token, if any. */
export async function gitHubTokenSource(context: Context): Promise<string | null> {
  const { host } = gitHubAddress(context.env("GITHUB_API_URL"));
  return (await findToken(context, host))?.source ?? null;
}
