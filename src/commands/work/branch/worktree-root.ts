import { join, resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import type { Context } from "../../context.ts";

/** A leading `~` is expanded here, since no shell does it for a quoted value or a settings file. */
export function worktreeRoot(given: string | undefined, context: Context): string {
  const root = given || context.env("TUSK_WORKTREE_ROOT") || "~/.tusk/worktrees";
  if (!/^~(\/|$)/.test(root)) return resolve(context.host.cwd, root);
  const home = context.env("HOME") ?? context.env("USERPROFILE");
  if (home !== undefined) return join(home, root.slice(1));
  throw new TuskError("usage", "HOME is not set, so there is no place for worktrees.", {
    hint: phrase`Pass ${flag("workspace-root")}, or set TUSK_WORKTREE_ROOT.`,
  });
}
