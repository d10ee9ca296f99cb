// Glob libraries compile to regular expressions, whose backtracking is exponential in the number of stars. This
// matcher carries every place it may have reached, so its time is the pattern's length times the path's.
import { TuskError } from "../errors.ts";
import { foldUnicode } from "../text/fold.ts";

export interface GlobOptions {
  /** As in the shell's `case`: `*`, `?` and sets match `/` too. Otherwise only `**` spans folders. */
  crossSlashes?: boolean;
  /** As in the shell: no wildcard matches the dot that begins a name. */
  skipDotNames?: boolean;
}

/** From the offsets in a path at which a token may start, those at which it may end. Both ascend. */
type Step = (path: string, starts: readonly number[]) => number[];

const MAX_GLOBS = 200;
const ALTERNATIVES = /\{([^{}]*,[^{}]*)\}/;
const SET = /\[[!^]?(?:\[:[a-z]+:\]|[^\]])+?\]/g;
const TOKEN = new RegExp(String.raw`(?<=^|/)\*\*+/|\*+|${SET.source}|\\.|[^*?[\\]+|.`, "gs");
const NAMED_SETS: Readonly<Record<string, string>> = {
  alnum: "a-zA-Z0-9",
  alpha: "a-zA-Z",
  blank: " \\t",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@\\[-`{-~",
  space: "\\s",
  upper: "A-Z",
  xdigit: "0-9a-fA-F",
};

/**
 * A test of paths written with `/`, for a glob of `*`, `**`, `?`, `[sets]` and `{a,b}`. Sets and braces also match
 * their own spelling, for folders such as `[id]`. Letter case counts, and Unicode form does not.
 */
export function globMatcher(glob: string, options: GlobOptions = {}): (path: string) => boolean {
  const written = foldUnicode(glob);
  const patterns = [...new Set([written, ...expandBraces([written])])].map((pattern) => {
    const relative = pattern.replace(/^\.\//, "");
    const tokens = (options.crossSlashes ? relative : withWholeGlobstars(relative)).match(TOKEN) ?? [];
    const ending = relative.split(/[*?\]\\/]/).at(-1) ?? "";
    return { ending, steps: tokens.map((token) => stepFor(token, options)) };
  });
  return (given) => {
    const path = foldUnicode(given);
    return patterns.some(({ ending, steps }) => path.endsWith(ending) && reachesEnd(path, steps));
  };
}

/** The globs of a comma-separated list. A comma inside braces separates none. */
export function splitGlobs(list: string): string[] {
  return list.split(/,(?![^{}]*\})/).map((glob) => glob.trim()).filter((glob) => glob !== "");
}

/** The globs with each `{a,b}` spelt out. */
export function expandBraces(globs: string[]): string[] {
  if (globs.length > MAX_GLOBS) {
    throw new TuskError("invalid", `The pattern stands for over ${MAX_GLOBS} globs.`, { hint: "Use * or ** instead." });
  }
  if (!globs.some((glob) => ALTERNATIVES.test(glob))) return globs;
  return expandBraces(globs.flatMap((glob) => {
    const choices = ALTERNATIVES.exec(glob)?.[1]?.split(",");
    return choices?.map((choice) => glob.replace(ALTERNATIVES, () => choice)) ?? [glob];
  }));
}

/**
 * The first path on disk that `globMatcher` would accept with `skipDotNames`. The runtime walks the folders, and reads
 * ranges and extended globs too. It can take hours over a crafted pattern, so never give it a stranger's.
 */
export async function firstMatchOnDisk(folder: string, pattern: string): Promise<string | undefined> {
  const { glob } = await import("node:fs/promises");
  const orItsSpelling = (set: string): string => /[,{}]/.test(set) ? set : `{${set},[[]${set.slice(1)}}`;
  const widened = withWholeGlobstars(pattern).replace(SET, orItsSpelling);
  for (const form of new Set([widened, widened.normalize("NFC"), widened.normalize("NFD")])) {
    for await (const path of glob(form, { cwd: folder })) return path;
  }
}

/** Makes `**.js` span folders, by giving the two stars a name of their own. */
function withWholeGlobstars(glob: string): string {
  // Within a name, they are one star.
  return glob.replace(/(?<=^|\/)\*{2,}(?=[^/*])/g, "**/*").replace(/(?<=[^/*])\*{2,}/g, "*");
}

function reachesEnd(path: string, steps: readonly Step[]): boolean {
  let offsets = [0];
  for (const step of steps) {
    offsets = step(path, offsets);
    if (offsets.length === 0) return false;
  }
  return offsets.at(-1) === path.length;
}

function stepFor(token: string, { crossSlashes = false, skipDotNames = false }: GlobOptions): Step {
  const isHidden = (path: string, at: number): boolean =>
    skipDotNames && path[at] === "." && (at === 0 || path[at - 1] === "/");
  const takesAny = (path: string, at: number): boolean => !isHidden(path, at);
  const takesInName = (path: string, at: number): boolean => (crossSlashes || path[at] !== "/") && takesAny(path, at);

  if (token.endsWith("*/")) {
    return (path, starts) => repeat(path, starts, takesAny).filter((at) => at === 0 || path[at - 1] === "/");
  }
  if (token.startsWith("**")) return (path, starts) => repeat(path, starts, takesAny);
  if (token === "*") return (path, starts) => repeat(path, starts.filter((at) => takesAny(path, at)), takesInName);

  const accepts = characterTest(token);
  return (path, starts) => {
    const ends = starts.filter((at) => path.startsWith(token, at)).map((at) => at + token.length);
    if (!accepts) return ends;
    for (const at of starts.filter((at) => at < path.length && takesInName(path, at))) {
      const character = String.fromCodePoint(path.codePointAt(at) ?? 0);
      if (accepts(character)) ends.push(at + character.length);
    }
    return [...new Set(ends)].sort((a, b) => a - b);
  };
}

/** The offsets reached by taking any number of characters. */
function repeat(path: string, starts: readonly number[], takes: (path: string, at: number) => boolean): number[] {
  const ends: number[] = [];
  for (let at of starts) {
    if (at <= (ends.at(-1) ?? -1)) continue;
    ends.push(at);
    while (at < path.length && takes(path, at)) ends.push(++at);
  }
  return ends;
}

/** Undefined for a token that matches only its own spelling. */
function characterTest(token: string): ((character: string) => boolean) | undefined {
  if (token === "?") return () => true;
  if (token.startsWith("\\")) return (character) => character === token.slice(1);
  if (!/^\[.+\]$/s.test(token)) return undefined;
  const members = token.slice(1, -1).replace(/^!(?=.)/s, "^")
    .replace(/\[:([a-z]+):\]|[\\[\]]/g, (found, name?: string) => name ? NAMED_SETS[name] ?? "" : `\\${found}`);
  try {
    const set = new RegExp(`[${members}]`, "u");
    return (character) => set.test(character);
  } catch {
    return undefined; // A range runs backwards, as t-i does in [post-id].
  }
}
