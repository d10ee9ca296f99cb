import { dirname, isAbsolute, join, posix } from "node:path";
import { messageOf, TuskError } from "../../../platform/errors.ts";
import { isWithin, mayLeaveFolder, PathSet } from "../../../platform/fs/containment.ts";
import { FileTree } from "../../../platform/fs/file-tree.ts";
import { exists, isDirectory, removeIfPresent } from "../../../platform/fs/files.ts";
import { linkPackages, LINKS_MARK } from "../../../platform/fs/link-packages.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { isCheckout, linkedGitFolder } from "../../../platform/git-files.ts";
import { knownUpstream } from "../../../platform/git-upstream.ts";
import { Git } from "../../../platform/git.ts";
import { hintLines, phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import {
  editableInstalls,
  hasWorkspaceLinks,
  ignoredByName,
  importFromWorktree,
  isDependencyFolder,
  USUALLY_NEEDED,
} from "../../checks/dependencies.ts";
import { runShell } from "../../checks/tests/shell.ts";
import { addExcludes, literalPattern } from "../../git/excludes.ts";
import { ignoredPaths } from "../../git/list-files.ts";
import { commonDirectory } from "../../git/repository.ts";
import { attemptRemote } from "../../git/upstream.ts";
import { worktreeOn } from "../../git/worktrees.ts";
import type { Project } from "../../store/project.ts";

const SETUP_SECONDS = 1800;

/**
 * Gives a new worktree what git does not check out and its tests need: submodules, hooks and ignored files.
 * Returns the error of a set-up command that failed. Other trouble is a warning.
 */
export async function prepareWorktree(project: Project, folder: string): Promise<TuskError | undefined> {
  const worktree = new Git(folder);
  const source = await sourceCheckout(project, worktree);
  await checkOutSubmodules(project, worktree);
  await provideHooks(project, worktree);
  const command = project.config.worktree?.setup_command?.trim();
  if (source !== null) await linkIgnoredFiles(project, source, worktree, { hasSetUp: Boolean(command) });
  return command ? await runSetUp(project, folder, command) : undefined;
}

/** Where the ignored files are: the main checkout, or in a bare repository the default branch's or the caller's. */
async function sourceCheckout({ paths }: Project, worktree: Git): Promise<Git | null> {
  const onDefault = paths.isBare ? await worktreeOn(worktree, knownUpstream(worktree.cwd).branch) : null;
  const folder = paths.isBare ? onDefault?.path ?? paths.checkout : paths.root;
  return folder !== worktree.cwd && isCheckout(folder) ? new Git(folder) : null;
}

async function checkOutSubmodules({ report }: Project, worktree: Git): Promise<void> {
  if (!exists(join(worktree.cwd, ".gitmodules"))) return;
  const result = await attemptRemote(
    worktree,
    ["submodule", "update", "--quiet", "--init", "--recursive"],
    SETUP_SECONDS,
  );
  if (result.code === 0) return;
  const cause = oneLine(splitLines(result.stderr.trim())[0] ?? "");
  report.warn(`The worktree lacks a submodule (${cause}). Run there: git submodule update --init --recursive`);
}

/** husky keeps the hooks in an ignored folder of the checkout, and git runs none in a worktree that lacks it. */
export async function provideHooks(project: Project, worktree: Git): Promise<void> {
  const place = linkedGitFolder(worktree.cwd) && await worktree.query(["config", "--path", "core.hooksPath"]);
  if (!place || isAbsolute(place) || mayLeaveFolder(place) || exists(join(worktree.cwd, place))) return;
  const source = await sourceCheckout(project, worktree);
  const folder = posix.normalize(place).replace(/\/$/, "");
  if (source === null || !isDirectory(join(source.cwd, folder))) {
    return project.report.warn(`git runs no hooks in ${worktree.cwd}, which lacks ${folder}. Install them there.`);
  }
  const [from, to] = [new FileTree(source.cwd), new FileTree(worktree.cwd)];
  const ignored = new PathSet(await ignoredPaths(source));
  for (const file of from.filesInTheWayOf(folder).filter((path) => ignored.covers(path))) from.copyTo(to, file);
  if (exists(join(worktree.cwd, folder))) await keepIgnored(worktree, folder);
}

/** An entry of `worktree.symlink_files` is a path from the top. A bare name also matches ignored ones at any depth. */
async function linkIgnoredFiles(
  { config, report }: Project,
  source: Git,
  worktree: Git,
  { hasSetUp }: { hasSetUp: boolean },
): Promise<void> {
  const listed = (config.worktree?.symlink_files ?? []).flatMap((entry) => {
    const path = posix.normalize(entry).replace(/\/$/, "");
    if (path !== "." && !mayLeaveFolder(path) && !isWithin(path, ".git")) return [path];
    report.warn(`worktree.symlink_files: ${JSON.stringify(entry)} is not a path inside the project.`);
    return [];
  });
  const usual = hasSetUp || config.worktree?.symlink_files?.length ? [] : USUALLY_NEEDED;
  const ignored = await ignoredByName(source, [...listed, ...usual]);
  const paths = [...new Set([...listed, ...ignored])].filter((path) => exists(join(source.cwd, path)));
  for (const entry of listed.filter((entry) => !paths.some((path) => [path, posix.basename(path)].includes(entry)))) {
    report.warn(`worktree.symlink_files: ${JSON.stringify(entry)} is not in the main checkout.`);
  }

  // Installing through a link would change the main checkout's dependencies.
  const wanted = paths.filter((path) => !exists(join(worktree.cwd, path)) && !(hasSetUp && isDependencyFolder(path)));
  const withOwnCode: string[] = [];
  const imports: string[] = [];
  for (const path of wanted) {
    try {
      const [from, to] = [join(source.cwd, path), join(worktree.cwd, path)];
      const [hasWorkspaces, editable] = [hasWorkspaceLinks(from, source.cwd), editableInstalls(from, source.cwd)];
      Deno.mkdirSync(dirname(to), { recursive: true });
      // What is there leads nowhere: the main checkout has moved.
      removeIfPresent(to);
      if (hasWorkspaces) {
        linkPackages(from, to);
        Deno.writeTextFileSync(join(to, LINKS_MARK), "");
      } else Deno.symlinkSync(from, to, { type: isDirectory(from) ? "dir" : "file" });
      if (await isIgnored(source, path)) await keepIgnored(worktree, path);
      if (hasWorkspaces || editable.length > 0) withOwnCode.push(path);
      imports.push(...editable);
    } catch (error) {
      report.warn(`${path} could not be linked into the worktree: ${messageOf(error)}`);
    }
  }
  if (imports.length > 0) importFromWorktree(worktree.cwd, imports);
  if (withOwnCode.length === 0) return;
  report.warn(hintLines(
    `${withOwnCode.join(", ")} links to the main checkout's own code, as workspaces and editable installs do.`,
    "The checks that tusk runs use the worktree's code. Other commands may still get the main checkout's.",
    phrase`To install afresh in each worktree: ${tusk("config set", "worktree.setup_command", "COMMAND")}`,
  ));
}

/** A pattern such as `node_modules/` matches folders only, so a link would show as a new file and get committed. */
async function keepIgnored(worktree: Git, path: string): Promise<void> {
  const untracked = await worktree.output([
    "--literal-pathspecs",
    "ls-files",
    "--others",
    "--exclude-standard",
    "--",
    path,
  ]);
  if (untracked !== "") addExcludes(await commonDirectory(worktree), [literalPattern(path)]);
}

async function isIgnored(git: Git, path: string): Promise<boolean> {
  return await git.query(["check-ignore", "--quiet", "--", `./${path}`]) !== null ||
    (await ignoredPaths(git)).includes(`${path}/`);
}

async function runSetUp(project: Project, cwd: string, command: string): Promise<TuskError | undefined> {
  const run = await runShell(project, command, {
    activity: "Setting the worktree up",
    timeoutSeconds: SETUP_SECONDS,
    cwd,
  });
  if (run.passed) return undefined;
  const verdict = run.timedOut ? "timed out" : `failed with exit status ${run.exitCode}`;
  return new TuskError("failed", oneLine(`worktree.setup_command ${verdict}: ${command}`), {
    details: splitLines(run.output).slice(-20),
    hint: "Mend the cause or the command in tusk/config.json, then try again.",
  });
}
