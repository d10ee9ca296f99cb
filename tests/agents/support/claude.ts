import { join } from "node:path";
import { ANTHROPIC_API } from "./anthropic-api.ts";
import type { Machine } from "./machine.ts";
import type { Scripts } from "./script.ts";
import { StandIn } from "./stand-in.ts";

/** Starts a scripted model, and has every Claude Code that the machine starts talk to it. */
export function claudeStandIn(machine: Machine, scripts: Scripts, { isTrusted = true } = {}) {
  const standIn = new StandIn(ANTHROPIC_API, scripts);
  const projects = isTrusted ? { [machine.root]: { hasTrustDialogAccepted: true } } : {};
  machine.write(join(machine.home, ".claude.json"), JSON.stringify({ projects }));
  Object.assign(machine.env, {
    ANTHROPIC_API_KEY: "made-up-key",
    ANTHROPIC_BASE_URL: standIn.url,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
    DISABLE_TELEMETRY: "1",
    DISABLE_ERROR_REPORTING: "1",
    DISABLE_AUTOUPDATER: "1",
  });
  return standIn;
}

/** Runs `claude -p` until every script has ended, and returns the client's own report. */
export async function runClaude(
  machine: Machine,
  prompt: string,
  scripts: Scripts,
  options: { cwd?: string; args?: string[]; isTrusted?: boolean } = {},
) {
  await using standIn = claudeStandIn(machine, scripts, options);
  const args = ["-p", prompt, "--output-format", "json", ...options.args ?? []];
  const { stdout, stderr } = await machine.run("claude", args, options);
  standIn.conversations.requireFinished(stdout + stderr);
  return JSON.parse(stdout);
}
