import { messageOf } from "../../../platform/errors.ts";
import { exists, replaceFile } from "../../../platform/fs/files.ts";
import { isJsonObject, type JsonObject, parseJson } from "../../../platform/text/json.ts";
import { DEFAULT_CONFIG } from "../../config/defaults.ts";
import type { FileState } from "../file-state.ts";
import type { Project } from "../project.ts";
import { snapshotPath, UPGRADE_REASON } from "../snapshot-names.ts";

export interface ConfigUpgrade {
  text: string;
  /** What was done, for a person to read. Empty when the text is unchanged. */
  changes: string[];
}

interface Replacement {
  path: string[];
  value: unknown;
}

/** The schema version at which the Python tusk began to print JSON to a pipe. */
const FIRST_VERSION_WITH_JSON = 66;

/** These lists may not be empty, so their absence cannot stand for "any value". */
const REQUIRED_LISTS = ["statuses", "priorities", "closed_reasons"];

/** A config of the Python tusk, with today's keys added and outdated forms replaced. All other text stays as it is. */
export async function upgradeConfig(original: string, path: string, database?: FileState): Promise<ConfigUpgrade> {
  const config = await parseJson(original, path, "config");
  if (!isJsonObject(config)) return { text: original, changes: [] };

  const { JsonText } = await import("../../../platform/fs/json-text.ts");
  const json = new JsonText(original);
  const changes: string[] = [];
  const replacements = [...outdatedForms(config), ...compatibility(config, path, database)];
  for (const { path, value } of replacements) {
    json.set(path, value);
    changes.push(`set ${path.join(".")} to ${JSON.stringify(value)}`);
  }
  const missing = Object.keys(DEFAULT_CONFIG).filter((key) => !Object.hasOwn(config, key));
  for (const key of missing) json.set([key], valueWhenAbsent(key));
  if (missing.length > 0) changes.push(`added ${missing.join(", ")}`);
  return { text: json.text, changes };
}

/** Writes the upgraded config, after a backup. Failing to is only a warning: the database's upgrade stands. */
export function saveUpgradedConfig(upgrade: ConfigUpgrade, { paths, report }: Pick<Project, "paths" | "report">): void {
  if (upgrade.changes.length === 0) return;
  const changes = upgrade.changes.join("; ");
  const backup = snapshotPath(paths, paths.config, UPGRADE_REASON);
  try {
    Deno.copyFileSync(paths.config, backup);
    replaceFile(paths.config, upgrade.text);
  } catch (error) {
    report.warn(`Could not update ${paths.config} (${messageOf(error)}). The update would have ${changes}.`);
    return;
  }
  report.note(`Updated ${paths.config}: ${changes}.`);
  report.note(`The old config is saved as ${backup}`);
}

/** An absent list allows any value, and so does an empty one. The default list would start refusing values in use. */
function valueWhenAbsent(key: string): unknown {
  const value = (DEFAULT_CONFIG as JsonObject)[key];
  return Array.isArray(value) && !REQUIRED_LISTS.includes(key) ? [] : value;
}

/** Scripts that were written for the tool that made the database keep working. A choice already made stands. */
function compatibility(config: JsonObject, path: string, database: FileState | undefined): Replacement[] {
  if (database?.kind !== "python" || Object.hasOwn(config, "python_compat") || !exists(path)) return [];
  return [{ path: ["python_compat"], value: database.version >= FIRST_VERSION_WITH_JSON ? "2026-08" : "2026-04" }];
}

function outdatedForms(config: JsonObject): Replacement[] {
  const found: Replacement[] = [];
  for (const [key, fallback] of Object.entries(DEFAULT_CONFIG)) {
    const isCollection = typeof fallback === "object" && fallback !== null;
    if (isCollection && config[key] === null) found.push({ path: [key], value: valueWhenAbsent(key) });
  }
  const { agents, review } = config;
  if (Array.isArray(agents) && agents.every((name) => typeof name === "string")) {
    found.push({ path: ["agents"], value: Object.fromEntries(agents.map((name) => [name, ""])) });
  }
  if (isJsonObject(review) && review.mode === "ai_then_human") {
    found.push({ path: ["review", "mode"], value: "ai_only" });
  }
  return found;
}
