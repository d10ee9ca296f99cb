import { harmless } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "spec extract",
  summary: "Find the failing test in an issue's body",
  details: "Prints {spec}: the text, or null when there is none. Under the heading Failing Test it takes the first " +
    "fenced block, else a code span alone on its line, else the plain text less # comments. It runs nothing. " +
    "Exits 2 for a file that cannot be read.",
  flags: {
    file: { type: "string", default: "-", placeholder: "FILE", help: "The body, as Markdown; - is standard input" },
  },
  example: "tusk spec extract --file issue.md",
  writes: false,
  output: "auto",
  async run({ file }, context) {
    const { extractFailingTest } = await import("../../../core/checks/sandbox/extract.ts");
    if (file === "-" && context.host.stdinIsTerminal) context.report.note("Paste the issue's body, then press Ctrl-D.");
    const spec = extractFailingTest(await context.readText(file));
    return { json: { spec }, text: () => (spec === null ? "The body gives no failing test." : harmless(spec)) };
  },
});
