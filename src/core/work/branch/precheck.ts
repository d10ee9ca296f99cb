import { basename, join, relative, resolve, sep } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import type { Git } from "../../../platform/git.ts";
import { InterruptGuard } from "../../../platform/interrupts.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { chooseTestCommand } from "../../checks/tests/choose-command.ts";
import { detectTestCommand } from "../../checks/tests/detect.ts";
import { runTests, type TestOptions } from "../../checks/tests/run-tests.ts";
import type { Changes } from "../../git/changes.ts";
import {
  gitDirectory,
  requireNoOperation,
  requireRepository,
  resolveCommit,
  withRepositoryLock,
} from "../../git/repository.ts";
import { recoveryCommand, requireNoConflicts } from "../../git/set-aside.ts";
import type { Project } from "../../store/project.ts";
import { SavedChanges } from "./saved-changes.ts";

export interface PrecheckRequest extends Pick<TestOptions, "timeoutSeconds" | "onOutput"> {
  /** The folder that the user is in. */
  cwd: string;
  command?: string;
  /** The files that choose the command. All changed and untracked ones when empty. */
  paths: readonly string[];
  domain?: string;
}

export interface Precheck {
  pre_existing: boolean;
  exit_code: number;
  test_command: string;
  stashed: boolean;
  timed_out: boolean;
}

/** What `timeout(1)` exits with. */
const TIMED_OUT_EXIT_CODE = 124;

/** Runs the tests on HEAD, with uncommitted work out of the way. The work is back however they end. */
export function precheck(project: Project, request: PrecheckRequest): Promise<Precheck> {
  return withSavedChanges(project, request.cwd, async (saved, git) => {
    await requireEmpty(saved);
    const changes = await saved.changes();
    const command = chooseCommand(project, git, request, changes);
    const head = await requireSettledHead(git, changes);

    using guard = new InterruptGuard();
    await saved.save(head, changes);
    try {
      await saved.clear(changes);
      guard.throwIfInterrupted();
      const { timeoutSeconds, onOutput } = request;
      const run = await runTests(project, command, { cwd: git.cwd, timeoutSeconds, onOutput });
      if (run.timedOut) project.report.warn(`The tests were stopped after ${run.timeoutSeconds} seconds.`);
      return {
        pre_existing: !run.passed,
        exit_code: run.timedOut ? TIMED_OUT_EXIT_CODE : run.exitCode,
        test_command: command,
        stashed: changes.changed.length + changes.untracked.length > 0,
        timed_out: run.timedOut,
      };
    } finally {
      await putBack(project, saved, guard);
    }
  });
}

/** Brings back the work that a killed precheck left set aside. False when there is none. */
export function restoreAfterPrecheck(project: Project, cwd: string): Promise<boolean> {
  return withSavedChanges(project, cwd, async (saved, git) => {
    if (await saved.entry() === null) return false;
    await requireNoOperation(git);
    using guard = new InterruptGuard();
    await putBack(project, saved, guard);
    return true;
  });
}

/** Prechecks of one checkout take turns. */
async function withSavedChanges<T>(
  project: Project,
  cwd: string,
  work: (saved: SavedChanges, git: Git) => Promise<T>,
): Promise<T> {
  const git = await requireRepository(project.paths.checkout);
  const saved = await SavedChanges.of(git, project.paths, cwd);
  return withRepositoryLock(git, `precheck-${basename(await gitDirectory(git))}`, () => work(saved, git));
}

async function putBack({ report }: Project, saved: SavedChanges, guard: InterruptGuard): Promise<void> {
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
  throw new TuskError("refused", "An earlier test-precheck did not finish, and your edits are still set aside.", {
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

function chooseCommand({ config, report }: Project, git: Git, request: PrecheckRequest, changes: Changes): string {
  if (request.command?.trim()) return request.command;
  const named = request.paths.map((path) => fromTop(git.cwd, request.cwd, path));
  const paths = named.length > 0 ? named : [...changes.changed, ...changes.untracked];
  const choice = chooseTestCommand(config, { paths, domain: request.domain });
  const command = choice.source === "none" ? detectTestCommand(git.cwd, report.warn).command : choice.command;
  if (command !== null) return command;
  const cause = choice.source === "skipped" ? "The config asks for no tests on these paths." : "No test command found.";
  throw new TuskError("not_found", cause, {
    hint: phrase`Pass ${flag("command")}, or set test_command in tusk/config.json.`,
  });
}

/** A path is taken from the current folder if it exists there, else from the top of the checkout. */
function fromTop(top: string, cwd: string, path: string): string {
  const full = exists(resolve(cwd, path)) ? resolve(cwd, path) : resolve(top, path);
  return relative(top, full).replaceAll(sep, "/");
}
