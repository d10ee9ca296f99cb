import { type DuplicateMatch, findDuplicates } from "../../core/search/duplicates/check.ts";
import { scanDuplicates } from "../../core/search/duplicates/scan.ts";
import { findSimilar } from "../../core/search/duplicates/similar.ts";
import { openTitles } from "../../core/search/related/titles.ts";
import { requireTask } from "../../core/tasks/task.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { requireText } from "../../platform/text/text.ts";
import { defineCommand, type Parameter } from "../command.ts";
import { tableOr } from "../table.ts";

const EXITS = "Exits 0 when nothing matches, 1 when something does, and 2 on an error.";

const DOMAIN = { type: "string", help: "Compare only with tasks of this domain" } as const satisfies Parameter;

function thresholdFlag(subject: string, configKey: string): Parameter & { type: "number" } {
  const help = `The least similarity at which ${subject} matches (default: dupes.${configKey} in the config)`;
  return { type: "number", help, placeholder: "X", min: 0, max: 1 };
}

const score = (row: { similarity: number }): string => row.similarity.toFixed(3);
const exitCodeFor = (found: readonly unknown[]): number => (found.length > 0 ? 1 : 0);

function matchedText({ summary, criterion, criterion_id }: DuplicateMatch): string {
  return criterion === undefined ? summary : `${summary} (criterion #${criterion_id}: ${criterion})`;
}

const check = defineCommand({
  name: "dupes check",
  summary: "Find the open tasks that a summary would duplicate",
  details: "Compares the text with the summary of every task that is not Done, and with the uncompleted criteria of " +
    "tasks In Progress. JSON: {duplicates: [{id, summary, domain, similarity, match_type}]}, best first; a criterion " +
    `match adds criterion_id and criterion. ${EXITS}`,
  args: { text: { type: "text", help: "The summary of the task that you have in mind" } },
  flags: {
    domain: DOMAIN,
    threshold: thresholdFlag("a summary", "check_threshold"),
    criterionThreshold: thresholdFlag("a criterion", "criterion_check_threshold"),
  },
  example: 'tusk dupes check "Add rate limiting to the API"',
  writes: false,
  output: "text",
  async run({ text, ...options }, context) {
    const duplicates = findDuplicates(await context.project(), requireText(text, "summary"), options);
    return {
      json: { duplicates },
      text: () =>
        tableOr("No duplicates found.", duplicates, { ID: (row) => row.id, Score: score, Summary: matchedText }),
      exitCode: exitCodeFor(duplicates),
    };
  },
});

const scan = defineCommand({
  name: "dupes scan",
  summary: "Find the pairs of open tasks that duplicate each other",
  details: "JSON: {duplicate_pairs: [{task_a: {id, summary}, task_b: {id, summary}, similarity}]}, best first, " +
    `with the lower id as task_a. ${EXITS}`,
  flags: {
    status: { type: "string", help: "Compare only tasks with this status (default: all but Done)" },
    domain: DOMAIN,
    threshold: thresholdFlag("a pair", "check_threshold"),
  },
  example: 'tusk dupes scan --status "To Do"',
  writes: false,
  output: "text",
  async run(options, context) {
    const pairs = scanDuplicates(await context.project(), options);
    return {
      json: { duplicate_pairs: pairs },
      text: () =>
        tableOr("No duplicate pairs found.", pairs, {
          "ID": (pair) => pair.task_a.id,
          "Score": score,
          "Other": (pair) => pair.task_b.id,
          "Summary": (pair) => pair.task_a.summary,
          "Other summary": (pair) => pair.task_b.summary,
        }),
      exitCode: exitCodeFor(pairs),
    };
  },
});

const similar = defineCommand({
  name: "dupes similar",
  summary: "Find the open tasks whose summaries resemble a task's",
  details: `JSON: {target: {id, summary}, similar: [{id, summary, domain, similarity}]}, best first. ${EXITS}`,
  args: { id: { type: "id", help: "The task to compare the others with" } },
  flags: { domain: DOMAIN, threshold: thresholdFlag("a task", "similar_threshold") },
  example: "tusk dupes similar 42",
  writes: false,
  output: "text",
  async run({ id, ...options }, context) {
    const project = await context.project();
    const target = { id, summary: String(requireTask(project.db, id).summary) };
    const tasks = findSimilar(project, target, options);
    const columns = { ID: (row: { id: number }) => row.id, Score: score };
    return {
      json: { target, similar: tasks },
      text: () => tableOr(`No tasks are similar to #${id}.`, tasks, { ...columns, Summary: (row) => row.summary }),
      exitCode: exitCodeFor(tasks),
    };
  },
});

const related = defineCommand({
  name: "dupes related",
  summary: "Rank the open tasks that may be the same work in other words",
  details:
    "JSON: {related: [{id, summary, status, score}]}, best first. The score, from 0 to 1, weighs the word stems " +
    "and spellings shared with a task's summary and the start of its description, rare ones most. The closest " +
    "wording counts. These are candidates to read, with no threshold: it " +
    "exits 0 whatever it finds, and 2 on an error.",
  args: {
    text: { type: "text", help: "The work that you have in mind, in a sentence" },
    wordings: { type: "string", optional: true, multiple: true, placeholder: "WORDING", help: "Other ways to say it" },
  },
  flags: {
    limit: { type: "integer", min: 1, default: 5, help: "The most tasks to list" },
    all: { type: "boolean", help: "Include Done tasks" },
  },
  example: 'tusk dupes related "Uploads time out on slow networks" "Large files fail to send"',
  writes: false,
  output: "auto",
  async run({ text, wordings, limit, all }, context) {
    const wanted = [text, ...wordings].map((wording) => requireText(wording, "text"));
    // Loaded here so that the other dupes commands need not load the stemmer.
    const { closestTasks } = await import("../../core/search/related/closest.ts");
    const ranked = await closestTasks(await context.project(), wanted, { all, limit });
    const tasks = ranked.slice(0, limit);
    if (ranked.length > limit) {
      context.report.note(
        phrase`Showing ${limit} of ${ranked.length} candidates, the closest first. ${flag("limit")} shows more.`,
      );
    }
    return {
      json: { related: tasks },
      text: () =>
        tableOr("No related tasks found.", tasks, {
          ID: (task) => task.id,
          Score: (task) => task.score.toFixed(3),
          Status: (task) => task.status,
          Summary: (task) => task.summary,
        }),
    };
  },
});

const titles = defineCommand({
  name: "dupes titles",
  summary: "List the summaries of the open tasks, if they are few enough to read",
  details: "A reader sees the same work in other words better than a ranking does. Prints one task a line, or only " +
    "how many there are. With --json: {total, titles: [{id, summary}]}, where titles is null above the limit.",
  flags: { most: { type: "integer", min: 1, default: 150, help: "List none when more than this many are open" } },
  example: "tusk dupes titles",
  writes: false,
  output: "text",
  async run({ most }, context) {
    const open = openTitles((await context.project()).db);
    if (open.length > most) {
      const text = `${open.length} tasks are open, too many to read. Ask: ${tusk("dupes related", "TEXT", "WORDING")}`;
      return { json: { total: open.length, titles: null }, text: () => text };
    }
    const lines = open.map(({ id, summary }) => `${id} ${oneLine(summary)}`);
    return { json: { total: open.length, titles: open }, text: () => lines.join("\n") || "No task is open." };
  },
});

export default [check, scan, similar, related, titles];
