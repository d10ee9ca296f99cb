import { TuskError } from "../../../platform/errors.ts";
import { type GitHubAddress, tokenVariables } from "../../../platform/github/address.ts";
import { runProcess } from "../../../platform/process.ts";
import type { Context } from "../../context.ts";

const GH_TIMEOUT_SECONDS = 10;

/** The token for a GitHub host, and the variable or program that has it. It sends nothing. */
export async function findToken(
  context: Context,
  address: GitHubAddress,
): Promise<{ token: string; source: string } | null> {
  // In GitHub Actions, GITHUB_TOKEN is issued by the very server that GITHUB_API_URL names.
  const ofWorkflow = context.isEnabled("GITHUB_ACTIONS") ? ["GITHUB_TOKEN"] : [];
  for (const name of [...tokenVariables(address), ...ofWorkflow]) {
    const token = context.env(name)?.trim();
    if (!token) continue;
    if (isTokenShaped(token)) return { token, source: name };
    throw new TuskError("usage", `${name} holds a space, a line break or another character that no token has.`, {
      hint: "Set it to the token alone, or unset it.",
    });
  }
  const token = await tokenFromGh(context, address.host);
  return token === undefined ? null : { token, source: "gh" };
}

/** Asks by host, so that the token of one GitHub never goes to another. */
async function tokenFromGh(context: Context, host: string): Promise<string | undefined> {
  const path = context.env("PATH");
  try {
    const { code, stdout } = await runProcess("gh", ["auth", "token", "--hostname", host], {
      cwd: context.host.cwd,
      env: path === undefined ? {} : { PATH: path },
      timeoutSeconds: GH_TIMEOUT_SECONDS,
    });
    return code === 0 && isTokenShaped(stdout.trim()) ? stdout.trim() : undefined;
  } catch (error) {
    const isNotInstalled = error instanceof TuskError && error.kind === "failed";
    if (isNotInstalled) return undefined;
    throw error;
  }
}

function isTokenShaped(text: string): boolean {
  return /^[!-~]+$/.test(text);
}
