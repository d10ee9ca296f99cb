import { delimiter, dirname, resolve } from "node:path";
import { isCheckout } from "../../../platform/git-files.ts";
import { Git } from "../../../platform/git.ts";
import { signInHint } from "../../../platform/github/address.ts";
import { probeSandbox } from "../../../platform/sandbox/probe.ts";
import { shellQuote } from "../../../platform/text/shell-quote.ts";
import { fault, type Finding, ok, type Subject, warning } from "./finding.ts";

const IS_WINDOWS = Deno.build.os === "windows";
const PROGRAM_NAMES = IS_WINDOWS ? ["tusk.exe", "tusk.cmd", "tusk"] : ["tusk"];

export async function checkGit({ paths }: Subject): Promise<Finding[]> {
  const git = new Git(paths.checkout);
  const isRepository = isCheckout(paths.checkout);
  if (!isRepository) return [warning("This is no git repository: tasks work, but not branches or merges.", "git init")];
  const version = await git.output(["--version"]);
  const { code, stderr } = await git.attempt(["rev-parse", "--git-dir"]);
  if (code !== 0) {
    return [fault(`git cannot use this repository: ${stderr.trim()}`, "Mend what git names, then run: git status")];
  }
  if (await git.query(["var", "GIT_AUTHOR_IDENT"]) !== null) return [ok(version)];
  const mend = 'git config --global user.name "YOUR NAME" && git config --global user.email YOUR_EMAIL';
  return [warning("git does not know who you are, so commits will fail.", mend)];
}

/** Skills and hooks run whichever `tusk` comes first. It is not started here, since it could be anything. */
export function checkPath({ searchPath }: Subject): Finding[] {
  const candidates = searchPath.split(delimiter).filter(Boolean)
    .flatMap((folder) => PROGRAM_NAMES.map((name) => resolve(folder, name)));
  const [first, ...others] = [...new Set(candidates)].filter(isProgram);
  const prepend = (folder: string): string => `export PATH=${folder}:"$PATH"`;
  if (first === undefined) {
    return [warning("No tusk is on PATH, so skills and hooks cannot run it.", prepend("FOLDER_WITH_TUSK"))];
  }
  if (!isPythonTusk(first)) return [ok(`The first tusk on PATH is ${first}`)];
  const ours = others.find((path) => !isPythonTusk(path));
  const mend = ours ? prepend(shellQuote(dirname(ours))) : prepend("FOLDER_WITH_TUSK");
  return [fault(`The first tusk on PATH is the Python tusk: ${first}`, mend)];
}

function isProgram(path: string): boolean {
  try {
    const { isFile, mode } = Deno.statSync(path);
    return isFile && (IS_WINDOWS || ((mode ?? 0) & 0o111) !== 0);
  } catch {
    // A shell, too, passes over a folder that is missing or closed to it.
    return false;
  }
}

/** That program is a script with its `tusk-*.py` modules beside it. */
function isPythonTusk(path: string): boolean {
  return Array.from(Deno.readDirSync(dirname(Deno.realPathSync(path)))).some(({ name }) => /^tusk-.+\.py$/.test(name));
}

export async function checkSandbox(): Promise<Finding[]> {
  const probe = await probeSandbox();
  const retry = "Mend the cause, then run: tusk doctor";
  if (!probe.available) return [warning(`Tests from issues cannot run. ${probe.reason}`, probe.hint ?? retry)];
  return [ok(`Tests from issues run under ${probe.isolation}.`), ...probe.warnings.map((text) => warning(text, retry))];
}

export async function checkGitHub(subject: Subject): Promise<Finding[]> {
  const { address, tokenSource } = await subject.gitHub();
  if (tokenSource !== null) return [ok(`A token comes from ${tokenSource}. It was not tried.`)];
  return [warning("No token. Only private issues and writing to GitHub need one.", signInHint(address))];
}
