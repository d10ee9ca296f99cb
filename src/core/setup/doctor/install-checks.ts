import { basename } from "node:path";
import type { Plan } from "../install/plan.ts";
import { findPythonInstall } from "../upgrade/python-install.ts";
import { type Finding, ok, type Subject, warning } from "./finding.ts";

const MOST_FILES_NAMED = 3;

/** What each file of a plan is for, by its name. Any other file belongs to a skill. */
const PARTS: Readonly<Record<string, RegExp>> = {
  guidance: /^(CLAUDE|AGENTS)\.md$/i,
  settings: /^(settings(\.local)?|hooks)\.json$/i,
  bookkeeping: /^(\.gitignore|config\.json|installed\.json)$/,
};

export async function checkSkills(subject: Subject): Promise<Finding[]> {
  const plan = await subject.plan();
  const warnings = plan.warnings.map((message) => warning(message, "After that, run: tusk init"));
  return [...compare(plan, "skills", "Skills"), ...warnings];
}

export async function checkGuidance(subject: Subject): Promise<Finding[]> {
  return compare(await subject.plan(), "guidance", "The agents' instructions");
}

export async function checkSettings(subject: Subject): Promise<Finding[]> {
  const plan = await subject.plan();
  const untouched = plan.kept.filter(({ path }) => partOf(path) === "settings").map(({ path, reason }) => {
    return warning(`tusk cannot set up ${plan.shown(path)}: ${reason}.`, "Mend the file, then run: tusk init");
  });
  const findings = [...untouched, ...compare(plan, "settings", "Hooks and permissions")];
  return untouched.length === 0 ? findings : findings.filter(({ status }) => status !== "ok");
}

export async function checkPythonTusk({ paths }: Subject): Promise<Finding[]> {
  if (await findPythonInstall(paths.root) === null) return [];
  return [warning("The Python tusk is still installed here, and agents may run it instead.", "tusk upgrade")];
}

/** A file that the user has edited is theirs, so it is mentioned but is no problem. */
function compare(plan: Plan, part: string, title: string): Finding[] {
  const shown = (files: readonly { path: string }[]): string[] => {
    return files.filter(({ path }) => partOf(path) === part).map(({ path }) => plan.shown(path));
  };
  const [stale, kept] = [shown(plan.changes), shown(plan.kept)];
  if (stale.length > 0) return [warning(`${title} are missing or out of date: ${someOf(stale)}.`, "tusk init")];
  return [ok(kept.length === 0 ? `${title} need no update.` : `${title}: tusk leaves your own ${someOf(kept)} alone.`)];
}

function partOf(path: string): string {
  return Object.entries(PARTS).find(([, pattern]) => pattern.test(basename(path)))?.[0] ?? "skills";
}

function someOf(names: readonly string[]): string {
  const rest = names.length - MOST_FILES_NAMED;
  return names.slice(0, MOST_FILES_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
