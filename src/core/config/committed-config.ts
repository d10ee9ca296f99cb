import { dirname, join } from "node:path";
import { decodeText } from "../../platform/fs/text-file.ts";
import { isCheckout } from "../../platform/git-files.ts";
import { askGitSync, gitLinesSync } from "../../platform/git-sync.ts";
import { defaultRefs, knownUpstream } from "../../platform/git-upstream.ts";
import { CONFIG_FILE } from "./paths.ts";

/**
 * The config that git holds for a checkout that lacks the file at `path`: HEAD's, as in a sparse checkout, or else the
 * default branch's, as on an old branch. Null when git has none.
 */
export function committedConfigText(path: string): string | null {
  const folder = dirname(dirname(path));
  if (join(folder, CONFIG_FILE) !== path || !isCheckout(folder)) return null;
  const read = (revision: string): string | null => {
    const [blob] = gitLinesSync(folder, ["rev-parse", "--quiet", "--verify", `${revision}:${CONFIG_FILE}`]);
    const bytes = blob === undefined ? null : askGitSync(folder, ["cat-file", "blob", blob]);
    return bytes && decodeText(bytes, `${revision}:${CONFIG_FILE}`);
  };
  return read("HEAD") ?? defaultRefs(knownUpstream(folder)).values().map(read).find((text) => text !== null) ?? null;
}
