import { locateIssue } from "../../../core/exchange/github/locate.ts";
import { closeIssue, commentOnIssue, labelIssue } from "../../../core/exchange/github/update.ts";
import { CLOSE_REASONS } from "../../../platform/github/client.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { type Command, defineCommand } from "../../command.ts";
import { connectGitHub } from "./connect.ts";
import { REF, REPO, whereabouts } from "./issue-input.ts";

const ON_FAILURE = "A write is never retried: if it fails, it exits 1 with the cause and what to do by hand.";

export const comment: Command = defineCommand({
  name: "issue comment",
  summary: "Comment on a GitHub issue",
  details: `Prints {repo, number, url, comment_url}. ${ON_FAILURE}`,
  args: { ref: REF },
  flags: { body: { type: "text", required: true, help: "The comment, in Markdown" }, repo: REPO },
  example: 'tusk issue comment 7 --body "Tracked as TASK-42"',
  writes: true,
  usesNetwork: true,
  output: "auto",
  exitCodes: { failed: 1 },
  async run({ ref, body, repo }, context) {
    const github = await connectGitHub(context);
    const result = await commentOnIssue(github, await locateIssue(ref, whereabouts(github, repo, context)), body);
    return { json: result, text: () => `Commented on ${result.url}` };
  },
});

export const close: Command = defineCommand({
  name: "issue close",
  summary: "Close a GitHub issue",
  details: "Prints {repo, number, url, state, already_closed, comment_url}. " +
    `An issue that is already closed gets only the comment. ${ON_FAILURE}`,
  args: { ref: REF },
  flags: {
    comment: { type: "text", help: "A closing comment, in Markdown" },
    reason: { type: "string", choices: CLOSE_REASONS, default: "completed", help: "Why it is closed" },
    repo: REPO,
  },
  example: 'tusk issue close 7 --comment "Fixed in 3f2a1bc"',
  writes: true,
  usesNetwork: true,
  output: "auto",
  exitCodes: { failed: 1 },
  async run({ ref, repo, ...closing }, context) {
    const github = await connectGitHub(context);
    const result = await closeIssue(github, await locateIssue(ref, whereabouts(github, repo, context)), closing);
    const closed = result.already_closed ? `Already closed: ${result.url}` : `Closed ${result.url}`;
    return { json: result, text: () => closing.comment === undefined ? closed : `${closed}\nPosted the comment.` };
  },
});

export const label: Command = defineCommand({
  name: "issue label",
  summary: "Label a GitHub issue, if its repository has that label",
  details: "Prints {repo, number, url, label, labeled}. " +
    `Without such a label it changes nothing, and exits 0 with labeled false. ${ON_FAILURE}`,
  args: { ref: REF, name: { type: "string", help: "The label, in any letter case" } },
  flags: { repo: REPO },
  example: "tusk issue label 7 accepted",
  writes: true,
  usesNetwork: true,
  output: "auto",
  exitCodes: { failed: 1 },
  async run({ ref, name, repo }, context) {
    const github = await connectGitHub(context);
    const result = await labelIssue(github, await locateIssue(ref, whereabouts(github, repo, context)), name);
    const text = result.labeled
      ? `Labeled ${result.url} as ${result.label}`
      : `${result.repo} has no label ${result.label}, so nothing changed.`;
    return { json: result, text: () => oneLine(text) };
  },
});
