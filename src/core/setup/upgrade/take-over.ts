import { TuskError } from "../../../platform/errors.ts";
import { isLink } from "../../../platform/fs/locations.ts";
import { encodeLike, readUserFile, type UserFile } from "../../../platform/fs/user-file.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { SettingsFile } from "../install/settings-file.ts";
import { withCurrentBlock } from "./guidance-block.ts";
import type { Displacement } from "./plan-with-backups.ts";
import { displacedBy, isPlainFile } from "./python-files.ts";
import { type PythonInstall, runsHookScript, withoutPythonPatterns } from "./python-install.ts";

/** Plans the removal of all that the Python tusk installed. */
export async function planTakeOver(displacement: Displacement, python: PythonInstall): Promise<void> {
  for (const path of python.settings) await removeHookEntries(displacement, path, python.hookScripts);
  for (const path of python.guidance) rewrite(displacement, path, withCurrentBlock);
  if (python.gitignore) rewrite(displacement, python.gitignore, ({ text }) => withoutPythonPatterns(text));
  for (const path of python.files) displacement.move(path);
  for (const hook of python.gitHooks) {
    const earlier = displacedBy(hook);
    if (isPlainFile(earlier) || isLink(earlier)) displacement.restore(hook, earlier);
    else displacement.move(hook);
  }
}

/** Plans an edit to a file that tusk shares with the user, and its backup. */
export function rewrite(displacement: Displacement, path: string, edit: (file: UserFile) => string): void {
  const file = readUserFile(path, displacement.plan);
  const text = edit(file);
  if (text === file.text) return;
  displacement.save(path);
  displacement.plan.write(path, encodeLike(file, text));
}

async function removeHookEntries(displacement: Displacement, path: string, scripts: readonly string[]): Promise<void> {
  const { plan } = displacement;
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
  displacement.save(path);
  file.save();
}
