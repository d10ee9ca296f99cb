import { TuskError } from "../../../platform/errors.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";
import { runScripts } from "./runner.ts";
import { SQLITE_FLAGS, styleFromFlags } from "./style.ts";

export default defineCommand({
  name: "sql",
  summary: "Run SQL on the task database (the word sql can be left out)",
  details: "Prints as the sqlite3 program does, and takes its flags, with one dash or two. Statements run in order, " +
    "each committed on its own unless you BEGIN a transaction. The first error stops the rest and exits 2, as does " +
    "a transaction left open. SQL that deletes, drops or alters is preceded by a snapshot. " +
    "For the dot commands, run: tusk .help",
  args: {
    sql: {
      type: "text",
      multiple: true,
      optional: true,
      help: "Statements, or a dot command such as .tables; without any, standard input",
    },
  },
  flags: SQLITE_FLAGS,
  singleDashFlags: true,
  example: `tusk -header -column "SELECT id, summary FROM v_ready_tasks"`,
  writes: true,
  output: "text",
  async run(input, context) {
    const readsStdin = input.sql.length === 0 || (input.sql.length === 1 && input.sql[0] === "-");
    const scripts = readsStdin ? [context.host.stdinIsTerminal ? "" : await context.readText("-")] : input.sql;
    if (scripts.every((script) => script.trim() === "")) {
      const hint = phrase`Give it as an argument or on standard input, or open a prompt with: ${tusk("shell")}`;
      throw new TuskError("usage", "There is no SQL to run.", { hint });
    }
    await runScripts(scripts, context, { style: styleFromFlags(input), readOnly: input.readonly });
    return {};
  },
});
