import { basename, resolve } from "node:path";
import { statOrNull } from "../../../platform/fs/files.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { type Step, stepsOf } from "./shell-script.ts";

/** Words that may stand before the program in a command. */
const PREFIX =
  /^(if|then|elif|else|while|until|do|[!{]|time|command|exec|env|sudo|nice|nohup|timeout|xargs|export|-.*|\d[\d.]*[smh]?)$/;
const ASSIGNMENT = /^(\w+)=(.*)$/s;

export interface Shell {
  cwd: string;
  env(name: string): string | undefined;
}

/** Whether the script runs sqlite3 on the project's database. It catches a habit, and is no security boundary. */
export function opensTaskDatabase(script: string, paths: ProjectPaths, shell: Shell): boolean {
  return /sqlite3/i.test(script) && anyStepOpens(stepsOf(script), paths, shell);
}

function anyStepOpens(steps: readonly Step[], paths: ProjectPaths, outer: Shell): boolean {
  const assigned = new Map<string, string>();
  const shell: Shell = { cwd: outer.cwd, env: (name) => assigned.get(name) ?? outer.env(name) };
  return steps.some((step) => {
    if ("subshell" in step) return anyStepOpens(step.subshell, paths, shell);
    const words = step.words.map((word) => expand(word, paths, shell));
    const start = words.findIndex((word) => !ASSIGNMENT.test(word) && !PREFIX.test(word));
    if (start === -1) {
      for (const [, name, value = ""] of words.map((word) => ASSIGNMENT.exec(word) ?? [])) {
        if (name) assigned.set(name, value);
      }
      return false;
    }

    const [path = "", ...args] = words.slice(start);
    const program = basename(path).toLowerCase().replace(/\.exe$/, "");
    if (program === "cd" || program === "pushd") shell.cwd = resolve(shell.cwd, args.at(-1) ?? shell.env("HOME") ?? "");
    if (/^(ba|z|da)?sh$/.test(program)) {
      const script = args.find((_, index) => /^-[a-z]*c$/.test(args[index - 1] ?? ""));
      return script !== undefined && anyStepOpens(stepsOf(script), paths, shell);
    }
    return program === "sqlite3" &&
      args.some((arg) => isSameFile(resolve(shell.cwd, fileNamedBy(arg)), paths.database));
  });
}

/** Fills in what can be known without running anything. */
function expand(word: string, paths: ProjectPaths, shell: Shell): string {
  const valueOf = (name: string): string | undefined => name === "PWD" ? shell.cwd : shell.env(name);
  return word
    .replace(/^~(?=\/|$)/, (tilde) => shell.env("HOME") ?? tilde)
    .replace(/\$\((\S*\/)?tusk path\)/g, () => paths.database)
    .replaceAll("$(git rev-parse --show-toplevel)", () => paths.checkout)
    .replaceAll("$(pwd)", () => shell.cwd)
    .replace(/\$(?:\{(\w+)\}|(\w+))/g, (variable, braced, bare) => valueOf(braced ?? bare) ?? variable);
}

function fileNamedBy(argument: string): string {
  return /^file:([^?]*)/.exec(argument)?.[1] ?? argument;
}

function isSameFile(path: string, database: string): boolean {
  try {
    return statOrNull(path) !== null && Deno.realPathSync(path) === Deno.realPathSync(database);
  } catch {
    // Most arguments are SQL, which may be no valid path at all.
    return false;
  }
}
