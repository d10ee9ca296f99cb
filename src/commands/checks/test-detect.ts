import { resolve } from "node:path";
import { detectTestCommand } from "../../core/checks/tests/detect.ts";
import { TuskError } from "../../platform/errors.ts";
import { isDirectory } from "../../platform/fs/files.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "test-detect",
  summary: "Guess the command that runs the project's tests",
  details: "Reads manifests and lock files, and runs nothing. Prints {command, confidence}: the confidence is high, " +
    "medium or low, or none with a null command. Exits 0 either way, and 2 when DIR is not a folder.",
  args: {
    dir: {
      type: "string",
      optional: true,
      help: "The folder to look in (default: the current one, then the top of the repository)",
    },
  },
  example: "tusk test-detect",
  writes: false,
  output: "json",
  run({ dir }, context) {
    const folder = resolve(context.host.cwd, dir ?? ".");
    if (!isDirectory(folder)) {
      const hint = "Name the folder that holds the project's manifest, or leave DIR out.";
      throw new TuskError("invalid", `Not a folder: ${dir ?? folder}`, { hint });
    }
    const here = detectTestCommand(folder, context.report.warn);
    if (here.command !== null || dir !== undefined) return { json: here };
    return { json: detectTestCommand(context.paths.checkout, context.report.warn) };
  },
});
