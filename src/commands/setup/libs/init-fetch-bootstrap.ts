import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import { fetchBootstraps } from "../../../core/setup/libs/fetch.ts";
import { defineCommand } from "../../command.ts";
import { connectGitHub } from "../../exchange/github/connect.ts";

export default defineCommand({
  name: "init-fetch-bootstrap",
  summary: "Fetch the starter tasks and files of each configured lib",
  details: "Reads tusk-bootstrap.json from each repository in project_libs, and writes nothing.\n" +
    "Prints {libs: [{name, repo, tasks, manifest_files, error}]}. " +
    "A lib that fails has an error and empty arrays, and the exit status is still 0.",
  example: "tusk init-fetch-bootstrap",
  writes: false,
  usesNetwork: true,
  output: "json",
  async run(_input, context) {
    const { paths, report } = context;
    const config = await parseConfig(readConfigText(paths.config), paths.config, { onUnknownKey: report.warn });
    return { json: { libs: await fetchBootstraps({ paths, config }, await connectGitHub(context)) } };
  },
});
