import { dirname, join, posix } from "node:path";
import { messageOf } from "../../../platform/errors.ts";
import { isWithin, mayLeaveFolder } from "../../../platform/fs/containment.ts";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import { ignoredPaths } from "../../git/list-files.ts";
import { commonDirectory } from "../../git/repository.ts";
import type { Project } from "../../store/project.ts";

/**
 * Links what the config's `worktree.symlink_files` names from the main checkout into a new worktree.
 * An entry is a path from the top. A bare name also matches ignored files and folders at any depth.
 */
export async function linkSharedFiles({ config, report }: Project, main: Git, worktree: string): Promise<void> {
  const entries = config.worktree?.symlink_files ?? [];
  if (entries.length === 0) return;
  const ignored = (await ignoredPaths(main)).map((path) => path.replace(/\/$/, ""));

  for (const entry of entries) {
    const skip = (why: string): void => report.warn(`worktree.symlink_files: ${JSON.stringify(entry)} ${why}`);
    const wanted = posix.normalize(entry).replace(/\/$/, "");
    if (wanted === "." || mayLeaveFolder(wanted) || isWithin(wanted, ".git")) {
      skip("is not a path inside the project.");
      continue;
    }
    const nested = ignored.filter((path) => posix.basename(path) === wanted);
    const paths = [...new Set([wanted, ...nested])].filter((path) => exists(join(main.cwd, path)));
    if (paths.length === 0) skip("is not in the main checkout.");
    for (const path of paths.filter((path) => !exists(join(worktree, path)))) {
      await link(main, new Git(worktree), path).catch((error) => skip(`could not be linked: ${messageOf(error)}`));
    }
  }
}

async function link(main: Git, worktree: Git, path: string): Promise<void> {
  const source = join(main.cwd, path);
  const target = join(worktree.cwd, path);
  Deno.mkdirSync(dirname(target), { recursive: true });
  Deno.symlinkSync(source, target, { type: isDirectory(source) ? "dir" : "file" });

  // A pattern such as `node_modules/` matches folders only, so the link would show as a new file and get committed.
  if (!await isIgnored(main, path) || await isIgnored(worktree, path)) return;
  const exclude = join(await commonDirectory(main), "info", "exclude");
  Deno.mkdirSync(dirname(exclude), { recursive: true });
  Deno.writeTextFileSync(exclude, `\n/${path.replace(/[\\*?[ ]/g, "\\$&")}\n`, { append: true });
}

async function isIgnored(git: Git, path: string): Promise<boolean> {
  return await git.query(["check-ignore", "--quiet", "--", `./${path}`]) !== null;
}
