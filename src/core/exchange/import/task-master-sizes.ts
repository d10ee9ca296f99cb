import { TuskError } from "../../../platform/errors.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { basename, dirname, join } from "../../../platform/path.ts";
import { isJsonObject, parseJson } from "../../../platform/text/json.ts";
import { listOf, textOf } from "./json-source.ts";

const SIZES = ["XS", "S", "M", "L", "XL"];

/** A complexity from 1 to 10 as a size, two points to each. Any other value is left for the importer to map. */
export function sizeOf(complexity: string | undefined): string | undefined {
  const score = Number(complexity);
  return score >= 1 && score <= 10 ? SIZES[Math.ceil(score / 2) - 1] : complexity;
}

/** By task id, the scores in the report that `analyze-complexity` leaves beside the folder of `tasks.json`. */
export async function reportedComplexity(
  tasksFile: string,
  tag: string,
  warnings: Set<string>,
): Promise<Map<string | undefined, string | undefined>> {
  const name = basename(`task-complexity-report${tag === "master" ? "" : `_${tag}`}.json`);
  const path = join(dirname(dirname(tasksFile)), "reports", name);
  try {
    const report = await parseJson(readTextIfPresent(path) ?? "{}", path);
    const entries = listOf(isJsonObject(report) ? report.complexityAnalysis : []).filter(isJsonObject);
    return new Map(entries.map((entry) => [textOf(entry.taskId), textOf(entry.complexityScore)]));
  } catch (error) {
    if (!(error instanceof TuskError)) throw error;
    warnings.add(`No sizes were taken from the complexity report. ${error.message}`);
    return new Map();
  }
}
