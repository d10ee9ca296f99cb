import { Boundary } from "../../../core/setup/libs/boundary.ts";
import { writeManifestFiles } from "../../../core/setup/libs/manifest-files.ts";
import { checkedManifestSpec } from "../../../core/setup/libs/manifest-spec.ts";
import { defineCommand } from "../../command.ts";
import { runWriter, WRITER_FLAGS } from "./writer.ts";

export default defineCommand({
  name: "init-write-manifest-files",
  summary: "Create project files, or add lines to them",
  details: "An entry is {path, content, mode?}. create_only, the default, skips a file that exists. " +
    "append_if_missing adds the content unless its lines are there. " +
    "marker_block sets what stands between the lines begin_marker and end_marker.\n" +
    "Prints {success, repo_root, wrote, skipped, summary}. " +
    "One bad entry gives {success: false, error} and exit status 1, and nothing is written.",
  flags: WRITER_FLAGS,
  example: `tusk init-write-manifest-files --spec '[{"path": ".nvmrc", "content": "24"}]'`,
  writes: true,
  output: "json",
  exitCodes: { usage: 1 },
  run(input, context) {
    return runWriter(input, context, (root, spec, source) => {
      return writeManifestFiles(new Boundary(root), checkedManifestSpec(spec, source), { dryRun: input.dryRun });
    });
  },
});
