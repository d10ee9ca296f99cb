import { TuskError } from "../../platform/errors.ts";
import { hintLines, type Phrase, phrase, tusk } from "../../platform/text/phrase.ts";

const READ_ONLY = /Read-only file system|readonly database|unable to open database file/i;
/** How Seatbelt and Landlock refuse a write. So does an ordinary lack of permission, which ssh follows with a method. */
const FORBIDDEN = /Operation not permitted|Permission denied(?! \((publickey|password|keyboard))/i;
const NESTED_SANDBOX = /NETLINK_ROUTE socket: Operation not permitted|sandbox_apply: Operation not permitted/;
const NO_NETWORK = /Could not resolve host|failed to lookup address|Network is unreachable|tcp (open|connect) error/i;

type Environment = (name: string) => string | undefined;

/** Names Codex's sandbox, and the way out, in an error that it caused. Any other error is returned as it is. */
export function explainCodexSandbox(error: TuskError, env: Environment): TuskError {
  const hint = codexSandboxHint([error.message, ...error.details].join("\n"), env);
  return hint ? new TuskError(error.kind, error.message, { hint, details: error.details, cause: error.cause }) : error;
}

/** Null unless the text of a failure shows that Codex's sandbox caused it. */
export function codexSandboxHint(failure: string, env: Environment): Phrase | null {
  const cause = causeOf(failure, env);
  return cause === null ? null : hintLines(
    cause,
    "Run the same command again with escalated permissions, so that the user can approve it.",
    phrase`Or the user can let tusk out of the sandbox for good: ${tusk("init", "--unattended")}`,
  );
}

/** The variables are set for a command that a rule lets out of the sandbox too, so they alone show nothing. */
function causeOf(failure: string, env: Environment): string | null {
  const isOffline = env("CODEX_SANDBOX_NETWORK_DISABLED") === "1";
  const isConfined = isOffline || Boolean(env("CODEX_SANDBOX"));
  if (!isConfined && !env("CODEX_THREAD_ID")) return null;
  if (isConfined && NESTED_SANDBOX.test(failure)) return "Codex's sandbox does not let tusk start its own inside it.";
  if (isOffline && NO_NETWORK.test(failure)) return "Codex's sandbox has the network off.";
  if (!READ_ONLY.test(failure) && !(isConfined && FORBIDDEN.test(failure))) return null;
  return "Codex's sandbox refused a write. At most it lets a command write in the starting folder, and never in .git.";
}
