import { basename, dirname, join } from "node:path";
import { isWithin } from "../../../platform/fs/containment.ts";
import { asObject } from "../../../platform/text/json.ts";
import type { AgentEnvironment } from "../../config/agent-environment.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { entriesOf, isFile, lastWritten, transcriptsUnder } from "./folders.ts";
import { jsonLines } from "./json-lines.ts";

/** Claude Code cuts a longer folder name here, and adds a hash. */
const LONGEST_FOLDER_NAME = 200;
const LINES_SEARCHED_FOR_CWD = 100;

/** A transcript followed by those of its subagents. */
export function withSubagents(path: string): string[] {
  const folder = join(dirname(path), basename(path, ".jsonl"), "subagents");
  return [path, ...transcriptsUnder(folder).filter((file) => basename(file).startsWith("agent-"))];
}

export function wasWrittenSince(path: string, since: number): boolean {
  return (lastWritten(path) ?? -Infinity) >= since;
}

/**
 * The transcripts of every conversation held in the project. One that would have to be opened to tell is left out
 * if it was last written before `since`.
 */
export function projectTranscripts(environment: AgentEnvironment, paths: ProjectPaths, since: number): string[] {
  const starts = [environment.cwd ?? paths.checkout, paths.checkout, paths.root];
  const tops = [paths.checkout, paths.root];
  const wasHeldHere = (path: string): boolean => {
    if (!withSubagents(path).some((file) => wasWrittenSince(file, since))) return false;
    const folder = startFolderOf(path);
    return folder !== undefined && (starts.includes(folder) || tops.some((top) => isWithin(folder, top)));
  };

  const certain = [environment.claudeFolderName, ...starts.map(claudeFolderName)];
  // `/work/app/api` and `/work/app-api` get the same name, so what only starts like ours is confirmed by its lines.
  const prefixes = starts.map((start) => `${claudeFolderName(start)}-`.slice(0, LONGEST_FOLDER_NAME));
  const claude = environment.claudeRoots.flatMap(entriesOf).flatMap((folder) => {
    const name = basename(folder);
    if (certain.includes(name)) return transcriptsIn(folder);
    return prefixes.some((prefix) => name.startsWith(prefix)) ? transcriptsIn(folder).filter(wasHeldHere) : [];
  });
  const codex = environment.codexRoots.flatMap((root) => [...transcriptsUnder(root).filter(wasHeldHere)]);
  return [...claude, ...codex];
}

export function claudeFolderName(startFolder: string): string {
  return startFolder.replace(/[^A-Za-z0-9]/g, "-");
}

function transcriptsIn(folder: string): string[] {
  return entriesOf(folder).filter((path) => path.endsWith(".jsonl") && isFile(path));
}

function startFolderOf(path: string): string | undefined {
  try {
    return jsonLines(path)
      .take(LINES_SEARCHED_FOR_CWD)
      .map((line) => line.cwd ?? asObject(line.payload).cwd)
      .find((cwd) => typeof cwd === "string");
  } catch {
    // A file that cannot be read cannot be shown to be this project's.
    return undefined;
  }
}
