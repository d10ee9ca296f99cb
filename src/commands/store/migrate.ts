import { SCHEMA_VERSION } from "../../core/store/schema-version.ts";
import { mendTriggers } from "../../core/store/validation-triggers.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "migrate",
  summary: "Bring the database up to date",
  details: "Every command does this by itself when it meets an old file, after a backup. This one also " +
    "rebuilds validation triggers that were dropped or changed. Safe to repeat.",
  example: "tusk migrate",
  writes: true,
  output: "text",
  exitCodes: { no_project: 1, config: 1, storage: 1 },
  async run(_input, context) {
    mendTriggers(await context.project());
    return {
      json: { schema_version: SCHEMA_VERSION },
      text: () => `Schema is up to date (version ${SCHEMA_VERSION}).`,
    };
  },
});
