import type { Workspace } from "../../support/workspace.ts";

/** What the user had written before `tusk init`. */
export const USERS_FILES: Record<string, string> = {
  ".gitignore": "node_modules/\n",
  "CLAUDE.md": "# Café\n\nAnswer in French.\n",
  ".claude/settings.json": `${JSON.stringify({ permissions: { allow: ["Bash(make *)"] } }, null, 2)}\n`,
  ".claude/skills/deploy/SKILL.md": "Run make deploy.\n",
};

/** The text of every file that git tracks or would track, by path. */
export function projectFiles(workspace: Workspace): Record<string, string> {
  const list = (...flags: string[]) => workspace.git("ls-files", "-z", ...flags).split("\0").filter(Boolean);
  const deleted = list("--deleted");
  const paths = list("--cached", "--others", "--exclude-standard").filter((path) => !deleted.includes(path));
  return Object.fromEntries(paths.sort().map((path) => [path, workspace.read(path)]));
}

export function startRepository(workspace: Workspace, files: Record<string, string>) {
  workspace.git("init", "--quiet", "--initial-branch=main");
  workspace.commit("Start", files);
}
