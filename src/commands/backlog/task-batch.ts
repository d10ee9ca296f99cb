import { resolve } from "node:path";
import { LENGTH_CAPS } from "../../core/backlog/advice.ts";
import {
  type BatchReport,
  checkBatch,
  type Reference,
  storeBatch,
  type TaskReport,
} from "../../core/backlog/batch/batch.ts";
import { discardDraft } from "../../core/config/drafts.ts";
import { asOneWinner } from "../../core/sync/automatic.ts";
import { TuskError } from "../../platform/errors.ts";
import { parseJson } from "../../platform/text/json.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural, shorten } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import { relatedLine } from "../search/related-text.ts";

const DETAILS = [
  "Reads a JSON array of tasks. Each needs summary and criteria (texts, or {text, type, spec, untrusted} objects), " +
  "and may have " +
  "description, priority, domain, task_type, assignee, complexity, workflow, deferred, expires_in, not_before, " +
  "fixes_task_id, skip_dupe, typed_criteria, labels, comments, scope and creates (lists of texts), objectives " +
  '(as ["OBJ-7"]), key, depends_on and parent.',
  'depends_on lists the keys of tasks in the batch, and stored tasks as "TASK-42". Each blocks, unless it is written ' +
  '{"on": "TASK-42", "type": "contingent"}. "fixes TASK-42" in a summary or description sets fixes_task_id; when ' +
  'several tasks are named so, set it yourself, to an id or "none". parent is one key or "TASK-42".',
  "Duplicates of open tasks or of earlier items are skipped. Any other finding refuses the whole batch: an invalid " +
  `value, a summary over ${LENGTH_CAPS.summary} characters or a description over ${LENGTH_CAPS.description}, a ` +
  "destructive command in a criterion (an untrusted spec aside), an ambiguous link, a cycle of dependencies or parents.",
  "JSON: {stored, created, duplicates, refused, tasks: [{position, key, summary, outcome, task_id, criteria_ids, " +
  "fixes_task_id, depends_on, parent, duplicate_of, findings}]}. Exits 2 when the batch is or would be refused, 1 when " +
  "--check finds only duplicates, and otherwise 0.",
  "With --check each task also has related: [{id, summary, status, score}], the five open tasks most likely to be " +
  "the same work in other words. They do not affect the exit status.",
].join("\n\n");

export default defineCommand({
  name: "task-batch",
  summary: "Create several tasks and their dependencies from JSON, all or none",
  details: DETAILS,
  flags: {
    check: { type: "boolean", help: "Report the findings and store nothing" },
    file: {
      type: "string",
      help: "The JSON file (default: standard input). One in tusk/drafts goes once stored",
      placeholder: "PATH",
    },
  },
  example: "tusk task-batch --check --file tasks.json",
  writes: true,
  syncs: "itself",
  output: "auto",
  async run({ check, file }, context) {
    if (file === undefined && context.host.stdinIsTerminal) {
      const hint = phrase`Pipe a JSON array in, or name a file: ${tusk("task-batch", "--file")} tasks.json`;
      throw new TuskError("usage", "No tasks were given.", { hint });
    }
    const project = await context.project({ writes: !check });
    const path = file ?? "-";
    const source = path === "-" ? "Standard input" : path;
    // Loaded here so that help and completion need not load zod.
    const { readEntries } = await import("../../core/backlog/batch/entry.ts");
    const entries = readEntries(await parseJson(await context.readText(path), source), source);
    const report = check
      ? checkBatch(project, entries)
      : await asOneWinner(project, (each) => storeBatch(each, entries));
    if (report.stored && report.duplicates === 0) discardDraft(resolve(context.host.cwd, path));
    if (report.refused > 0 && !check && !context.host.stdoutIsTerminal) context.report.note(conclusion(report));
    return {
      json: report,
      text: () => [...report.tasks.flatMap(taskLines), conclusion(report)].join("\n"),
      exitCode: report.refused > 0 ? 2 : Number(check && report.duplicates > 0),
    };
  },
});

function taskLines(task: TaskReport): string[] {
  const outcome = task.task_id === null ? task.outcome : `created TASK-${task.task_id}`;
  const notes = [
    ...task.fixes_task_id === null ? [] : [`fixes TASK-${task.fixes_task_id}`],
    ...task.parent ? [`part of ${nameOf(task.parent)}`] : [],
    ...task.depends_on.map((dependency) => `depends on ${nameOf(dependency)} (${dependency.type})`),
    ...task.findings.flatMap(({ message, hint }) => hint ? [message, `  hint: ${hint}`] : [message]),
    ...(task.related ?? []).map(relatedLine),
  ];
  const heading = `${task.position}. ${outcome}: ${shorten(task.summary, 100)}`;
  return [heading, ...notes.map((note) => `   ${note}`)].map(oneLine);
}

function nameOf({ task_id, position }: Reference): string {
  return task_id === null ? `item ${position}` : `TASK-${task_id}`;
}

function conclusion({ stored, created, duplicates, refused, tasks }: BatchReport): string {
  if (refused > 0) {
    return `Nothing was stored. Mend the findings of ${plural(refused, "task")} and send the batch again.`;
  }
  const skipped = plural(duplicates, "duplicate");
  if (stored) return `Created ${plural(created, "task")} and skipped ${skipped}.`;
  return `Nothing was stored. The batch would create ${plural(tasks.length - duplicates, "task")} and skip ${skipped}.`;
}
