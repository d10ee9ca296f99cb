import type { Settings } from "../settings/write-settings.ts";
import { agentNamesFor, describeAgents } from "./catalogue.ts";
import type { Survey } from "./survey.ts";

/** `given`, and a suggestion for each key that is neither given nor already set in the config. */
export function suggestSettings(given: Settings, survey: Survey): Settings {
  const { config, scan, testCommand } = survey;
  if (scan === null) return given;
  const suggested: Settings = {};
  const domains = startingDomains(survey);
  if (!config.domains?.length && domains.length > 0) suggested.domains = domains;
  if (Object.keys(config.agents ?? {}).length === 0) {
    suggested.agents = describeAgents(startingAgents(survey, given.domains ?? domains));
  }
  if (!config.test_command && testCommand) suggested.test_command = testCommand;
  return { ...suggested, ...given };
}

/** The configured domains, or else those found or `planned`, with any that open tasks have. */
export function startingDomains({ config, scan, inUse }: Survey, planned: readonly string[] = []): string[] {
  if (config.domains?.length) return config.domains;
  const found = [...scan?.detected_domains.map(({ name }) => name) ?? [], ...planned];
  return found.length === 0 ? [] : [...new Set([...found, ...inUse.domains])];
}

/** The configured agents, or else those that the domains call for, with any that open tasks have. */
export function startingAgents({ config, inUse }: Survey, domains: readonly string[]): string[] {
  const configured = Object.keys(config.agents ?? {});
  return configured.length > 0 ? configured : [...new Set([...agentNamesFor(domains), ...inUse.agents])];
}
