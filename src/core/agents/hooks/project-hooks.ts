import { join } from "node:path";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { AGENTS, LOCAL_SETTINGS_FILE } from "../agents.ts";

/** The tusk hooks that a command or a settings file runs, however the user has worded them. */
export function hookNamesIn(text: string): string[] {
  return Array.from(text.matchAll(/\btusk\\?["']?\s+hook\s+([a-z-]+)/g), ([, name = ""]) => name);
}

/** Whether the host that is calling a plugin's hook runs the same one from the project's own settings. */
export function projectRunsHook(name: string, paths: ProjectPaths, env: (name: string) => string | undefined): boolean {
  // Codex reads the checkout's hooks from any folder in it. Claude Code reads only the folder that it started in.
  const files = env("PLUGIN_ROOT")
    ? [join(paths.checkout, AGENTS.codex.hooksFile)]
    : [AGENTS.claude.hooksFile, LOCAL_SETTINGS_FILE].map((file) =>
      join(env("CLAUDE_PROJECT_DIR") ?? paths.checkout, file)
    );
  return files.some((file) => hookNamesIn(readTextIfPresent(file) ?? "").includes(name));
}
