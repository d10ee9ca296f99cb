import { TuskError } from "../../../platform/errors.ts";
import { isLink } from "../../../platform/fs/locations.ts";
import { encodeLike, readUserFile, type UserFile } from "../../../platform/fs/user-file.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { SettingsFile } from "../install/settings-file.ts";
import { withCurrentBlock } from "./guidance-block.ts";
import type { PlanWithBackups } from "./plan-with-backups.ts";
import { earlierHookOf, isPlainFile } from "./python-files.ts";
import { type PythonInstall, runsHookScript, withoutPythonPatterns } from "./python-install.ts";

/** Plans the removal of all that the Python tusk installed. */
export async function planTakeOver(changes: PlanWithBackups, python: PythonInstall): Promise<void> {
  for (const path of python.settings) await removeHookEntries(changes, path, python.hookScripts);
  for (const path of python.guidance) rewrite(changes, path, withCurrentBlock);
  if (python.gitignore) rewrite(changes, python.gitignore, ({ text }) => withoutPythonPatterns(text));
  for (const path of python.files) changes.move(path);
  for (const hook of python.gitHooks) {
    const earlier = earlierHookOf(hook);
    if (isPlainFile(earlier) || isLink(earlier)) changes.restore(hook, earlier);
    else changes.move(hook);
  }
}

/** Plans an edit to a file that tusk shares with the user, and its backup. */
export function rewrite(changes: PlanWithBackups, path: string, edit: (file: UserFile) => string): void {
  const file = readUserFile(path, changes.plan);
  const text = edit(file);
  if (text === file.text) return;
  changes.save(path);
  changes.plan.write(path, encodeLike(file, text));
}

async function removeHookEntries(changes: PlanWithBackups, path: string, scripts: readonly string[]): Promise<void> {
  const { plan } = changes;
  const file = await SettingsFile.open(plan, plan.shown(path));
  if (file === null) {
    // Going on would leave hooks that run scripts which are gone.
    const reason = plan.kept.at(-1)?.reason.split(";")[0];
    throw new TuskError("invalid", `Cannot take the Python tusk's hooks out of ${plan.shown(path)}: ${reason}.`, {
      hint: phrase`Nothing was changed. Mend the file, then run: ${tusk("upgrade")}`,
    });
  }
  const removed = file.removeHooks(({ command }) => runsHookScript(command, plan.root, scripts));
  if (removed.length === 0) return;
  file.restore(Object.fromEntries(removed.map(({ event }) => [`hooks.${event}`, null])));
  changes.save(path);
  file.save();
}
