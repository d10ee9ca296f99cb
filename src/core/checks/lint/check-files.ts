import { TuskError } from "../../../platform/errors.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { shorten } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import { filesMatching, parseGlobs } from "./globs.ts";
import { type MatchedLine, searchLines, type SearchOptions } from "./pattern.ts";
import { isBlocking, type LintRule } from "./rules.ts";
import { readSourceFile, type SourceFile } from "./source-file.ts";
import type { Violation } from "./violation.ts";

/** Files are read once, and searched this many characters at a time: few processes, and bounded memory. */
const BATCH_LENGTH = 8_000_000;
const MAX_SHOWN_LENGTH = 200;

type Match = MatchedLine & { path: string };

interface Search {
  readonly rule: LintRule;
  paths: ReadonlySet<string>;
  readonly found: Violation[];
}

/** What the rules find in the current checkout, by rule, path and line. */
export async function checkFiles(
  project: Project,
  rules: readonly LintRule[],
  timeoutSeconds?: number,
): Promise<Violation[]> {
  const cwd = project.paths.checkout;
  const searches = rules.map((rule): Search => ({ rule, paths: new Set(), found: [] }));
  const listings = new Map<string, Set<string>>();
  for (const search of searches) {
    await attempt(search, async ({ file_glob }) => {
      const paths = listings.get(file_glob) ?? await filesMatching(cwd, parseGlobs(file_glob));
      listings.set(file_glob, paths);
      search.paths = paths;
    });
  }

  const allPaths = [...new Set([...listings.values()].flatMap((paths) => [...paths]))].sort();
  const options = { cwd, timeoutSeconds };
  let canSift = rules.length > 1;
  for (const batch of readInBatches(project, allPaths)) {
    warnOfUndecodedText(project, batch, searches);
    const suspects: SourceFile[] | null = canSift ? await sift(batch, searches, options) : null;
    canSift = suspects !== null;
    for (const search of searches) {
      const files = (suspects ?? batch).filter(({ path }) => search.paths.has(path));
      await attempt(search, async (rule) => {
        const verdict = { rule: rule.id, blocking: isBlocking(rule), message: rule.message };
        for (const { path, line, text } of await searchFiles(rule.grep_pattern, files, options)) {
          search.found.push({ ...verdict, path, line, text: shorten(text, MAX_SHOWN_LENGTH) });
        }
      });
    }
  }
  return searches.flatMap(({ found }) => found);
}

/**
 * A rule that cannot be checked is reported and dropped, and the others go on. A blocking rule that was cut short
 * still blocks. A malformed one, which only SQL or an older tusk can have stored, never has.
 */
async function attempt(search: Search, step: (rule: LintRule) => Promise<void>): Promise<void> {
  const { rule } = search;
  try {
    await step(rule);
  } catch (error) {
    if (!isSearchFailure(error)) throw error;
    const cause = [error.message, ...error.details, error.hint ?? ""].join(" ").trim();
    const message = `Not checked. ${cause} To change the rule: tusk lint-rule update ${rule.id}`;
    search.found.push({ rule: rule.id, blocking: isBlocking(rule) && error.kind !== "invalid", message });
    search.paths = new Set();
  }
}

/** A pattern that goes beyond ASCII may miss a line of a file whose characters are damaged. */
function warnOfUndecodedText({ report }: Project, files: readonly SourceFile[], searches: readonly Search[]): void {
  for (const { rule, paths } of searches.filter(({ rule }) => /\P{ASCII}/u.test(rule.grep_pattern))) {
    for (const { path } of files.filter((file) => paths.has(file.path) && file.text.includes("\ufffd"))) {
      report.warn(`${oneLine(path)} is not valid UTF-8, so rule ${rule.id} may miss lines in it. Save it as UTF-8.`);
    }
  }
}

function* readInBatches(project: Project, paths: readonly string[]): Generator<SourceFile[]> {
  let batch: SourceFile[] = [];
  let length = 0;
  for (const path of paths) {
    const file = readSourceFile(project, path);
    if (!file) continue;
    batch.push(file);
    length += file.text.length;
    if (length < BATCH_LENGTH) continue;
    yield batch;
    batch = [];
    length = 0;
  }
  yield batch;
}

/**
 * The files that any pattern matches. Most match none, so one search for all spares one for each rule.
 * Null when that search fails: only the rules' own searches can tell which is at fault.
 */
async function sift(
  files: readonly SourceFile[],
  searches: readonly Search[],
  options: SearchOptions,
): Promise<SourceFile[] | null> {
  // To grep, each line of a pattern is an alternative.
  const anyPattern = searches.map(({ rule }) => rule.grep_pattern).join("\n");
  try {
    const paths = new Set((await searchFiles(anyPattern, files, options)).map(({ path }) => path));
    return files.filter(({ path }) => paths.has(path));
  } catch (error) {
    if (isSearchFailure(error)) return null;
    throw error;
  }
}

/** Searches the files as one text, and traces each line back to the file that it came from. */
async function searchFiles(pattern: string, files: readonly SourceFile[], options: SearchOptions): Promise<Match[]> {
  if (files.length === 0) return [];
  const lines = await searchLines(pattern, files.map(({ text }) => text).join(""), options);
  const matches: Match[] = [];
  let linesBefore = 0;
  for (const { path, lineCount } of files) {
    const lastLine = linesBefore + lineCount;
    for (let next = lines[matches.length]; next && next.line <= lastLine; next = lines[matches.length]) {
      matches.push({ path, line: next.line - linesBefore, text: next.text });
    }
    linesBefore = lastLine;
  }
  return matches;
}

function isSearchFailure(error: unknown): error is TuskError {
  return error instanceof TuskError && error.kind !== "interrupted";
}
