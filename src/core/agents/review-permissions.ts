import { join } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { decodeText, readTextIfPresent } from "../../platform/fs/text-file.ts";
import { Git } from "../../platform/git.ts";
import { isJsonObject, parseJson } from "../../platform/text/json.ts";
import { DRAFTS_FOLDER } from "../config/drafts.ts";
import type { ProjectPaths } from "../config/paths.ts";
import { AGENTS } from "./agents.ts";

/** What `permissions.allow` must hold for a reviewer agent in Claude Code to post its findings. */
export const REVIEWER_RULES: readonly string[] = ["Bash(tusk review:*)", `Edit(/${DRAFTS_FOLDER}/**)`];

/**
 * What earlier releases asked for, which will do too. Claude Code reads git unasked, and these rules also allow
 * `git diff --output` and `git branch -D`, so tusk no longer adds them.
 */
export const REVIEW_PERMISSIONS: readonly string[] = [
  "Bash(git diff:*)",
  "Bash(git remote:*)",
  "Bash(git symbolic-ref:*)",
  "Bash(git branch:*)",
  "Bash(tusk review:*)",
];

export const SETTINGS_FILE: string = AGENTS.claude.hooksFile;

export interface PermissionCheck {
  ok: boolean;
  missing: readonly string[];
  /** Why the settings could not be read. Every rule then counts as missing. */
  reason: string | null;
}

export async function checkReviewPermissions(paths: ProjectPaths): Promise<PermissionCheck> {
  try {
    const allowed = await allowedRules(paths);
    const absent = (rules: readonly string[]): string[] => rules.filter((rule) => !allowed.includes(rule));
    const missing = absent(REVIEWER_RULES).length === 0 ? [] : absent(REVIEW_PERMISSIONS);
    return { ok: missing.length === 0, missing, reason: null };
  } catch (error) {
    if (!(error instanceof TuskError) || error.kind !== "invalid") throw error;
    return { ok: false, missing: REVIEW_PERMISSIONS, reason: error.message };
  }
}

async function allowedRules(paths: ProjectPaths): Promise<unknown[]> {
  // A linked worktree lacks the file when it is untracked in the main checkout.
  const text = readTextIfPresent(join(paths.checkout, SETTINGS_FILE)) ??
    readTextIfPresent(join(paths.root, SETTINGS_FILE)) ??
    await committedSettings(paths.checkout);
  if (text === null) throw new TuskError("invalid", `${SETTINGS_FILE} not found on disk or in HEAD.`);

  const settings = await parseJson(text, SETTINGS_FILE);
  const permissions = isJsonObject(settings) ? settings.permissions ?? {} : null;
  const allowed = isJsonObject(permissions) ? permissions.allow ?? [] : null;
  if (Array.isArray(allowed)) return allowed;
  throw new TuskError("invalid", `${SETTINGS_FILE} must have the form {"permissions": {"allow": [...]}}.`);
}

async function committedSettings(checkout: string): Promise<string | null> {
  const name = `HEAD:${SETTINGS_FILE}`;
  const chunks: Uint8Array[] = [];
  const onStdoutBytes = (bytes: Uint8Array): void => void chunks.push(bytes);
  const { code } = await new Git(checkout).attempt(["cat-file", "blob", name], { onStdoutBytes });
  return code === 0 ? decodeText(Uint8Array.from(chunks.flatMap((chunk) => [...chunk])), name) : null;
}
