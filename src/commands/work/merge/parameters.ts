import type { MergeOptions } from "../../../core/work/merge/merge.ts";
import { TIMEOUT } from "../../tasks/criteria/parameters.ts";
import { parseTestTimeout, TIMEOUT_VARIABLE } from "../../../core/checks/tests/run-tests.ts";
import type { Context } from "../../context.ts";
import type { Input, Parameter } from "../../command.ts";

export const SESSION = {
  type: "id",
  placeholder: "ID",
  help: "The session to close (default: the task's open one, else its last)",
} as const satisfies Parameter;

export const EXIT_CODES = { usage: 1, invalid: 1, not_found: 1, gate: 2 } as const;

/** What `merge` and `finish` share. */
export const MERGE_FLAGS = {
  pr: { type: "boolean", help: "Squash a pull request with gh instead (the default when merge.mode is pr)" },
  prNumber: { type: "integer", min: 1, placeholder: "N", help: "The pull request; implies --pr" },
  timeout: TIMEOUT,
  skipLint: { type: "boolean", help: "Do not lint; only finish does" },
  skipVerify: { type: "boolean", help: "Skip the checks and pass over must_fix findings; the task records it" },
  leaveUnmerged: { type: "boolean", help: "Close it although it has commits elsewhere; the task records it" },
} as const;

export function mergeOptions(
  { timeout, skipLint: _skipLint, ...flags }: Input<Record<never, Parameter>, typeof MERGE_FLAGS>,
  context: Context,
): Omit<MergeOptions, "rebase"> {
  return {
    ...flags,
    cwd: context.host.cwd,
    timeoutSeconds: timeout,
    testTimeoutSeconds: timeout ?? parseTestTimeout(context.env(TIMEOUT_VARIABLE)),
    confirm: (question) => context.confirm(question),
  };
}
