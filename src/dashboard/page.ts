import type { DashboardData } from "../core/reports/board/data.ts";
import type { Assets } from "./assets.ts";

/** How every page begins, and so how tusk knows a file that it may replace. */
export const PAGE_START = '<!doctype html>\n<html lang="en" data-generator="tusk dashboard">\n';

/** The whole page. Its policy lets only its own script and styles run, and lets nothing load. */
export async function renderPage(data: DashboardData, assets: Assets): Promise<string> {
  const script = asRawText(assets.script).replace(/<(?=!--|\/script)/gi, "\\x3c");
  const styles = asRawText(assets.styles).replace(/<(?=\/style)/gi, "\\3c ");
  const policy = [
    "default-src 'none'",
    `script-src ${await hashSource(script)}`,
    `style-src ${await hashSource(styles)}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `${PAGE_START}<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeText(data.project)} · tusk</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
</head>
<body>
<div id="app"></div>
<noscript>This page needs JavaScript. In a terminal, run: tusk status</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script type="module">${script}</script>
<template id="licences">
${escapeText(assets.notices)}
</template>
</body>
</html>
`;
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
