import { mendTriggers } from "../../../core/store/validation-triggers.ts";
import { repositoryJob } from "../../../core/work/merge/job.ts";
import { pullDefaultBranch } from "../../../core/work/merge/pull-default.ts";
import { asTuskError } from "../../../platform/errors.ts";
import { tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "sync-main",
  summary: "Fast-forward the default branch to its remote's, keeping your edits",
  details: "Moves that branch wherever it is checked out, and no other, then does what migrate does. Prints " +
    "{success, default_branch, fetched_commits, stashed, migrated}; stashed says that edits were carried over. " +
    "Exits 1, with success false, when the fetch fails, the branch has diverged, or edits or conflicts are in the way.",
  example: "tusk sync-main",
  writes: true,
  output: "auto",
  exitCodes: { refused: 1, failed: 1 },
  async run(_input, context) {
    const job = await repositoryJob(await context.project(), { cwd: context.host.cwd, retry: tusk("sync-main") });
    const json = { success: false, default_branch: job.target, fetched_commits: 0, stashed: false, migrated: false };
    try {
      Object.assign(json, await pullDefaultBranch(job));
      // Opened afresh, since the new commits may have changed the config.
      context.close();
      mendTriggers(await context.project());
    } catch (thrown) {
      const error = asTuskError(thrown);
      if (error.kind === "interrupted") throw error;
      return { json, text: () => null, errors: [error], exitCode: 1 };
    }
    const news = json.fetched_commits === 0 ? "is up to date" : `gained ${plural(json.fetched_commits, "commit")}`;
    return { json: { ...json, success: true, migrated: true }, text: () => `${job.target} ${news}.` };
  },
});
