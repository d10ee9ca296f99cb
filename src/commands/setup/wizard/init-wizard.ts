import { checkedScaffoldSpec } from "../../../core/setup/libs/scaffold.ts";
import { parseSettings } from "../../../core/setup/settings/write-settings.ts";
import { asTuskError, TuskError } from "../../../platform/errors.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { defineCommand, type Input, type Parameters } from "../../command.ts";
import { SETTING_FLAGS } from "../settings/setting-flags.ts";
import type { Given } from "./choices.ts";
import { renderOutcome } from "./render.ts";
import { runWizard } from "./run-wizard.ts";

const FLAGS = {
  ...SETTING_FLAGS,
  interactive: { type: "boolean", help: "Ask questions; the default at a terminal" },
  nonInteractive: { type: "boolean", help: "Ask nothing; the default elsewhere" },
  autoScan: { type: "boolean", help: "Suggest settings from the code, which is the default" },
  noAutoScan: { type: "boolean", help: "Suggest nothing from the code" },
  scaffoldSpec: { type: "string", placeholder: "JSON", help: "Folders to make, as [{name, purpose, agent}]" },
  noScaffold: { type: "boolean", help: "Offer no folders" },
  seedBootstrapTasks: {
    type: "string",
    choices: ["none", "all"],
    help: "Add the starter tasks of every configured lib, or of none; a script gets none",
  },
} as const satisfies Parameters;

type Flags = Input<Record<never, never>, typeof FLAGS>;

export default defineCommand({
  name: "init-wizard",
  summary: "Fit tusk to this project, by questions or by flags",
  details: "A flag replaces its key, and the scan fills only empty ones. At a terminal it asks about the rest, and " +
    "writes nothing until you accept a summary. Where there is no database it also does all of tusk init. Tasks are " +
    "kept. A script gets {success, mode, config_path, written, scan, scaffold, seeded_tasks, skipped_tasks, " +
    "failed_libs, init}. A lib that cannot be fetched is only a warning. On failure, or when you stop, it exits 1 " +
    "and a script gets {success: false, error}.",
  flags: FLAGS,
  example: `tusk init-wizard --non-interactive --test-command "make check"`,
  writes: true,
  usesNetwork: true,
  output: "auto",
  exitCodes: { usage: 1 },
  async run(flags, context) {
    const isInteractive = flags.interactive || (!flags.nonInteractive && context.host.stdinIsTerminal);
    const format = isInteractive ? undefined : "json";
    try {
      const given = await readGiven(flags);
      const outcome = await runWizard(context, given, { isInteractive, scans: !flags.noAutoScan });
      return { json: outcome, text: () => renderOutcome(outcome, context.paths.root), format };
    } catch (thrown) {
      const failure = asTuskError(thrown);
      const error = [failure.message, failure.details.join("; ")].join(" ").trim();
      return { json: { success: false, error }, text: () => null, format, errors: [failure], exitCode: 1 };
    }
  },
});

async function readGiven(flags: Flags): Promise<Given> {
  const { scaffoldSpec, noScaffold } = flags;
  if (flags.interactive && flags.nonInteractive) throw conflict("--interactive", "--non-interactive");
  if (flags.autoScan && flags.noAutoScan) throw conflict("--auto-scan", "--no-auto-scan");
  if (scaffoldSpec !== undefined && noScaffold) throw conflict("--scaffold-spec", "--no-scaffold");

  const given: Given = { settings: await parseSettings(flags), folders: undefined, seed: flags.seedBootstrapTasks };
  if (noScaffold) given.folders = null;
  if (scaffoldSpec !== undefined) {
    given.folders = checkedScaffoldSpec(await parseJson(scaffoldSpec, "--scaffold-spec"), "--scaffold-spec");
  }
  return given;
}

function conflict(one: string, other: string): TuskError {
  return new TuskError("usage", `${one} and ${other} cannot be used together.`, { hint: "Leave one of them out." });
}
