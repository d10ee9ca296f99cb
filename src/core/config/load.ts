import { TuskError } from "../../platform/errors.ts";
import { readTextIfPresent } from "../../platform/fs/text-file.ts";
import { LIMITS } from "../../platform/limits.ts";
import { closestWord } from "../../platform/text/choices.ts";
import { parseJson } from "../../platform/text/json.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { committedConfigText } from "./committed-config.ts";
import { DEFAULT_CONFIG, formatConfig } from "./defaults.ts";
import type { ConfigFile } from "./schema.ts";

/** The text of the config file, else of the committed one. The defaults never stand in for a config that git tracks. */
export function readConfigText(path: string): string {
  try {
    return readTextIfPresent(path, LIMITS.config) ?? committedConfigText(path) ?? formatConfig(DEFAULT_CONFIG);
  } catch (error) {
    if (!(error instanceof TuskError)) throw error;
    throw new TuskError("config", error.message, { hint: error.hint, cause: error });
  }
}

export interface ParseConfigOptions {
  /** Makes an unknown key a warning. Without it, one is an error. */
  onUnknownKey?: (description: string) => void;
  /** Hears of each valid key that has no effect. */
  onUnreadKey?: (description: string) => void;
}

/** Parses and validates a config. The error names every bad key. */
export async function parseConfig(text: string, path: string, options: ParseConfigOptions = {}): Promise<ConfigFile> {
  const value = await parseJson(text, path, "config");
  const { CONFIG_KEYS, findConfigProblems } = await import("./schema.ts");
  const { describeProblem, problemsError } = await import("../../platform/text/validation.ts");

  const problems = findConfigProblems(value).map((problem) => {
    const meant = problem.isUnknownKey && !problem.key.includes(".") && closestWord(problem.key, CONFIG_KEYS);
    return meant ? { ...problem, message: `${problem.message} (did you mean ${meant}?)` } : problem;
  });
  const { onUnknownKey } = options;
  if (problems.some((problem) => !problem.isUnknownKey || !onUnknownKey)) {
    throw problemsError("config", path, problems, phrase`Edit the file, then check it with: ${tusk("validate")}`);
  }
  for (const problem of problems) onUnknownKey?.(describeProblem(problem));
  const { unreadKeyWarnings } = await import("./unread-keys.ts");
  for (const warning of unreadKeyWarnings(value)) options.onUnreadKey?.(warning);
  return value as ConfigFile;
}
