import { asTuskError } from "../../../platform/errors.ts";
import { checkClaims } from "./claim-checks.ts";
import { type Check, type Finding, fromError, type Status, type Subject } from "./finding.ts";
import { checkGrants } from "./grant-checks.ts";
import { checkGuidance, checkPythonTusk, checkSettings, checkSkills } from "./install-checks.ts";
import { checkGit, checkGitHub, checkPath, checkSandbox } from "./machine-checks.ts";
import { checkConfig, checkDatabase, checkIgnored } from "./storage-checks.ts";
import { checkSync } from "./sync-checks.ts";
import { checkCalls } from "./call-checks.ts";

/** Scripts may rely on the names. The failure of an optional check is only a warning. */
const CHECKS: readonly { name: string; run: Check; isOptional?: boolean }[] = [
  { name: "git", run: checkGit },
  { name: "config", run: checkConfig },
  { name: "database", run: checkDatabase },
  { name: "claims", run: checkClaims, isOptional: true },
  { name: "sync", run: checkSync, isOptional: true },
  { name: "gitignore", run: checkIgnored, isOptional: true },
  { name: "skills", run: checkSkills },
  { name: "grants", run: checkGrants, isOptional: true },
  { name: "calls", run: checkCalls, isOptional: true },
  { name: "guidance", run: checkGuidance },
  { name: "settings", run: checkSettings },
  { name: "python-tusk", run: checkPythonTusk },
  { name: "path", run: checkPath, isOptional: true },
  { name: "sandbox", run: checkSandbox, isOptional: true },
  { name: "github", run: checkGitHub, isOptional: true },
];

export interface Diagnosis {
  /** False when any finding is a fault. */
  ok: boolean;
  findings: ({ check: string } & Finding)[];
}

/** Runs every check, whatever becomes of the others. */
export async function diagnose(subject: Subject): Promise<Diagnosis> {
  const findings: Diagnosis["findings"] = [];
  for (const { name, run, isOptional } of CHECKS) {
    for (const finding of await attempt(run, subject, isOptional ? "warning" : "fault")) {
      // One cause, such as an unreadable file, can stop several checks.
      const isRepeat = findings.some(({ message }) => message === finding.message);
      if (!isRepeat) findings.push({ check: name, ...finding });
    }
  }
  return { ok: findings.every(({ status }) => status !== "fault"), findings };
}

async function attempt(check: Check, subject: Subject, statusOnError: Status): Promise<Finding[]> {
  try {
    return await check(subject);
  } catch (thrown) {
    const error = asTuskError(thrown);
    if (error.kind === "interrupted") throw error;
    return [fromError(error, statusOnError)];
  }
}
