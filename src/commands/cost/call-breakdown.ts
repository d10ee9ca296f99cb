import { sumOf, type ToolCost } from "../../core/cost/breakdown.ts";
import { breakDownCalls, type Subject } from "../../core/cost/call-breakdown.ts";
import { NO_TRANSCRIPT_HINT } from "../../core/cost/sources.ts";
import { TuskError } from "../../platform/errors.ts";
import { flag, joinMessages, phrase } from "../../platform/text/phrase.ts";
import { defineCommand } from "../command.ts";
import { table, type TableColumns } from "../table.ts";
import { count, dollars } from "./render.ts";

const SUBJECTS: Record<Subject, string> = {
  session: "session",
  task: "task",
  skillRun: "skill run",
  criterion: "criterion",
};

const COLUMNS: TableColumns<ToolCost> = {
  "Tool": (tool) => tool.tool_name,
  "Calls": (tool) => count(tool.call_count),
  "Cost": (tool) => dollars(tool.total_cost, tool),
  "Dearest Call": (tool) => dollars(tool.max_cost, tool),
  "Tokens In": (tool) => count(tool.tokens_in),
  "Tokens Out": (tool) => count(tool.tokens_out),
};

export default defineCommand({
  name: "call-breakdown",
  summary: "Show and store what each tool's calls cost",
  details: "A call costs its share of its request's uncached input and output. A rerun replaces what was stored. " +
    "With --json: [{tool_name, call_count, total_cost, max_cost, tokens_in, tokens_out}], dearest first. " +
    "No transcript or no call is a warning. Exits 1 without exactly one of the four ids, for an unknown session, " +
    "run or criterion, and for a criterion that is not completed.",
  flags: {
    session: { type: "id", help: "A session" },
    task: { type: "id", help: "Each session of a task" },
    skillRun: { type: "id", help: "A skill run" },
    criterion: { type: "id", help: "A completed criterion, with those that share its commit" },
    writeOnly: { type: "boolean", help: "Store it and print nothing" },
  },
  example: "tusk call-breakdown --task 42",
  writes: true,
  output: "text",
  exitCodes: { not_found: 1, refused: 1 },
  async run(input, context) {
    const [subject, another] = (Object.keys(SUBJECTS) as Subject[]).filter((key) => input[key] !== undefined);
    const id = subject && input[subject];
    if (subject === undefined || id === undefined || another !== undefined) {
      const flags = ["session", "task", "skill-run", "criterion"].map(flag);
      const hint = phrase`Give exactly one of ${joinMessages(flags, ", ")}.`;
      throw new TuskError("refused", "It is not clear whose calls to break down.", { hint });
    }
    const breakdown = breakDownCalls(await context.project(), subject, id);
    const name = `${SUBJECTS[subject]} ${id}`;
    if (breakdown === "no_transcript") {
      context.report.warn(`No transcript was found for ${name}. ${NO_TRANSCRIPT_HINT}`);
    } else if (breakdown.length === 0) context.report.warn(`No tool calls were found for ${name}.`);

    if (input.writeOnly) return {};
    const tools = breakdown === "no_transcript" ? [] : breakdown;
    return { json: tools, text: () => (tools.length === 0 ? null : table([...tools, sumOf(tools)], COLUMNS)) };
  },
});
