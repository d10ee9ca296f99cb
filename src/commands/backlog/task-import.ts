import { adviceOn } from "../../core/backlog/advice.ts";
import type { ImportEntry } from "../../core/backlog/batch/import-entry.ts";
import { importFailure, importTasks, type TaskImportReport } from "../../core/backlog/batch/import.ts";
import type { Project } from "../../core/store/project.ts";
import { asOneWinner } from "../../core/sync/automatic.ts";
import { TuskError } from "../../platform/errors.ts";
import { parseJson } from "../../platform/text/json.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural, shorten } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import { Context } from "../context.ts";

const DETAILS = [
  'task-batch in the Python tusk\'s form. Reads {"tasks": [...]}. Each needs summary, description and criteria, and ' +
  "may have key, priority, task_type, complexity, domain, assignee, workflow, expires_in, not_before, " +
  "fixes_task_id, scope, creates and unbounded. depends_on lists keys, task ids or {key or id, type}, and " +
  "objectives lists ids or {id, type}. Other fields are ignored, with a warning.",
  "duplicate_policy is fail (the default), skip or allow. A skipped item stands for the task that it matched, which " +
  "gets its links.",
  "Prints {created, skipped, failed}, each keyed by position from 0. Exits 2 if any item failed, and then stores " +
  "nothing unless --best-effort is given.",
].join("\n\n");

export default defineCommand({
  name: "task-import",
  isForPython: true,
  summary: "Create several tasks from a JSON plan",
  details: DETAILS,
  flags: {
    file: { type: "string", placeholder: "PATH", help: "The JSON file" },
    stdin: { type: "boolean", help: "Read standard input instead" },
    dryRun: { type: "boolean", help: "Report what would happen, and store nothing" },
    bestEffort: { type: "boolean", help: "Store the sound items, less those that depend on one that failed" },
  },
  example: "tusk task-import --file plan.json --dry-run",
  writes: true,
  syncs: "itself",
  output: "json",
  async run({ file, stdin, ...options }, context) {
    if (stdin === (file !== undefined)) {
      const hint = phrase`Give one of ${flag("file")} and ${flag("stdin")}.`;
      throw new TuskError("usage", stdin ? "Two plans were given." : "No plan was given.", { hint });
    }
    const project = await context.project({ writes: !options.dryRun });
    const entries = await readPlan(context, file ?? "-");
    if (entries instanceof TuskError) {
      const failed = { 0: { errors: [importFailure(entries, "$")] } };
      return { json: { created: {}, skipped: {}, failed }, errors: [entries], exitCode: 2 };
    }
    for (const warning of warningsAbout(entries)) context.report.warn(warning);
    const store = (each: Project): TaskImportReport => importTasks(each, entries, options);
    const report = options.dryRun ? store(project) : await asOneWinner(project, store);
    const failures = Object.keys(report.failed).length;
    if (failures > 0) {
      const outcome = options.bestEffort ? "" : ", so nothing was stored";
      context.report.note(`${failures} of ${plural(entries.length, "item")} failed${outcome}.`);
    }
    return { json: report, exitCode: failures > 0 ? 2 : 0 };
  },
});

async function readPlan(context: Context, path: string): Promise<ImportEntry[] | TuskError> {
  const source = path === "-" ? "Standard input" : path;
  // Loaded here so that help and completion need not load zod.
  const { readImportEntries } = await import("../../core/backlog/batch/import-entry.ts");
  try {
    return readImportEntries(await parseJson(await context.readText(path), source), source);
  } catch (error) {
    if (error instanceof TuskError) return error;
    throw error;
  }
}

function warningsAbout(entries: readonly ImportEntry[]): string[] {
  const ignored = [...new Set(entries.flatMap(({ ignoredFields }) => ignoredFields))];
  const advice = entries.flatMap(({ draft }) => draft ? adviceOn(draft) : []).filter(({ code }) => code !== "too_long");
  return [
    ...ignored.length > 0 ? [`These fields are ignored: ${shorten(ignored.join(", "), 200)}`] : [],
    ...advice.map(({ message }) => message),
  ].map(oneLine);
}
