import { join } from "node:path";
import { OLD_TASKS, oldProject } from "../../../support/old-database.ts";
import { Workspace } from "../../../support/workspace.ts";

export const OLD_BLOCK = "<!-- tusk-task-tools -->\n## Tasks\n\nLeave the built-in task tools alone:\n\n" +
  "```sh\ntusk task-list\ntusk task-get 1\ntusk task-update 1\n```\n";

const SHIPPED = {
  ".claude/bin/tusk": "#!/bin/sh\n",
  ".claude/bin/tusk-merge.py": "pass\n",
  ".claude/hooks/setup-path.sh": "echo PATH=.claude/bin\n",
  ".claude/skills/tusk/SKILL.md": "The old tusk skill\n",
  ".claude/skills/tusk/OLD-PAGE.md": "An old page\n",
};

/** A repository as the Python tusk leaves it, among files of the user's own. */
export function pythonProject(alsoListed: string[] = []) {
  const workspace = oldProject(62, OLD_TASKS, `{"domains": []}\n`);
  workspace.git("init", "--quiet", "--initial-branch=main");
  const hooks = [".claude/hooks/setup-path.sh", ".claude/hooks/mine.sh"].map((command) => ({
    type: "command",
    command,
  }));
  const files = {
    ...SHIPPED,
    ".claude/tusk-manifest.json": JSON.stringify([...Object.keys(SHIPPED), ...alsoListed]),
    ".claude/settings.json": JSON.stringify({ model: "mine", hooks: { SessionStart: [{ hooks }] } }, null, 2),
    ".claude/hooks/mine.sh": "tusk task-list\n",
    ".claude/skills/deploy/SKILL.md": "Deploy, then tell tusk\n",
    ".claude/skills/tusk/NOTES.md": "My notes\n",
    ".gitignore": "dist/\n\n# tusk install files\ntusk/tasks.db\n.claude/bin/\n.claude/settings.json\n" +
      ".claude/tusk-manifest.json\n",
    "CLAUDE.md": `# Rules\n\n${OLD_BLOCK}Run tusk task-list every morning.\n`,
    "app.js": "one\n",
  };
  for (const [path, content] of Object.entries(files)) workspace.write(path, content);
  workspace.git("add", "--all");
  workspace.commit("Start");
  for (const event of ["pre-commit", "pre-push"]) workspace.write(`.git/hooks/${event}`, `#!/bin/sh\n"$0.pre-tusk"\n`);
  workspace.write(".git/hooks/pre-push.pre-tusk", "#!/bin/sh\necho mine\n");
  Deno.chmodSync(workspace.path(".git/hooks/pre-push.pre-tusk"), 0o755);
  return workspace;
}

/** A repository that this tusk set up, with everything committed. */
export async function currentProject() {
  const workspace = new Workspace();
  workspace.git("init", "--quiet", "--initial-branch=main");
  await workspace.ok("init");
  workspace.git("add", "--all");
  workspace.commit("Start");
  return workspace;
}

/** The bytes of every file under a folder, git's too. */
export function everyFile(folder: string): Record<string, Uint8Array> {
  const files = {};
  for (const { name, isDirectory, isFile } of Deno.readDirSync(folder)) {
    const path = join(folder, name);
    if (isDirectory) Object.assign(files, everyFile(path));
    if (isFile) Object.assign(files, { [path]: Deno.readFileSync(path) });
  }
  return files;
}
