import { scanCodebase } from "../../../core/setup/scan/codebase.ts";
import { defineCommand } from "../../command.ts";
import { folderToScan, ROOT } from "./root.ts";

export default defineCommand({
  name: "init-scan-codebase",
  summary: "Suggest domains from a project's folders and dependencies",
  details: "Prints {manifests, detected_domains: [{name, confidence, signals}]}, high confidence before medium. " +
    "A manifest with broken syntax is listed, and a warning says that its dependencies were left out. " +
    "Exits 0 whatever it finds, and 2 when the root is not a folder.",
  args: { root: ROOT },
  example: "tusk init-scan-codebase",
  writes: false,
  output: "json",
  async run({ root }, context) {
    return { json: await scanCodebase(folderToScan(context, root), context.report.warn) };
  },
});
