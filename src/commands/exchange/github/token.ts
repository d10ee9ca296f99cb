import { TuskError } from "../../../platform/errors.ts";
import { runProcess } from "../../../platform/process.ts";
import type { Context } from "../../context.ts";

const GH_TIMEOUT_SECONDS = 10;

/** The token for a GitHub host, and the variable or program that has it. It sends nothing. */
export async function findToken(context: Context, host: string): Promise<{ token: string; source: string } | null> {
  for (const name of ["GH_TOKEN", "GITHUB_TOKEN"]) {
    const token = context.env(name)?.trim();
    if (!token) continue;
    if (isTokenShaped(token)) return { token, source: name };
    throw new TuskError("usage", `${name} holds a space, a line break or another character that no token has.`, {
      hint: "Set it to the token alone, or unset it.",
    });
  }
  const token = await tokenFromGh(context, host);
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
