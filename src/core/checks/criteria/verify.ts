import { type CheckKind, Passes } from "../passes.ts";
import { resolve } from "node:path";
import { exists } from "../../../platform/fs/files.ts";
import type { Project } from "../../store/project.ts";
import type { Criterion, Verification } from "../../tasks/criteria/criterion.ts";
import { runShell, type ShellRun } from "../tests/shell.ts";

export interface VerifyOptions {
  /** Replaces the time limit of each command. */
  timeoutSeconds?: number;
  /** Says which tree the checkout holds, and lets a check that has passed on it stand. Without it every check is run. */
  passes?: Passes;
}

const CODE_TIMEOUT_SECONDS = 120;
const TEST_TIMEOUT_SECONDS = 300;
const MAX_OUTPUT_LENGTH = 2000;

/**
 * Makes `grep` skip dependencies and caches. A grep without `--exclude-dir`, such as BusyBox's, is left alone:
 * its usage error would make `! grep …` pass.
 */
const GREP_PRELUDE = "if echo x | grep -q --exclude-dir=x x 2>/dev/null; then grep() { command grep " +
  '--exclude-dir=node_modules --exclude-dir=__pycache__ --exclude-dir=.pytest_cache "$@"; }; fi; ';

/**
 * Runs a typed criterion's check at the top of the current checkout, and changes no criterion.
 * Every command that verifies comes through here, so none can run an untrusted spec on the host: without a
 * sandbox this throws. Never call it inside a transaction.
 */
export async function verifyCriterion(
  project: Project,
  criterion: Criterion,
  options: VerifyOptions = {},
): Promise<Verification> {
  const spec = criterion.verification_spec ?? "";
  if (spec.trim() === "") {
    const output = `It has no spec to run. Give it one with: tusk criteria update ${criterion.id} --spec SPEC`;
    return { passed: false, output };
  }
  const { checkout } = project.paths;
  const kind = kindOfCheck(project, criterion);
  const earlier = await options.passes?.recall(kind, spec);
  if (earlier !== undefined) return { passed: true, output: earlier };

  const passes = options.passes ?? await Passes.ofCheckout(checkout);
  const timeoutSeconds = options.timeoutSeconds ?? timeLimit(project, criterion);
  const verification = kind === "shell" || kind === "sandbox"
    ? await (kind === "shell" ? runCommand : runInSandbox)(project, criterion.id, spec, timeoutSeconds)
    : await (kind === "file" ? findFile : findUntrustedFile)(checkout, spec.trim());
  await passes?.record(kind, spec, verification);
  return verification;
}

export function kindOfCheck(project: Project, criterion: Criterion): CheckKind {
  const untrusted = isUntrusted(project, criterion);
  if (criterion.criterion_type === "file") return untrusted ? "untrusted-file" : "file";
  return untrusted ? "sandbox" : "shell";
}

/** The row may have been read before other checks ran for minutes, so a mark set since then counts too. */
function isUntrusted({ db }: Project, { id, is_untrusted }: Criterion): boolean {
  return Boolean(is_untrusted || db.value("SELECT is_untrusted FROM acceptance_criteria WHERE id = ?", id));
}

function timeLimit({ config }: Project, criterion: Criterion): number {
  if (criterion.criterion_type !== "test") return CODE_TIMEOUT_SECONDS;
  return Math.max(TEST_TIMEOUT_SECONDS, config.test_command_timeout_sec ?? 0);
}

async function findFile(checkout: string, pattern: string): Promise<Verification> {
  const { firstMatchOnDisk } = await import("../../../platform/fs/glob.ts");
  const path = exists(resolve(checkout, pattern)) ? pattern : await firstMatchOnDisk(checkout, pattern);
  if (path !== undefined) return { passed: true, output: truncate(`Found ${path}`) };
  return { passed: false, output: truncate(`No file matches ${pattern}`) };
}

async function findUntrustedFile(checkout: string, pattern: string): Promise<Verification> {
  const { findAmongProjectFiles, objectionTo } = await import("./untrusted-file.ts");
  const objection = objectionTo(pattern);
  if (objection) return { passed: false, output: `The untrusted spec was not looked for: ${objection}.` };
  const path = await findAmongProjectFiles(checkout, pattern);
  if (path !== undefined) return { passed: true, output: truncate(`Found ${path}`) };
  return { passed: false, output: truncate(`No tracked or unignored file matches ${pattern}`) };
}

async function runInSandbox(project: Project, id: number, spec: string, timeoutSeconds: number): Promise<Verification> {
  const { runSpec } = await import("../sandbox/run.ts");
  project.report.note(`Checking untrusted criterion #${id} in the sandbox, for at most ${timeoutSeconds} s`);
  const { outcome, exit_code, stdout, stderr, hint } = await runSpec(project, spec, { timeoutSeconds, withRepo: true });
  const output = [stdout.trimEnd(), stderr.trimEnd(), hint?.toString()].filter(Boolean).join("\n");
  const ending = { passed: outcome === "passes", timedOut: outcome === "timed_out", exitCode: exit_code, output };
  const verification = verdictOn(ending, timeoutSeconds);
  return outcome === "not_runnable" ? { ...verification, not_runnable: true } : verification;
}

async function runCommand(project: Project, id: number, spec: string, timeoutSeconds: number): Promise<Verification> {
  const ending = await runShell(project, spec, {
    activity: `Checking criterion #${id}`,
    timeoutSeconds,
    prelude: spec.includes("grep") ? GREP_PRELUDE : "",
  });
  return verdictOn(ending, timeoutSeconds);
}

function verdictOn(
  { passed, exitCode, timedOut, output }: Omit<ShellRun, "elapsedSeconds">,
  timeoutSeconds: number,
): Verification {
  if (passed) return { passed, output: truncate(output) };
  const under = (verdict: string): string => truncate(`${verdict}\n${output}`.trimEnd());
  if (timedOut) return { passed, output: under(`Timed out after ${timeoutSeconds} s.`), timed_out: true };
  return { passed, output: under(`Exit status ${exitCode}.`) };
}

/** Cuts the middle out of long output. Most of the room goes to the end, where test runners sum up. */
function truncate(output: string): string {
  if (output.length <= MAX_OUTPUT_LENGTH) return output;
  const gap = "\n[… truncated …]\n";
  const head = output.slice(0, MAX_OUTPUT_LENGTH / 4);
  const tail = output.slice(head.length + gap.length - MAX_OUTPUT_LENGTH);
  return `${head}${gap}${tail}`.toWellFormed();
}
