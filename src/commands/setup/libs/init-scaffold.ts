import { AGENT_NAMES } from "../../../core/agents/agents.ts";
import { checkedScaffoldSpec, scaffold } from "../../../core/setup/libs/scaffold.ts";
import { defineCommand } from "../../command.ts";
import { runWriter, WRITER_FLAGS } from "./writer.ts";

export default defineCommand({
  name: "init-scaffold",
  summary: "Create starter folders, each with a note for agents",
  details: "An entry is {name, purpose?, agent?}. Each folder gets .gitkeep and a CLAUDE.md or AGENTS.md. " +
    "One that holds other files, or whose name is invalid, is skipped.\n" +
    "Prints {success, mode, repo_root, created, skipped}. A bad spec gives {success: false, error} and exit status 1.",
  flags: {
    ...WRITER_FLAGS,
    mode: { type: "string", choices: AGENT_NAMES, help: "Whose note to write. By default, the project's agent" },
  },
  example: `tusk init-scaffold --spec '[{"name": "web", "purpose": "Browser code", "agent": "frontend"}]'`,
  writes: true,
  output: "json",
  exitCodes: { usage: 1, invalid: 1 },
  run(input, context) {
    const { mode, dryRun } = input;
    return runWriter(input, context, (root, spec, source) => {
      return { ...scaffold(root, checkedScaffoldSpec(spec, source), { mode, dryRun }), ...dryRun && { dry_run: true } };
    });
  },
});
