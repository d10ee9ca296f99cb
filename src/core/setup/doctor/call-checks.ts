import { basename, join } from "node:path";
import { shownPath } from "../../../platform/fs/locations.ts";
import { decodeSource } from "../../../platform/fs/text-file.ts";
import { MIB } from "../../../platform/limits.ts";
import { AGENTS, LOCAL_SETTINGS_FILE } from "../../agents/agents.ts";
import { isDependencyFolder } from "../../checks/dependencies.ts";
import { emptyPlan } from "../install/install.ts";
import { HOOKS_FOLDER, PROGRAM_FOLDERS } from "../upgrade/python-files.ts";
import { hookCommandsIn } from "../upgrade/python-install.ts";
import { type Finding, ok, type Subject, warning } from "./finding.ts";
import { type Step, stepsOf } from "../../agents/hooks/shell-script.ts";
import { entriesOf, exists, realPathOrNull, statOrNull } from "../../../platform/fs/files.ts";

/** Where a project keeps what its agents read or run. */
const FOLDERS = [...Object.values(AGENTS).map(({ skillsFolder }) => skillsFolder), HOOKS_FOLDER, ".claude/commands"];
const HOOKS_FILES = [...Object.values(AGENTS).map(({ hooksFile }) => hooksFile), LOCAL_SETTINGS_FILE];
const DEEPEST = 4;
const BEFORE_A_COMMAND = /^(\w+=.*|\$|!|\{|if|then|else|elif|do|while|until|time|exec)$/s;

/** Names each skill or hook that calls a command which this tusk lacks, as one written for the Python tusk may. */
export async function checkCalls(subject: Subject): Promise<Finding[]> {
  const { root } = emptyPlan(subject.paths);
  const paths = [...FOLDERS, ...HOOKS_FILES].flatMap((name) => filesAt(join(root, name), DEEPEST));
  const findings: Finding[] = [];
  // One agent's skills folder is often a link to the other's.
  for (const [path = ""] of Map.groupBy(paths, (path) => realPathOrNull(path)).values()) {
    const missing = new Set<string>();
    for (const [program = "", ...args] of (await scriptsIn(path)).flatMap((script) => tuskCalls(stepsOf(script)))) {
      const oldProgram = PROGRAM_FOLDERS.map((folder) => `${folder}/tusk`).find((name) => program.endsWith(name));
      if (oldProgram && !exists(join(root, oldProgram))) missing.add(oldProgram);
      const command = await subject.unknownCommand(args);
      if (command !== null) missing.add(`tusk ${command}`);
    }
    if (missing.size === 0) continue;
    const message = `${shownPath(root, path)} calls what this tusk lacks: ${[...missing].join(", ")}.`;
    findings.push(warning(message, "Edit the file. The commands are listed by: tusk help --all"));
  }
  return findings.length > 0 ? findings : [ok("Skills and hooks call only commands that tusk has.")];
}

function filesAt(path: string, depth: number): string[] {
  const info = realPathOrNull(path) === null ? null : statOrNull(path);
  if (info?.isFile) return info.size <= MIB ? [path] : [];
  const isSearched = depth > 0 && info?.isDirectory && !isDependencyFolder(path);
  return isSearched ? entriesOf(path).flatMap((entry) => filesAt(entry, depth - 1)) : [];
}

/** The shell in a file: the code of a Markdown page, the commands of a JSON file's hooks, or a whole script. */
async function scriptsIn(path: string): Promise<string[]> {
  const text = decodeSource(Deno.readFileSync(path)) ?? "";
  if (!/\btusk\b/.test(text)) return [];
  if (/\.md$/i.test(path)) return (await import("../../../platform/text/shell-texts.ts")).shellTextsIn(text);
  if (/\.json$/i.test(path)) return hookCommandsIn(text);
  return /\.(ba|z)?sh$/i.test(path) || /^#!.*sh\b/.test(text) ? [text] : [];
}

/** Each call as its words, the program first. */
function tuskCalls(steps: readonly Step[]): string[][] {
  return steps.flatMap((step) => {
    if ("subshell" in step) return tuskCalls(step.subshell);
    const start = step.words.findIndex((word) => !BEFORE_A_COMMAND.test(word));
    return basename(step.words[start] ?? "") === "tusk" ? [step.words.slice(start)] : [];
  });
}
