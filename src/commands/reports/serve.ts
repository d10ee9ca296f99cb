import { TuskError } from "../../platform/errors.ts";
import { untilStopped } from "../../platform/interrupts.ts";
import { defineCommand } from "../command.ts";
import { openFile } from "../../platform/fs/open-file.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";

export default defineCommand({
  name: "serve",
  summary: "Show the board in a browser, live and editable",
  details: "It listens on 127.0.0.1 only, prints its address with a token that every request needs, and opens the " +
    "browser when the output is a terminal. To a pipe it prints {url}. Each edit runs a tusk command, so it is " +
    "checked and can be undone. Shared tasks are synced every few seconds. It runs until Ctrl-C, and then exits 0. Exits 2 when the port is taken.",
  flags: {
    port: { type: "integer", min: 0, max: 65_535, default: 0, help: "The port; 0 takes a free one" },
    noOpen: { type: "boolean", help: "Do not open it in the browser" },
    json: { type: "boolean", help: "Print JSON" },
  },
  example: "tusk serve --port 4400 --no-open",
  writes: true,
  usesNetwork: true,
  output: "auto",
  async run({ port, noOpen, json }, context) {
    const { host, report } = context;
    await context.project({ writes: false });
    context.close();
    if (!host.serveBoard) {
      const hint = phrase`Start it in a terminal: ${tusk("serve")}`;
      throw new TuskError("refused", "The live board needs a process of its own.", { hint });
    }
    await using server = await host.serveBoard(host, port);
    const stopped = untilStopped();
    const { url } = server;
    const isForPerson = host.stdoutIsTerminal && !json;
    host.writeStdout(isForPerson ? `The board is at ${url}\nCtrl-C stops it.\n` : `${JSON.stringify({ url })}\n`);
    const problem = !noOpen && host.stdoutIsTerminal && await openFile(server.oneTimeUrl, context.env("PATH"));
    if (problem) report.note(`Could not open a browser: ${problem}. Open the address yourself.`);
    await stopped;
    return {};
  },
});
