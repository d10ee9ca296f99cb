import { parseConfig, readConfigText } from "../../core/config/load.ts";
import { applyConfig } from "../../core/store/validation-triggers.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "regen-triggers",
  summary: "Rebuild the triggers that hold raw SQL to the config",
  details: "Any command that writes does this after the config has changed. Rows are untouched.",
  example: "tusk regen-triggers",
  writes: true,
  output: "text",
  exitCodes: { no_project: 1, config: 1 },
  async run(_input, context) {
    const text = readConfigText(context.paths.config);
    const config = await parseConfig(text, context.paths.config);
    const { db } = await context.project();
    applyConfig(db, config, text);
    return { json: { regenerated: true }, text: () => "Validation triggers regenerated." };
  },
});
