import { isComplete } from "../../../core/store/sql/script.ts";
import { SqlSession } from "../../../core/store/sql/session.ts";
import { asTuskError } from "../../../platform/errors.ts";
import { defineCommand } from "../../command.ts";
import type { Context, Host } from "../../context.ts";
import { endSession, type RunOptions, runScript, runScripts } from "./runner.ts";
import { SQLITE_FLAGS, styleFromFlags } from "./style.ts";

export default defineCommand({
  name: "shell",
  summary: "Open an SQL prompt, or run piped SQL",
  details: "Starts in -header -column mode. At the prompt, .help lists the dot commands and an error ends nothing. " +
    "Piped SQL stops at its first error, with exit 2. A transaction left open is rolled back, with exit 2.",
  flags: SQLITE_FLAGS,
  singleDashFlags: true,
  example: "tusk shell",
  writes: true,
  output: "text",
  async run(flags, context) {
    const options = { style: styleFromFlags(flags, { mode: "column", header: true }), readOnly: flags.readonly };
    if (context.host.stdinIsTerminal && !flags.batch) await converse(context, options, flags.bail);
    else await runScripts([await context.readText("-")], context, options);
    return {};
  },
});

async function converse(context: Context, { style, readOnly }: RunOptions, stopsAtError: boolean): Promise<void> {
  const { host, report } = context;
  const session = new SqlSession(await context.project({ writes: !readOnly }), { readOnly, expectsWrites: false });
  report.note(`${context.paths.database}\nEnd each statement with a semicolon. Type .help for more, .quit to leave.`);
  await endSession(session, async () => {
    for (let entry = await readEntry(host); entry !== null; entry = await readEntry(host)) {
      try {
        if (await runScript(entry, { session, style, host }) === "quit") return;
      } catch (thrown) {
        if (stopsAtError) throw thrown;
        const { message, details, hint } = asTuskError(thrown);
        report.note([`error: ${message}`, ...details.map((detail) => `  ${detail}`)].join("\n"));
        if (hint) report.note(`hint: ${hint}`);
      }
      session.settle();
    }
  });
}

/** Reads lines until they make whole statements. Null at the end of input: half a DELETE is not to be run. */
async function readEntry(host: Host): Promise<string | null> {
  let entry = "";
  do {
    const line = await host.readLine(entry === "" ? "tusk> " : " ...> ");
    if (line === null) {
      host.writeStderr(entry === "" ? "\n" : "\nwarning: The unfinished statement was not run.\n");
      return null;
    }
    entry += `${line}\n`;
  } while (!isComplete(entry));
  return entry;
}
