import { join, posix } from "node:path";
import { mayLeaveFolder } from "../../platform/fs/containment.ts";
import { exists } from "../../platform/fs/files.ts";
import type { Criterion } from "./criteria/criterion.ts";

/** White space, quotes, shell operators, the middle of a Markdown link, and CJK punctuation. */
const BETWEEN_WORDS = /[\s"'`“”‘’<>|;,&—，。、：；（）「」]+|\]\(/u;
const LONGEST_PATH = 1024;
const URL_LIKE = /:\/\/|^\W*(www\.|[\w.-]+\.(com|org|net|io|dev)[/:])/i;
/** `:12`, `:12:5`, `::test_name` or `#L12`. */
const PLACE_IN_FILE = /(:\d|::|#).*$/;
const FOLDER_AND_EXTENSION = /\/[^/]*\.\p{Letter}[\p{Letter}\p{Number}]*$/u;

/** The words of a text that name a file in the project: those with a folder and an extension, such as `src/a.ts`. */
export function namedPaths(text: string): string[] {
  return possiblePaths(text).filter((path) => FOLDER_AND_EXTENSION.test(path));
}

/** Each word of a text that could be a path in the project, once. */
export function possiblePaths(text: string): string[] {
  const words = text.split(BETWEEN_WORDS).filter((word) => word.length <= LONGEST_PATH);
  return [...new Set(words.map(projectPath).filter((path) => path !== null))];
}

/** The paths that a criterion's spec names. The spec of a `file` criterion is one path, spaces and all. */
export function specPaths({ criterion_type, verification_spec }: Criterion): string[] {
  const spec = verification_spec?.trim() ?? "";
  if (criterion_type !== "file") return namedPaths(spec);
  return FOLDER_AND_EXTENSION.test(spec) && isLiteralAndInside(spec) ? [posix.normalize(spec)] : [];
}

/** A word as a path from the top of the project, less the punctuation around it. Null when it cannot be one. */
export function projectPath(word: string): string | null {
  if (URL_LIKE.test(word)) return null;
  const value = word.replace(/^[\w-]+=/, "").replace(/^[^/]*\w\(/, "");
  const bare = value.replace(PLACE_IN_FILE, "").replace(/^[([*]+|[.:!?)\]*]+$/g, "");
  // In `*/a.ts` the star was a glob's, and what is left is turned down as an absolute path.
  return bare !== "" && isLiteralAndInside(bare) ? posix.normalize(bare) : null;
}

/** False too for text that the file system turns down as a name, such as a long sentence. */
export function isInCheckout(checkout: string, path: string): boolean {
  try {
    return exists(join(checkout, path));
  } catch {
    return false;
  }
}

function isLiteralAndInside(path: string): boolean {
  return !/[*?{}]|^[~$]/.test(path) && !mayLeaveFolder(posix.normalize(path));
}
