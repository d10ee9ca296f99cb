import { readReportSettings } from "../../../core/exchange/github/report-settings.ts";
import { taskOfCurrentBranch } from "../../../core/exchange/github/report-task.ts";
import { AGENT_FOOTER, DEFAULT_CLUSTER, draftReport, type ReportDraft } from "../../../core/exchange/github/report.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import { requireTask, type Task } from "../../../core/tasks/task.ts";
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { type GitHubAddress, gitHubAddress } from "../../../platform/github/address.ts";
import { GitHubError } from "../../../platform/github/failure.ts";
import {
  parseRepository,
  type Repository,
  repositoryName,
  repositoryUrl,
} from "../../../platform/github/references.ts";
import { RELEASE_REPOSITORY } from "../../../platform/release.ts";
import { shellQuote } from "../../../platform/text/shell-quote.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import type { Context } from "../../context.ts";
import { connectGitHub } from "./connect.ts";

const NO_REPOSITORY = "No repository is set for reports about tusk.";
const SET_REPOSITORY = "Pass --repo OWNER/NAME, or set TUSK_ISSUE_REPO or report_issue_repo in tusk/config.json.";

export default defineCommand({
  name: "report-issue",
  summary: "File a GitHub issue about tusk itself",
  details: "Files it in --repo, else TUSK_ISSUE_REPO, else config report_issue_repo, else the repository that " +
    "released this build. Adds tusk's version, config report_tusk_issue_footer, and the id and summary of the " +
    "current branch's task. Needs no database. Prints the URL, or with --json {url, repo, title, body, labels, " +
    "task_id}. Exits 1 for bad usage; also, with the draft on stderr, when there is no repository or the request fails.",
  flags: {
    title: { type: "text", required: true, help: "What is wrong, in one line" },
    context: { type: "text", help: "The kind and size of your project" },
    observed: { type: "text", help: "What happened" },
    steps: { type: "text", help: "How to bring it about" },
    expected: { type: "text", help: "What should happen" },
    cluster: { type: "string", placeholder: "NAME", default: DEFAULT_CLUSTER, help: "Adds the label cluster:NAME" },
    repo: { type: "string", placeholder: "OWNER/NAME", help: "Where to file it" },
    taskId: { type: "id", help: "The task to name, if not the current branch's" },
    noTask: { type: "boolean", help: "Name no task" },
    byAgent: { type: "boolean", help: "Say that an agent wrote the draft, unless the config sets the footer" },
    dryRun: { type: "boolean", help: "Show the issue, and file nothing" },
  },
  example: 'tusk report-issue --title "merge hangs" --observed "No output for ten minutes" --cluster merge --dry-run',
  writes: true,
  usesNetwork: true,
  output: "text",
  exitCodes: { usage: 1, invalid: 1, not_found: 1, failed: 1 },
  async run({ repo, taskId, noTask, byAgent, dryRun, ...fields }, context) {
    if (noTask && taskId !== undefined) {
      throw new TuskError("usage", "--task-id and --no-task contradict each other.", {
        hint: "Pass only one.",
      });
    }
    const settings = await readReportSettings(context.paths.config, RELEASE_REPOSITORY, context.report);
    const task = noTask ? null : await originatingTask(taskId, context);
    const draft = draftReport(fields, { task, footer: settings.footer ?? (byAgent ? AGENT_FOOTER : null) });

    const address = gitHubAddress(context.env("GITHUB_API_URL"));
    const repository = firstRepository(address, {
      "--repo": repo,
      "TUSK_ISSUE_REPO": context.env("TUSK_ISSUE_REPO"),
      "report_issue_repo in the config": settings.repository ?? undefined,
    });
    const described = { repo: repository && repositoryName(repository), ...draft, task_id: task?.id ?? null };

    if (dryRun) {
      if (repository === null) context.report.warn(`${NO_REPOSITORY} ${SET_REPOSITORY}`);
      return { json: { url: null, ...described }, text: () => preview(draft, described.repo) };
    }
    if (repository === null) {
      throw new TuskError("usage", NO_REPOSITORY, { details: draftLines(draft), hint: SET_REPOSITORY });
    }
    const url = await file(draft, repository, address, context);
    return { json: { url, ...described }, text: () => oneLine(url) };
  },
});

/** A database that cannot be read must not stop the report of just that. */
async function originatingTask(id: number | undefined, context: Context): Promise<Task | null> {
  if (id !== undefined) return requireTask((await context.project({ writes: false })).db, id);
  if (!hasDatabase(context.paths)) return null;
  try {
    return await taskOfCurrentBranch(await context.project({ writes: false }));
  } catch (error) {
    context.report.warn(`Going on without the current task: ${oneLine(messageOf(error))}`);
    return null;
  }
}

function firstRepository(address: GitHubAddress, bySource: Record<string, string | undefined>): Repository | null {
  for (const [source, text] of Object.entries(bySource)) {
    if (text !== undefined) return parseRepository(text, address, source);
  }
  return null;
}

/** Sends the request once. A failure carries the draft, so that nothing has to be typed again. */
async function file(
  draft: ReportDraft,
  repository: Repository,
  address: GitHubAddress,
  context: Context,
): Promise<string> {
  try {
    return (await (await connectGitHub(context)).createIssue(repository, draft)).url;
  } catch (error) {
    if (!(error instanceof TuskError)) throw error;
    const issues = `${repositoryUrl(repository, address)}/issues`;
    const mend = error instanceof GitHubError && error.uncertain
      ? `It may have been filed all the same: look at ${issues} first.`
      : error.hint;
    const hint = [mend, `To file it by hand, paste the draft at ${issues}/new`].filter(Boolean).join("\n");
    throw new TuskError(error.kind, error.message, { details: draftLines(draft), hint });
  }
}

function draftLines({ title, labels, body }: ReportDraft): string[] {
  return [`Title: ${title}`, `Labels: ${labels.join(", ")}`, "", ...body.split("\n")];
}

function preview(draft: ReportDraft, repository: string | null): string {
  const labels = draft.labels.map((label) => `--label ${shellQuote(label)}`).join(" ");
  const target = `--repo ${repository ?? "OWNER/NAME"}`;
  const command = `gh issue create ${target} ${labels} --title ${shellQuote(draft.title)} --body-file -`;
  return harmless([...draftLines(draft), "", "Nothing was filed. Filing it does the same as:", command].join("\n"));
}
