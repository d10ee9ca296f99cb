import { join } from "node:path";
import { parse, stringify } from "smol-toml";
import { readTextIfPresent } from "../../../src/platform/fs/text-file.ts";
import type { Machine } from "./machine.ts";
import { OPENAI_API } from "./openai-api.ts";
import type { Scripts } from "./script.ts";
import { StandIn } from "./stand-in.ts";

/** Starts a scripted model, and has every Codex that the machine starts talk to it. */
export function codexStandIn(machine: Machine, scripts: Scripts) {
  const standIn = new StandIn(OPENAI_API, scripts);
  const path = join(machine.home, ".codex/config.toml");
  const provider = { name: "Stand-in", base_url: `${standIn.url}/v1`, env_key: "MADE_UP_KEY", wire_api: "responses" };
  const config = {
    ...parse(readTextIfPresent(path) ?? ""),
    model_provider: "stand-in",
    check_for_update_on_startup: false,
    analytics: { enabled: false },
    model_providers: { "stand-in": provider },
    projects: { [machine.root]: { trust_level: "trusted" } },
  };
  machine.write(path, stringify(config));
  machine.env.MADE_UP_KEY = "made-up-key";
  return standIn;
}

/** Runs `codex exec` until every script has ended, and returns what it printed. */
export async function runCodex(
  machine: Machine,
  prompt: string,
  scripts: Scripts,
  options: { cwd?: string; sandbox?: "read-only" | "workspace-write"; args?: string[] } = {},
) {
  await using standIn = codexStandIn(machine, scripts);
  // The flag stands for a person's approval of the hooks with /hooks.
  const flags = ["--sandbox", options.sandbox ?? "workspace-write", "--dangerously-bypass-hook-trust"];
  const { stdout, stderr } = await machine.run("codex", ["exec", ...flags, ...options.args ?? [], prompt], options);
  standIn.conversations.requireFinished(stdout + stderr);
  return stdout + stderr;
}
