import { globMatcher } from "../../../platform/fs/glob.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import type { ConfigFile } from "../../config/schema.ts";

export interface Change {
  /** The files concerned, from the top of the checkout, with `/` between folders. */
  paths?: readonly string[];
  domain?: string | null;
}

export type TestChoice =
  /** `source` is the config key that supplied it. */
  | { command: string; source: "path_test_commands" | "domain_test_commands" | "test_command" }
  /** `skipped`: the config says that these paths need no tests. `none`: it names no command for them. */
  | { command: null; source: "skipped" | "none" };

/**
 * The tests for a change: those of the first pattern that matches every path, else the domain's, else the project's.
 * A blank command counts as absent.
 */
export function chooseTestCommand(config: ConfigFile, { paths = [], domain }: Change = {}): TestChoice {
  const rules = Object.entries(config.path_test_commands ?? {})
    .filter(([, command]) => isGiven(command))
    .map(([pattern, command]) => ({ command, matches: globMatcher(pattern, { crossSlashes: true }) }));

  if (paths.length > 0 && rules.length > 0) {
    const rule = rules.find(({ matches }) => paths.every(matches));
    if (rule) return { command: rule.command, source: "path_test_commands" };
    const touchesTestedPath = rules.some(({ matches }) => paths.some(matches));
    if (config.path_test_commands_skip_unmatched && !touchesTestedPath) return { command: null, source: "skipped" };
  }

  const byDomain = config.domain_test_commands ?? {};
  const key = domain ? findChoice(domain, Object.keys(byDomain)) : undefined;
  const forDomain = key ? byDomain[key] : undefined;
  if (isGiven(forDomain)) return { command: forDomain, source: "domain_test_commands" };
  if (isGiven(config.test_command)) return { command: config.test_command, source: "test_command" };
  return { command: null, source: "none" };
}

function isGiven(command: string | null | undefined): command is string {
  return Boolean(command?.trim());
}
