import { DEFAULT_SPEC_TIMEOUT_SECONDS, runSpec, type SpecResult } from "../../../core/checks/sandbox/run.ts";
import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "spec run",
  summary: "Run untrusted shell code in a sandbox",
  details: "Runs the spec with bash, without your files, environment or network. Prints {outcome, exit_code, stdout, " +
    "stderr, truncated, isolation}. The outcome is passes (exit 0), not_runnable (exit 126 or 127, or a syntax " +
    "error), timed_out or fails. Each stream is kept up to 64 KiB. Config sandbox.read_only and sandbox.path show " +
    "it toolchains and dependencies; a result that lacked some has a hint. Exits 0 with any outcome, and 2 without one, as when no sandbox works here.",
  flags: {
    file: { type: "string", placeholder: "FILE", help: "The file that holds the spec (default: standard input)" },
    timeout: {
      type: "number",
      placeholder: "SECONDS",
      default: DEFAULT_SPEC_TIMEOUT_SECONDS,
      min: 0.1,
      help: "When to end the spec and all that it started",
    },
    withRepo: { type: "boolean", help: "Run in a throw-away copy of the repository's tracked and unignored files" },
    isolation: {
      type: "string",
      choices: ["basic"],
      help: "Run without a sandbox: basic protects neither your files nor the network",
    },
  },
  example: "tusk spec run --file failing-test.sh --with-repo",
  writes: false,
  needsApproval: true,
  output: "auto",
  async run({ file, timeout, withRepo, isolation }, context) {
    if (file === undefined && context.host.stdinIsTerminal) {
      throw new TuskError("usage", "No spec was given.", {
        hint: phrase`Pipe it in, or name it with ${flag("file")}.`,
      });
    }
    const spec = await context.readText(file ?? "-");
    const { paths, report } = context;
    const config = await parseConfig(readConfigText(paths.config), paths.config, { onUnknownKey: report.warn });
    if (isolation === "basic") report.warn("Basic isolation protects neither your files nor the network.");
    const result = await runSpec({ paths, config, report }, spec, { timeoutSeconds: timeout, withRepo, isolation });
    return { json: result, text: () => render(result) };
  },
});

/** The spec's lines are set off by a bar, and the outcome comes last, so that none can pass for tusk's own. */
function render({ outcome, exit_code: code, stdout, stderr, truncated, isolation, hint }: SpecResult): string {
  const streams = Object.entries({ stdout, stderr }).filter(([, text]) => text.trim() !== "");
  const lines = streams.flatMap(([name, text]) => {
    return [`${name}:`, ...harmless(text.trimEnd()).split(/\r?\n/).map((line) => `  | ${line}`)];
  });
  const facts = [`exit ${code}`, `isolation ${isolation}`, ...(truncated ? ["output cut short"] : [])];
  return [...lines, ...hint ? [oneLine(String(hint))] : [], `Outcome: ${outcome} (${facts.join(", ")})`].join("\n");
}
