import type { TuskError } from "../../../platform/errors.ts";
import type { GitHubAddress } from "../../../platform/github/address.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import type { Plan } from "../install/plan.ts";

/** A `fault` stops tusk from working. A `warning` costs a feature or needs care. */
export type Status = "ok" | "warning" | "fault";

export interface Finding {
  status: Status;
  message: string;
  /** What mends it, as a command where there is one. */
  mend: string | null;
}

/** What the checks examine. Any member may throw in a broken project. */
export interface Subject {
  readonly paths: ProjectPaths;
  /** The value of PATH. */
  readonly searchPath: string;
  /** What `tusk init` would change. */
  plan(): Promise<Plan>;
  /** The command that these arguments name, if tusk has none such. */
  unknownCommand(args: readonly string[]): Promise<string | null>;
  /** The GitHub in use and where its token comes from, never the token itself. */
  gitHub(): Promise<{ address: GitHubAddress; tokenSource: string | null }>;
}

/** Changes nothing, and may throw: the error becomes its finding. */
export type Check = (subject: Subject) => Finding[] | Promise<Finding[]>;

export function ok(message: string): Finding {
  return { status: "ok", message, mend: null };
}

export function warning(message: string, mend: string): Finding {
  return { status: "warning", message, mend };
}

export function fault(message: string, mend: string): Finding {
  return { status: "fault", message, mend };
}

export function fromError(error: TuskError, status: Status): Finding {
  return { status, message: [error.message, ...error.details].join(" "), mend: error.hint?.toString() ?? null };
}
