import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import type { ConfigFile } from "../../../core/config/schema.ts";
import type { Whereabouts } from "../../../core/exchange/github/locate.ts";
import type { GitHub } from "../../../platform/github/client.ts";
import type { Parameter } from "../../command.ts";
import type { Context } from "../../context.ts";

export const REF = {
  type: "string",
  help: "The issue: a number, '#number', owner/name#number or its URL",
} as const satisfies Parameter;

export const REPO = {
  type: "string",
  placeholder: "OWNER/NAME",
  aliases: ["R"],
  help: "The repository, unless REF names one. Without it, the origin remote",
} as const satisfies Parameter;

export function whereabouts(github: GitHub, repo: string | undefined, context: Context): Whereabouts {
  return { address: github.address, repo, checkout: context.paths.checkout };
}

/** The config alone, so that issues can be read where there is no task database. */
export function readConfig({ paths, report }: Context): Promise<ConfigFile> {
  return parseConfig(readConfigText(paths.config), paths.config, { onUnknownKey: report.warn });
}
