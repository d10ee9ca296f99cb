import { TuskError } from "../../../platform/errors.ts";
import { isJsonObject, parseJson } from "../../../platform/text/json.ts";
import { readConfigText } from "../../config/load.ts";
import type { Reporter } from "../../store/project.ts";

export interface ReportSettings {
  repository: string | null;
  footer: string | null;
}

/**
 * Reads only the two keys that a report needs, since a bad config may be the very thing to report. When even those
 * cannot be read there is no repository: the config may name a private one, and `released` is public.
 */
export async function readReportSettings(
  configPath: string,
  released: string | null,
  report: Reporter,
): Promise<ReportSettings> {
  try {
    const config = await parseJson(readConfigText(configPath), configPath, "config");
    if (!isJsonObject(config)) throw new TuskError("config", `${configPath} is not a JSON object.`);
    const textOf = (key: string): string | null => {
      const value = config[key] ?? "";
      if (typeof value !== "string") throw new TuskError("config", `${key} in ${configPath} must be text.`);
      return value.trim() || null;
    };
    return { repository: textOf("report_issue_repo") ?? released, footer: textOf("report_tusk_issue_footer") };
  } catch (error) {
    if (!(error instanceof TuskError)) throw error;
    report.warn(`Going on without the config: ${error.message}`);
    return { repository: null, footer: null };
  }
}
