import {
  checkReviewPermissions,
  REVIEW_PERMISSIONS,
  REVIEWER_RULES,
  SETTINGS_FILE,
} from "../../core/agents/review-permissions.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "review-check-perms",
  summary: "Check that Claude Code lets a reviewer agent do its work",
  details: `Reads ${SETTINGS_FILE}, or the one in HEAD if there is none on disk. Its permissions.allow must hold ` +
    `${REVIEWER_RULES.join(" and ")}, which init adds, or else ${
      REVIEW_PERMISSIONS.join(", ")
    }. Prints OK, or exits 1 with one line: MISSING: and then the absent rules, ` +
    "or why the file could not be read. With --json: {ok, missing, reason}.",
  example: "tusk review-check-perms",
  writes: false,
  output: "text",
  async run(_input, context) {
    const check = await checkReviewPermissions(context.paths);
    if (check.ok) return { json: check, text: () => "OK" };
    context.report.note(phrase`hint: Add the rules to permissions.allow in ${SETTINGS_FILE} with: ${tusk("init")}`);
    return { json: check, text: () => `MISSING: ${oneLine(check.reason ?? check.missing.join(", "))}`, exitCode: 1 };
  },
});
