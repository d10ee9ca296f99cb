import { TuskError } from "../../../platform/errors.ts";
import { mayLeaveFolder } from "../../../platform/fs/containment.ts";
import { Git } from "../../../platform/git.ts";
import { projectFiles } from "../../git/list-files.ts";

const COMMA_OUTSIDE_BRACES = /,(?![^{}]*\})/;
const ALTERNATIVES = /\{([^{}]*,[^{}]*)\}/;
const MAX_GLOBS = 200;

/** The globs of a comma-separated list, with `{a,b}` spelt out. Refuses a list that cannot name a project's files. */
export function parseGlobs(list: string): string[] {
  const written = list.split(COMMA_OUTSIDE_BRACES).map((glob) => glob.trim()).filter((glob) => glob !== "");
  const hint = "Write globs from the top of the repository, such as 'src/**/*.ts,bin/*'.";
  if (written.length === 0) throw new TuskError("invalid", "No file glob is given.", { hint });
  const globs = expandBraces(written);
  const outside = globs.find(mayLeaveFolder);
  if (outside !== undefined) throw new TuskError("invalid", `The glob ${outside} leaves the repository.`, { hint });
  return globs;
}

/** The tracked files, and the untracked ones that git does not ignore, that match any of the globs. */
export async function filesMatching(checkout: string, globs: readonly string[]): Promise<Set<string>> {
  // git lets ** span folders only when it stands alone between slashes.
  const pathspecs = globs.map((glob) => `:(glob)${glob.replace(/(^|\/)\*\*(?=[^/*])/g, "$1**/*")}`);
  return new Set(await projectFiles(new Git(checkout), pathspecs));
}

function expandBraces(globs: string[]): string[] {
  if (globs.length > MAX_GLOBS) {
    throw new TuskError("invalid", `The list stands for over ${MAX_GLOBS} globs.`, { hint: "Use * or ** instead." });
  }
  if (!globs.some((glob) => ALTERNATIVES.test(glob))) return globs;
  return expandBraces(globs.flatMap((glob) => {
    const choices = ALTERNATIVES.exec(glob)?.[1]?.split(",");
    return choices?.map((choice) => glob.replace(ALTERNATIVES, () => choice)) ?? [glob];
  }));
}
