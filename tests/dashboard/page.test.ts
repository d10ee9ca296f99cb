import assert from "node:assert/strict";
import { locateProject } from "../../src/core/config/paths.ts";
import { boardCards, claimFacts } from "../../src/core/reports/board/cards.ts";
import { boardSummary } from "../../src/core/reports/board/summary.ts";
import { openProject } from "../../src/core/store/open.ts";
import { pageFrame, staticPage } from "../../src/dashboard/page.ts";
import { browserTest } from "../support/browser.ts";
import { Workspace } from "../support/workspace.ts";

const MARKUP = "<!--<script></script></style></title></template><b>bold</b> $& &amp; \u2028 é";

browserTest("markup in the data, the script, the styles and the notices stays text", async (open) => {
  using workspace = await Workspace.create();
  await workspace.task(MARKUP);
  const report = { note() {}, warn() {} };
  const project = await openProject({ paths: locateProject(workspace.root), report, writes: false });
  using _db = project.db;
  const assets = {
    script: `document.getElementById("app").append(${JSON.stringify(MARKUP)});\r\n`,
    styles: '#app::after { content: "</style>"; }',
    notices: MARKUP,
  };
  const summary = boardSummary(project);
  const tasks = boardCards(project, summary.cost, await claimFacts(project));
  const frame = await pageFrame("</title><b>&lt;", assets);
  workspace.write("page.html", [...staticPage(frame, summary, tasks)].join(""));

  const page = await open(workspace.path("page.html"));
  assert.equal(await page.title(), "</title><b>&lt; · tusk");
  assert.equal(await page.textContent("#app"), MARKUP);
  assert.equal(JSON.parse(await page.textContent("#data") ?? "").tasks[0].summary, MARKUP);
  assert.equal(await page.evaluate("getComputedStyle(app, '::after').content"), '"</style>"');
  assert.equal(await page.evaluate("licences.content.textContent.trim()"), MARKUP);
  assert.equal(await page.locator("b").count(), 0);
});
