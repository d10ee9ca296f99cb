import { resolve } from "node:path";
import { storeSessionStats } from "../../core/cost/sessions.ts";
import { NO_TRANSCRIPT_HINT } from "../../core/cost/sources.ts";
import { isFile } from "../../core/cost/transcripts/folders.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase, tusk } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";
import { describeStats, statsOf } from "./render.ts";

export default defineCommand({
  name: "session-stats",
  summary: "Measure a session's tokens and cost from the agent's transcript",
  details: "Stores the totals, context sizes and tool calls, and prints a summary; with --json, {session_id, stats}. " +
    "If no request falls within the session it warns, changes nothing and exits 0. " +
    "Exits 1 for an unknown session or when there is no transcript.",
  args: {
    id: { type: "id", help: "The session" },
    transcript: {
      type: "string",
      optional: true,
      help: "A Claude Code or Codex .jsonl file; normally found by itself",
    },
  },
  example: "tusk session-stats 12",
  writes: true,
  output: "text",
  exitCodes: { not_found: 1 },
  async run({ id, transcript }, context) {
    const project = await context.project();
    const path = transcript === undefined ? undefined : resolve(context.host.cwd, transcript);
    if (path !== undefined && !isFile(path)) {
      const hint = "Name a .jsonl file, or leave it out to have it looked for.";
      throw new TuskError("not_found", `No transcript file at ${path}`, { hint });
    }
    const measurement = storeSessionStats(project, id, path);
    if (measurement === "no_transcript") {
      const hint = phrase`${NO_TRANSCRIPT_HINT} Or name the file: ${tusk("session-stats", id, "FILE")}`;
      throw new TuskError("not_found", `No transcript was found for session ${id}.`, { hint });
    }
    const stats = statsOf(measurement);
    if (!stats) project.report.warn(`No request falls within session ${id}. It is left as it is.`);
    return {
      json: { session_id: id, stats },
      text: () => stats && [`Session ${id} measured:`, ...describeStats(stats)].join("\n"),
    };
  },
});
