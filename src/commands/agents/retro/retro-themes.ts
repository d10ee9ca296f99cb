import { recurringThemes } from "../../../core/agents/retro/findings.ts";
import { defineCommand } from "../../command.ts";
import { MIN_RECURRENCE, WINDOW_DAYS } from "./theme-flags.ts";

export default defineCommand({
  name: "retro-themes",
  summary: "Count the findings of past retros by category",
  details: "Prints {window_days, min_recurrence, total_findings, themes: [{theme, count}]}, commonest first.",
  flags: { windowDays: WINDOW_DAYS, minRecurrence: { ...MIN_RECURRENCE, default: 1 } },
  example: "tusk retro-themes --min-recurrence 3",
  writes: false,
  output: "json",
  async run(input, context) {
    return { json: recurringThemes((await context.project()).db, input) };
  },
});
