import { type SearchHit, type SearchResult, searchTasks } from "../../core/search/query/search.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";
import { FILTER_FLAGS } from "../tasks/filter-flags.ts";

export default defineCommand({
  name: "search",
  summary: "Find tasks by their words",
  details: "Reads summaries, descriptions, criteria, progress notes, labels and comments. " +
    "Lists the tasks that hold every word, best first; if none does, those that hold the most. " +
    "Letter case, accents and English word endings do not matter, and a word may be cut short. " +
    "There are no operators. Put -- before words that start with a dash. " +
    "Tasks that are Done show only with --all or --status.\n\n" +
    "The JSON is {results: [{id, summary, status, priority, domain, assignee, score, field, snippet, missing}], " +
    "total, truncated}. Exits 0 even when nothing matches.",
  args: { words: { type: "string", multiple: true, help: "What to look for" } },
  flags: { ...FILTER_FLAGS, limit: { type: "integer", min: 1, default: 10, help: "Show at most this many tasks" } },
  example: "tusk search login timeout --all",
  writes: false,
  output: "auto",
  async run({ words, limit, ...filter }, context) {
    const found = await searchTasks(await context.project(), words.join(" "), filter, limit);
    const leavesOutDone = !filter.all && filter.status === undefined;
    const nothing = leavesOutDone ? "No open task matches. Add --all to search Done tasks too." : "No task matches.";
    return { json: found, text: () => found.total === 0 ? nothing : render(found) };
  },
});

function render({ results, total, truncated }: SearchResult): string {
  const lines = results.flatMap(hitLines).map(oneLine);
  if (results.some((hit) => hit.missing.length > 0)) lines.unshift("No task holds every word. The closest:", "");
  if (truncated) lines.push("", `Showing ${results.length} of ${total}. Use --limit ${total} to see all.`);
  return lines.join("\n");
}

function hitLines(hit: SearchHit): string[] {
  const lines = [`TASK-${hit.id}  [${hit.status}]  ${hit.summary}`];
  if (hit.field !== "summary") lines.push(`    ${hit.field}: ${hit.snippet}`);
  if (hit.missing.length > 0) lines.push(`    lacks: ${hit.missing.join(", ")}`);
  return lines;
}
