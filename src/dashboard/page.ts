import type { BoardSummary, DashboardData } from "../core/reports/board/data.ts";
import type { Assets } from "./assets.ts";

/** How every page begins, and so how tusk knows a file that it may replace. */
export const PAGE_START = '<!doctype html>\n<html lang="en" data-generator="tusk dashboard">\n';

const FAVICON = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-3 -3.5 22 22"><rect x="-3" y="-3.5" width="22" ' +
  'height="22" rx="6" fill="#4f46c9"/><path fill="#fff" d="M1.5 2.5l4.5-1c.4 6 3 9.2 9 8.5c-6 6.5-13.5 3-13.5-7.5z"/></svg>';

/** The page, less its data. */
export interface PageFrame {
  /** Lets only the page's own script and styles run, and lets nothing load but a live board's data. */
  policy: string;
  beforeData: string;
  afterData: string;
}

const PIECE_LENGTH = 1 << 16;

/** A live page gets no data. That is how its script knows to ask the server. */
export async function pageFrame(project: string, assets: Assets, { isLive = false } = {}): Promise<PageFrame> {
  const script = asRawText(assets.script).replace(/<(?=!--|\/script)/gi, "\\x3c");
  const styles = asRawText(assets.styles).replace(/<(?=\/style)/gi, "\\3c ");
  const policy = [
    "default-src 'none'",
    `script-src ${await hashSource(script)}`,
    `style-src ${await hashSource(styles)}`,
    "img-src data:",
    ...isLive ? ["connect-src 'self'"] : [],
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const beforeData = `${PAGE_START}<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeText(project)} · tusk</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(FAVICON)}">
<style>${styles}</style>
</head>
<body>
<div id="app"></div>
<noscript>This page needs JavaScript. In a terminal, run: tusk status</noscript>
<script type="application/json" id="data">`;
  const afterData = `</script>
<script type="module">${script}</script>
<template id="licences">
${escapeText(assets.notices)}
</template>
</body>
</html>
`;
  return { policy, beforeData, afterData };
}

/** The static page a piece at a time, so that memory does not grow with the tasks' texts. */
export function* staticPage(
  frame: PageFrame,
  summary: BoardSummary,
  tasks: Iterable<DashboardData["tasks"][number]>,
): Generator<string> {
  let piece = `${frame.beforeData}${asScriptJson(summary).slice(0, -1)},"tasks":[`;
  let separator = "";
  for (const task of tasks) {
    piece += separator + asScriptJson(task);
    separator = ",";
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}]}${frame.afterData}`;
}

function asScriptJson(value: object): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** Browsers turn every line end into LF before they hash an element. */
function asRawText(code: string): string {
  return code.replace(/\r\n?/g, "\n");
}

function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

async function hashSource(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}
