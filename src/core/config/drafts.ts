import { dirname } from "node:path";

/** Where skills write the files that they hand to tusk: both hosts refuse or restrict a folder outside the project. */
export const DRAFTS_FOLDER = "tusk/drafts";

/** Deletes a file whose content has been stored, if it is a draft: Claude Code would have to ask for that. */
export function discardDraft(path: string): void {
  if (!dirname(path).replaceAll("\\", "/").endsWith(`/${DRAFTS_FOLDER}`)) return;
  try {
    Deno.removeSync(path);
  } catch {
    // git ignores it, and the command has done its work.
  }
}
