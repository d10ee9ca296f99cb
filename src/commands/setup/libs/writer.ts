import { resolve } from "node:path";
import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import type { Result } from "../../command.ts";
import type { Context } from "../../context.ts";

export const DRY_RUN = { type: "boolean", help: "Check everything and report, but change nothing" } as const;

// The spec is not a `text` flag, because an unreadable file must be reported in the command's JSON.
export const WRITER_FLAGS = {
  spec: { type: "string", placeholder: "JSON", help: "The entries, as a JSON array" },
  specFile: { type: "string", placeholder: "PATH", help: "Read the entries from a file, or from standard input for -" },
  repoRoot: { type: "string", placeholder: "DIR", help: "Write here instead of the project's root" },
  dryRun: DRY_RUN,
} as const;

interface WriterInput {
  spec?: string;
  specFile?: string;
  repoRoot?: string;
}

/** Hands `write` the parsed spec and the root, and turns a failure into `{success: false, error}`. */
export async function runWriter(
  { spec, specFile, repoRoot }: WriterInput,
  context: Context,
  write: (root: string, spec: unknown, source: string) => unknown,
): Promise<Result> {
  try {
    if ((spec === undefined) === (specFile === undefined)) {
      throw new TuskError("usage", "Give either --spec or --spec-file.", {
        hint: phrase`Add ${flag("help")} to see an example.`,
      });
    }
    const source = specFile ?? "--spec";
    const value = await parseJson(spec ?? await context.readText(source), source);
    const root = repoRoot === undefined ? context.paths.root : resolve(context.host.cwd, repoRoot);
    return { json: write(root, value, source) };
  } catch (error) {
    return failure({ success: false }, error);
  }
}

/** Scripts read the failure from the `error` key, and people from standard error. */
export function failure(fields: object, thrown: unknown): Result {
  const error = asTuskError(thrown);
  const description = `${error.message} ${error.details.join("; ")}`.trim();
  return { json: { ...fields, error: description }, errors: [error], exitCode: 1 };
}
