import { recalculate } from "../../core/cost/recalculate.ts";
import { plural } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "session-recalc",
  summary: "Measure every session again, such as after a change of prices",
  details: "A session with no request in its window keeps its values. Skill runs that lacked a price are measured " +
    "too. With --json: {sessions_updated, sessions_kept, skill_runs_updated}. Exits 1 when there is no transcript.",
  example: "tusk session-recalc",
  writes: true,
  output: "text",
  exitCodes: { not_found: 1 },
  async run(_input, context) {
    const result = recalculate(await context.project());
    const lines = [`${plural(result.sessions_updated, "session")} updated.`];
    if (result.sessions_kept > 0) lines.push(`${plural(result.sessions_kept, "session")} kept: no request was found.`);
    if (result.skill_runs_updated > 0) lines.push(`${plural(result.skill_runs_updated, "skill run")} updated.`);
    return { json: result, text: () => lines.join("\n") };
  },
});
