import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import { defineCommand } from "../../command.ts";
import { TYPE } from "./parameters.ts";
export default defineCommand({
  name: "typed-criteria-build",
  isForPython: true,
  summary: "Quote a spec as the JSON that --typed-criteria takes",
  details: "Drops one final newline, and prints {text, type, spec}. Exits 2 for an empty or unreadable spec.",
  flags: {
    specFile: { type: "string", placeholder: "PATH", help: "The file that holds the spec (default: standard input)" },
    text: { type: "string", default: "Failing test passes", placeholder: "TEXT", help: "The criterion" },
    type: { ...TYPE, default: "test" },
  },
  example: "tusk typed-criteria-build --spec-file check.sh",
  writes: false,
  // It prints any file that it is given.
  needsApproval: true,
  output: "json",
  async run({ specFile, text, type }, context) {
    if (specFile === undefined && context.host.stdinIsTerminal) {
      throw new TuskError("usage", "No spec was given.", { hint: phrase`Pipe it in, or pass ${flag("spec-file")}.` });
    }
    const spec = (await context.readText(specFile ?? "-")).replace(/\r?\n$/, "");
    return { json: { text: requireText(text, "criterion"), type, spec: requireText(spec, "spec") } };
  },
});
