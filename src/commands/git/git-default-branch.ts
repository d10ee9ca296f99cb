import { requireRepository } from "../../core/git/repository.ts";
import { defaultBranch } from "../../core/git/upstream.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "git-default-branch",
  summary: "Print the name of the default branch",
  details:
    "The branch that git's setting tusk.defaultBranch names, else the remote's HEAD, else main, master or the like. " +
    "With --json: {default_branch}. Exits 2 outside a repository.",
  example: "tusk git-default-branch",
  writes: false,
  output: "text",
  async run(_input, context) {
    const branch = await defaultBranch(await requireRepository(context.paths.checkout));
    return { json: { default_branch: branch }, text: () => branch };
  },
});
