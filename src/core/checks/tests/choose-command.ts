import { globMatcher } from "../../../platform/fs/glob.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import type { ConfigFile } from "../../config/schema.ts";

export interface Change {
  /** The files concerned, from the top of the checkout, with `/` between folders. */
  paths?: readonly string[];
  domain?: string | null;
}

export interface TestCommand {
  command: string;
  /** The config key that supplied it. */
  source: "path_test_commands" | "domain_test_commands" | "test_command";
}

export interface TestChoice {
  /** Each distinct command once. */
  commands: TestCommand[];
  /** The paths that get no command. */
  untested: string[];
  /** Whether it is the config's wish that they get none. */
  isSkipped: boolean;
}

/**
 * The tests for a change. Each path gets those of the first pattern that matches it, else the domain's, else the
 * project's. A blank command counts as absent.
 */
export function chooseTestCommands(config: ConfigFile, { paths = [], domain }: Change = {}): TestChoice {
  const rules = Object.entries(config.path_test_commands ?? {})
    .filter(([, command]) => isGiven(command))
    .map(([pattern, command]) => ({ command, matches: globMatcher(pattern, { crossSlashes: true }) }));
  const byRule = Map.groupBy(paths, (path) => rules.find(({ matches }) => matches(path)));
  const unmatched = byRule.get(undefined) ?? [];
  const isSkipped = unmatched.length > 0 && rules.length > 0 && config.path_test_commands_skip_unmatched === true;
  const general = isSkipped || (paths.length > 0 && unmatched.length === 0)
    ? undefined
    : generalCommand(config, domain);

  const chosen = rules.filter((rule) => byRule.has(rule))
    .map(({ command }): TestCommand => ({ command, source: "path_test_commands" })).concat(general ?? []);
  const commands = chosen.filter(({ command }, index) =>
    chosen.findIndex((other) => other.command === command) === index
  );
  return { commands, untested: general ? [] : unmatched, isSkipped };
}

function generalCommand(config: ConfigFile, domain: Change["domain"]): TestCommand | undefined {
  const byDomain = config.domain_test_commands ?? {};
  const key = domain ? findChoice(domain, Object.keys(byDomain)) : undefined;
  const forDomain = key ? byDomain[key] : undefined;
  if (isGiven(forDomain)) return { command: forDomain, source: "domain_test_commands" };
  return isGiven(config.test_command) ? { command: config.test_command, source: "test_command" } : undefined;
}

function isGiven(command: string | null | undefined): command is string {
  return Boolean(command?.trim());
}
