import { basename, join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { Git } from "../../../platform/git.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Changes } from "../../git/changes.ts";
import {
  gitDirectory,
  requireNoOperation,
  requireRepository,
  resolveCommit,
  withRepositoryLock,
} from "../../git/repository.ts";
import { recoveryCommand, requireNoConflicts } from "../../git/set-aside.ts";
import type { ProjectFiles } from "../../store/project.ts";
import { SavedChanges } from "./saved-changes.ts";

/** Runs `work` while a checkout holds HEAD's files and no others. The user's work is back however it ends. */
export function onCleanHead<T>(
  project: ProjectFiles,
  checkout: string,
  cwd: string,
  work: (git: Git, setAside: Changes) => Promise<T>,
): Promise<T> {
  return withSavedChanges(project, checkout, cwd, async (saved, git) => {
    await requireEmpty(saved);
    const changes = await saved.changes();
    const head = await requireSettledHead(git, changes);
    using guard = new InterruptGuard();
    await saved.save(head, changes);
    try {
      await saved.clear(changes);
      guard.throwIfInterrupted();
      return await work(git, changes);
    } finally {
      await putBack(project, saved, guard);
    }
  });
}

/** Brings back the work that a killed run left set aside. False when there is none. */
export function restoreAfterKill(project: ProjectFiles, checkout: string, cwd: string): Promise<boolean> {
  return withSavedChanges(project, checkout, cwd, async (saved, git) => {
    if (await saved.entry() === null) return false;
    await requireNoOperation(git);
    using guard = new InterruptGuard();
    await putBack(project, saved, guard);
    return true;
  });
}

/** Runs in one checkout take turns. */
async function withSavedChanges<T>(
  project: ProjectFiles,
  checkout: string,
  cwd: string,
  work: (saved: SavedChanges, git: Git) => Promise<T>,
): Promise<T> {
  const git = await requireRepository(checkout);
  const saved = await SavedChanges.of(git, project.paths, cwd);
  return withRepositoryLock(git, `precheck-${basename(await gitDirectory(git))}`, () => work(saved, git));
}

async function putBack({ report }: ProjectFiles, saved: SavedChanges, guard: InterruptGuard): Promise<void> {
  try {
    const leftovers = await guard.finish(() => saved.putBack());
    if (leftovers !== null) report.note(`Files written in the meantime were moved to ${leftovers}`);
  } catch (error) {
    report.warn(phrase`Your edits are still set aside. The next ${tusk("test-precheck")} says how to get them back.`);
    throw error;
  }
}

async function requireEmpty(saved: SavedChanges): Promise<void> {
  const entry = await saved.entry();
  if (entry === null) return;
  throw new TuskError("refused", "An earlier run of the tests did not finish, and your edits are still set aside.", {
    details: [`They are in the stash as "${entry.message}" (${recoveryCommand(entry)}).`],
    hint: phrase`Run ${tusk("test-precheck", "--restore")}. If you have them back already, drop that entry.`,
  });
}

async function requireSettledHead(git: Git, changes: Changes): Promise<string> {
  await requireNoOperation(git);
  requireNoConflicts(changes.conflicted);
  const indexLock = join(await gitDirectory(git), "index.lock");
  if (exists(indexLock)) {
    throw new TuskError("refused", "Another git command is changing this checkout.", {
      hint: `Wait for it to end. If none is running, delete ${indexLock}.`,
    });
  }
  const head = await resolveCommit(git, "HEAD");
  if (head !== null) return head;
  throw new TuskError("refused", "There is no commit to test yet.", { hint: "Make a first commit." });
}
