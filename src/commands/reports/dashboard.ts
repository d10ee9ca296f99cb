import { basename, resolve } from "node:path";
import { boardCards, claimFacts } from "../../core/reports/board/cards.ts";
import { boardSummary } from "../../core/reports/board/summary.ts";
import { taskHistories } from "../../core/reports/board/task-histories.ts";
import { pageAssets } from "../../dashboard/assets.ts";
import { pageFrame, staticPage } from "../../dashboard/page.ts";
import { savePage } from "../../dashboard/save-page.ts";
import { openFile } from "../../platform/fs/open-file.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural, requireText } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import type { Context } from "../context.ts";
import { taskDetails } from "../../core/reports/board/details.ts";

export default defineCommand({
  name: "dashboard",
  summary: "Write the board, dependency graph and charts as one HTML page",
  details: "The page is a snapshot that holds the text of every task and loads nothing from the network. It goes to " +
    "tusk/dashboard/index.html, which git ignores, and opens in the browser when the output is a terminal. " +
    "It replaces an earlier dashboard or an empty file, and exits 2 rather than replace any other. " +
    "In JSON: {path, tasks, opened}.",
  flags: {
    out: { type: "string", placeholder: "FILE", aliases: ["o"], help: "Write the page here instead" },
    noOpen: { type: "boolean", help: "Do not open it in the browser" },
  },
  example: "tusk dashboard --out board.html --no-open",
  writes: true,
  output: "auto",
  async run({ out, noOpen }, context) {
    const target = out === undefined ? undefined : resolve(context.host.cwd, requireText(out, "file name"));
    const project = await context.project({ writes: false });
    const { db, paths } = project;
    const frame = await pageFrame(basename(paths.root), await pageAssets());
    const facts = await claimFacts(project);
    let tasks = 0;
    const path = db.read(() => {
      const summary = boardSummary(project);
      const historyOf = taskHistories(db);
      const withDetails = boardCards(project, summary.cost, facts).map((card) => {
        tasks++;
        return Object.assign(card, taskDetails(db, card.id, historyOf));
      });
      return savePage(paths, staticPage(frame, summary, withDetails), target);
    });
    const opened = !noOpen && context.host.stdoutIsTerminal && await show(path, context);
    return {
      json: { path, tasks, opened },
      text: () => `Wrote a dashboard of ${plural(tasks, "task")} to ${oneLine(path)}`,
    };
  },
});

async function show(path: string, context: Context): Promise<boolean> {
  const problem = await openFile(path, context.env("PATH"));
  if (problem) context.report.note(`Could not open a browser: ${problem}. Open the file yourself.`);
  return problem === null;
}
