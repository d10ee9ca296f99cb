import { TuskError } from "../../../platform/errors.ts";
import { realPathOrNull } from "../../../platform/fs/files.ts";
import type { Isolation } from "../../../platform/sandbox/plan.ts";
import { runSandboxed, type SandboxResult } from "../../../platform/sandbox/sandbox.ts";
import { Phrase } from "../../../platform/text/phrase.ts";
import type { Project } from "../../store/project.ts";
import { couldNotStart } from "../tests/shell.ts";
import { copyCheckout } from "./copy.ts";
import { configuredMounts, missingDependenciesHint, privatePaths } from "./mounts.ts";

/** A spec needs no database. */
export type SpecProject = Pick<Project, "paths" | "config" | "report">;

export interface SpecOptions {
  timeoutSeconds: number;
  /** Whether the working folder starts as a copy of the checkout. */
  withRepo: boolean;
  isolation?: "basic";
}

export type SpecOutcome = "passes" | "fails" | "not_runnable" | "timed_out";

export interface SpecResult {
  outcome: SpecOutcome;
  exit_code: number;
  /** As the spec wrote it, control characters included. */
  stdout: string;
  stderr: string;
  truncated: boolean;
  isolation: Isolation;
  /** For a spec that did not pass and was not shown the project's dependencies: how to show them. */
  hint?: Phrase;
}

export const DEFAULT_SPEC_TIMEOUT_SECONDS = 60;
const MAX_OUTPUT_BYTES = 64 * 1024;
const CUT_MARK = "\n[… output left out …]\n";

/** Runs a stranger's shell code in the sandbox. Having no working sandbox is an error, never an outcome. */
export async function runSpec(project: SpecProject, spec: string, options: SpecOptions): Promise<SpecResult> {
  if (spec.trim() === "") {
    throw new TuskError("invalid", "The spec is empty.", { hint: "Give the shell commands to run." });
  }
  const { shared, path } = configuredMounts(project, options.withRepo);
  const { checkout, root, isBare } = project.paths;
  const mountPoints = shared.flatMap(({ place }) => place ?? []);
  const result = await runSandboxed(spec.replace(/\r\n?/g, "\n"), {
    timeoutSeconds: options.timeoutSeconds,
    maxOutputBytes: MAX_OUTPUT_BYTES,
    isolation: options.isolation,
    fill: options.withRepo ? (folder) => copyCheckout(project, folder, mountPoints) : undefined,
    shared,
    path,
    aliases: options.withRepo
      ? [checkout, ...isBare ? [] : [root]].flatMap((top) => [top, realPathOrNull(top) ?? top])
      : [],
    hidden: privatePaths(project.paths),
    warn: project.report.warn,
  });
  const [stdout, stderr] = [withinLimit(result.stdout), withinLimit(result.stderr)];
  const outcome = outcomeOf(result);
  const hint = outcome === "passes" || !options.withRepo
    ? undefined
    : await missingDependenciesHint(project, mountPoints);
  return {
    outcome,
    exit_code: result.code,
    stdout,
    stderr,
    truncated: result.truncated || stdout !== result.stdout || stderr !== result.stderr,
    isolation: result.isolation,
    ...hint && { hint },
  };
}

function outcomeOf({ timedOut, parsed, code }: SandboxResult): SpecOutcome {
  if (timedOut) return "timed_out";
  if (!parsed || couldNotStart(code)) return "not_runnable";
  return code === 0 ? "passes" : "fails";
}

/** The start and end of the text, within the limit even with the mark of the cut and stand-ins for invalid bytes. */
function withinLimit(text: string): string {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length <= MAX_OUTPUT_BYTES) return text;
  const half = MAX_OUTPUT_BYTES / 2 - 64;
  return [bytes.subarray(0, half), bytes.subarray(-half)].map((part) => new TextDecoder().decode(part)).join(CUT_MARK);
}
