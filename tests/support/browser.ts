import assert from "node:assert/strict";
import fs from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Page } from "playwright-core";
import { exists } from "../../src/platform/fs/files.ts";

const CHROMIUM = (Deno.env.get("PATH") ?? "").split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => exists(path));

const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Opens an HTML file, or the address of a live board, in a fresh tab. `options` sets the viewport, the colour scheme and so on. */
export type OpenPage = (path: string, options?: BrowserContextOptions) => Promise<Page>;

export function list(page: Page, name: string) {
  return page.getByRole("list", { name, exact: true });
}

/** The titles of the cards on the page, or in one of its lists. */
export function titles(page: Page, column?: string) {
  return (column ? list(page, column) : page).locator(".card-title").allTextContents();
}

export function showView(page: Page, name: string) {
  return page.getByRole("navigation").getByRole("link", { name }).click();
}

/** A test in headless Chromium. It also fails if a page logs an error, throws, or asks for anything but itself. */
export function browserTest(name: string, body: (open: OpenPage, test: Deno.TestContext) => Promise<void>) {
  Deno.test({
    name: CHROMIUM ? name : `${name} (skipped: chromium is not on PATH)`,
    ignore: !CHROMIUM && !Deno.env.get("CI"),
    // Playwright keeps timers and signal listeners of its own.
    sanitizeOps: false,
    sanitizeResources: false,
    fn: (test) => withBrowser((open) => body(open, test)),
  });
}

export async function withBrowser(body: (open: OpenPage) => Promise<void>) {
  const { chromium } = await loadPlaywright();
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: OFFLINE_FLAGS });
  const problems: string[] = [];
  try {
    await body(async (path, options = {}) => {
      const isLive = path.startsWith("http://127.0.0.1:");
      const url = isLive ? path : pathToFileURL(path).href;
      const own = isLive ? new URL("/", url).href : url;
      const page = await browser.newPage({ offline: !isLive, ...options });
      page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      page.on("pageerror", (error) => problems.push(error.message));
      page.on("request", (request) => request.url().startsWith(own) || problems.push(`asked for ${request.url()}`));
      await page.goto(url);
      return page;
    });
  } finally {
    await browser.close();
  }
  assert.deepEqual(problems, []);
}

/**
 * As it loads, Playwright looks in /proc for signs of WSL, which Deno allows only with every permission.
 * Granting those would let tests pass with what the real tusk may not do, so it is told that there are none.
 */
async function loadPlaywright() {
  const { existsSync } = fs;
  fs.existsSync = (path) => !String(path).startsWith("/proc/") && existsSync(path);
  try {
    return await import("playwright-core");
  } finally {
    fs.existsSync = existsSync;
  }
}
