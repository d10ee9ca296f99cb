import { addLib } from "../../../core/setup/libs/add-lib.ts";
import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { connectGitHub } from "../../exchange/github/connect.ts";
import { DRY_RUN, failure } from "./writer.ts";

export default defineCommand({
  name: "add-lib",
  summary: "Add a lib to the config, and write its starter files",
  details: "Stores project_libs.NAME, fetches the lib's tusk-bootstrap.json and writes its files. It adds no tasks.\n" +
    "Prints {lib, tasks, manifest_files, manifest_result, error}. A failed fetch or an invalid bootstrap sets error, " +
    "keeps the config entry and exits 0. A bad flag or a failed write sets error and exits 1.",
  flags: {
    lib: { type: "string", placeholder: "NAME", help: "The lib's name. ios_app and python_service are built in" },
    repo: { type: "string", placeholder: "OWNER/REPO", help: "Its repository, unless it is built in or configured" },
    ref: { type: "string", help: "A branch, tag or commit. main for a new lib" },
    dryRun: DRY_RUN,
  },
  example: "tusk add-lib --lib kit --repo acme/kit --ref v2",
  writes: true,
  usesNetwork: true,
  output: "json",
  exitCodes: { usage: 1 },
  async run({ lib, repo, ref, dryRun }, context) {
    const empty = { lib: lib ?? null, tasks: [], manifest_files: [], manifest_result: null };
    if (!lib) {
      const hint = phrase`Name it, as in: ${tusk("add-lib", "--lib")} kit ${flag("repo")} acme/kit`;
      return failure(empty, new TuskError("usage", "tusk add-lib needs --lib.", { hint }));
    }
    const project = await context.project({ writes: !dryRun });
    try {
      const request = { name: lib, repo, ref, dryRun };
      const { fetched, files, writeFailure } = await addLib(project, await connectGitHub(context), request);
      const { tasks, manifest_files, error } = fetched;
      const found = { lib, tasks, manifest_files, manifest_result: files, ...dryRun && { dry_run: true } };
      if (writeFailure) return failure(found, writeFailure);
      if (error) context.report.warn(oneLine(`Nothing of ${fetched.repo} was written. ${error}`));
      return { json: { ...found, error } };
    } catch (error) {
      return failure(empty, error);
    }
  },
});
