import {
  describeIssue,
  type FetchedIssue,
  newestOpenIssue,
  requireIssue,
} from "../../../core/exchange/github/fetch.ts";
import { locateIssue, locateRepository } from "../../../core/exchange/github/locate.ts";
import { type RelatedTask, RelatedTasks } from "../../../core/search/related/related.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import { messageOf } from "../../../platform/errors.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";
import { type Command, defineCommand } from "../../command.ts";
import type { Context } from "../../context.ts";
import { relatedLine } from "../../search/related-text.ts";
import { connectGitHub } from "./connect.ts";
import { readConfig, REF, REPO, whereabouts } from "./issue-input.ts";

export const fetchIssue: Command = defineCommand({
  name: "issue fetch",
  summary: "Read a GitHub issue, and suggest a task for it",
  details: "Prints {repo, number, url, title, body, state, state_reason, type, author, labels, comments, " +
    "failing_test, suggested: {summary, description, priority, task_type}, related: [{id, summary, status, score}]}. related holds the " +
    "five open tasks closest to the title, and is empty outside a project. Without REF it takes the newest open issue. " +
    "Exits 1 when there is none or GitHub cannot be read, and 2 for a pull request.",
  args: { ref: { ...REF, optional: true } },
  flags: { repo: REPO },
  example: "tusk issue fetch 7",
  writes: false,
  usesNetwork: true,
  output: "auto",
  exitCodes: { not_found: 1, failed: 1 },
  async run({ ref, repo }, context) {
    const config = await readConfig(context);
    const github = await connectGitHub(context);
    const where = whereabouts(github, repo, context);
    const issue = ref === undefined
      ? await newestOpenIssue(github, await locateRepository(where))
      : await requireIssue(github, await locateIssue(ref, where));
    const fetched = await describeIssue(github, issue, config);
    const related = await relatedTasks(fetched.title, context);
    return { json: { ...fetched, related }, text: () => [render(fetched), ...related.map(relatedLine)].join("\n") };
  },
});

/** An issue can be read without a task database, so one that cannot be opened is only worth a warning. */
async function relatedTasks(title: string, context: Context): Promise<RelatedTask[]> {
  if (!hasDatabase(context.paths)) return [];
  try {
    return new RelatedTasks(await context.project()).to(title);
  } catch (error) {
    context.report.warn(`Going on without related tasks: ${oneLine(messageOf(error))}`);
    return [];
  }
}

function render(issue: FetchedIssue): string {
  const { summary, priority, task_type } = issue.suggested;
  const state = issue.state === "closed" && issue.state_reason ? `closed as ${issue.state_reason}` : issue.state;
  const facts = [
    state,
    ...issue.type ? [issue.type] : [],
    `by ${issue.author ?? "a deleted account"}`,
    ...issue.labels,
  ];
  const heading = [`${issue.repo}#${issue.number}  ${issue.title}`, facts.join(" · "), issue.url];
  return [
    heading.map(oneLine).join("\n"),
    quoted(issue.body || "No description."),
    ...issue.comments.map(({ author, body }) => `${oneLine(author ?? "A deleted account")} wrote:\n${quoted(body)}`),
    ...issue.failing_test === null ? [] : [`Failing test:\n${quoted(issue.failing_test)}`],
    oneLine(`Suggested task: ${summary} (${priority ?? "-"}, ${task_type ?? "-"})`),
  ].join("\n\n");
}

/** Indented, so that a stranger's text cannot pass for tusk's own lines. */
function quoted(text: string): string {
  return splitLines(text).map((line) => `  ${harmless(line)}`.trimEnd()).join("\n");
}
