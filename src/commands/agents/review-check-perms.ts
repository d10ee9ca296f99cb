import { checkReviewPermissions, REVIEW_PERMISSIONS, SETTINGS_FILE } from "../../core/agents/review-permissions.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "review-check-perms",
  summary: "Check that Claude Code lets a reviewer agent do its work",
  details: `Reads ${SETTINGS_FILE}, or the one in HEAD if there is none on disk. Its permissions.allow must hold ` +
    `${REVIEW_PERMISSIONS.join(", ")}. Prints OK, or exits 1 with one line: MISSING: and then the absent rules, ` +
    "or why the file could not be read. With --json: {ok, missing, reason}.",
  example: "tusk review-check-perms",
  writes: false,
  output: "text",
  async run(_input, context) {
    const check = await checkReviewPermissions(context.paths);
    if (check.ok) return { json: check, text: () => "OK" };
    const rules = check.missing.map((rule) => JSON.stringify(rule)).join(", ");
    context.report.note(`hint: ${SETTINGS_FILE} must be valid JSON, with ${rules} under permissions.allow.`);
    return { json: check, text: () => `MISSING: ${oneLine(check.reason ?? check.missing.join(", "))}`, exitCode: 1 };
  },
});
