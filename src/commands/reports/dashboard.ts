import { resolve } from "node:path";
import { dashboardData } from "../../core/reports/board/gather.ts";
import { pageAssets } from "../../dashboard/assets.ts";
import { renderPage } from "../../dashboard/page.ts";
import { savePage } from "../../dashboard/save-page.ts";
import { openFile } from "../../platform/fs/open-file.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural, requireText } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import type { Context } from "../context.ts";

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
    const data = dashboardData(project);
    const path = savePage(project.paths, await renderPage(data, await pageAssets()), target);
    const opened = !noOpen && context.host.stdoutIsTerminal && await show(path, context);
    return {
      json: { path, tasks: data.tasks.length, opened },
      text: () => `Wrote a dashboard of ${plural(data.tasks.length, "task")} to ${oneLine(path)}`,
    };
  },
});

async function show(path: string, context: Context): Promise<boolean> {
  const problem = await openFile(path, context.env("PATH"));
  if (problem) context.report.note(`Could not open a browser: ${problem}. Open the file yourself.`);
  return problem === null;
}
