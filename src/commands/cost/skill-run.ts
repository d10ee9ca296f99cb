import {
  cancelSkillRun,
  countSkillRuns,
  estimateMark,
  knownCost,
  listSkillRuns,
  type SkillRun,
  startSkillRun,
  stateOf,
} from "../../core/cost/skill-runs.ts";
import { currentTranscript } from "../../core/cost/transcripts/agent-session.ts";
import { parseJson } from "../../platform/text/json.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { shorten } from "../../platform/text/text.ts";
import { defineCommand } from "../command.ts";
import { type TableColumns, tableOr } from "../table.ts";
import { count, describeTotals, dollars } from "./render.ts";

const RUN = { type: "id", help: "The run, as skill-run start printed it" } as const;

const COLUMNS: TableColumns<SkillRun> = {
  "ID": (run) => run.id,
  "Task": (run) => (run.task_id === null ? null : `TASK-${run.task_id}`),
  "Skill": (run) => run.skill_name,
  "Started": (run) => run.started_at,
  "Cost": (run) => {
    return { open: "pending", cancelled: null, finished: dollars(knownCost(run), estimateMark([run])) }[stateOf(run)];
  },
  "Tokens In": (run) => count(run.tokens_in),
  "T/Msg": (run) => (run.user_prompt_count ? Math.round((run.user_prompt_tokens ?? 0) / run.user_prompt_count) : null),
  "Model": (run) => run.model,
  "Metadata": (run) => {
    const metadata = shorten(run.metadata ?? "-", 80);
    return stateOf(run) === "finished" ? metadata : `${metadata}  (${stateOf(run)})`;
  },
};

const start = defineCommand({
  name: "skill-run start",
  summary: "Start measuring a run of a skill",
  details: "Prints {run_id, skill_name, started_at, task_id}. Exits 1 for an unknown task.",
  args: { name: { type: "string", help: "The skill" } },
  flags: { taskId: { type: "id", help: "The task that it works on" } },
  example: "tusk skill-run start review-commits --task-id 42",
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ name, taskId }, context) {
    const project = await context.project();
    return { json: startSkillRun(project.db, name, taskId ?? null, currentTranscript(project.agentEnvironment())) };
  },
});

const finish = defineCommand({
  name: "skill-run finish",
  summary: "End a run and measure its tokens and cost",
  details: "Prints the model, requests, tokens and cost; with --json, the run's row. Without a transcript it warns " +
    "and the cost is unknown. A run that has already ended is left as it is. Exits 1 for an unknown run.",
  args: { id: RUN },
  flags: { metadata: { type: "text", placeholder: "JSON", help: "What the run did, stored as given" } },
  example: `tusk skill-run finish 7 --metadata '{"tasks_created":2}'`,
  writes: true,
  output: "text",
  exitCodes: { not_found: 1 },
  async run({ id, metadata }, context) {
    // Anything else would break every query that reads the column with json_extract.
    if (metadata) await parseJson(metadata, "--metadata");
    const { finishSkillRun } = await import("../../core/cost/finish-skill-run.ts");
    const run = finishSkillRun(await context.project(), id, metadata || undefined);
    const heading = `Skill run ${id} (${oneLine(run.skill_name)}) ${stateOf(run)}:`;
    return { json: asJson(run), text: () => [heading, ...describeTotals(run)].join("\n") };
  },
});

const cancel = defineCommand({
  name: "skill-run cancel",
  summary: "End a run that stopped early, without measuring it",
  details: "A run that is unknown or has ended gets a warning and no change, and the exit status is still 0. " +
    "With --json: {run_id, outcome}; the outcome is cancelled, already_ended or not_found.",
  args: { id: RUN },
  example: "tusk skill-run cancel 7",
  writes: true,
  output: "text",
  async run({ id }, context) {
    const { db, report } = await context.project();
    const outcome = cancelSkillRun(db, id);
    if (outcome === "not_found") report.warn(`Skill run ${id} not found. Nothing was cancelled.`);
    if (outcome === "already_ended") report.warn(`Skill run ${id} has already ended. It is left as it is.`);
    return {
      json: { run_id: id, outcome },
      text: () => (outcome === "cancelled" ? `Skill run ${id} cancelled.` : null),
    };
  },
});

const list = defineCommand({
  name: "skill-run list",
  summary: "List skill runs and their cost, newest first",
  details: "T/Msg is the tokens per prompt that the user typed. With --json: the rows, each with a state of open, " +
    "finished or cancelled, and a null cost_dollars where it was not measured. " +
    "When the limit cuts the list short, stderr gives the true total.",
  args: { name: { type: "string", optional: true, help: "Only runs of this skill" } },
  flags: { limit: { type: "integer", min: 0, default: 20, help: "The most runs to show" } },
  example: "tusk skill-run list retro --limit 5",
  writes: false,
  output: "text",
  async run(input, context) {
    const { db } = await context.project();
    const { runs, total } = db.read(() => ({ runs: listSkillRuns(db, input), total: countSkillRuns(db, input.name) }));
    if (runs.length < total) {
      context.report.note(
        phrase`Showing ${runs.length} of ${total} skill runs. For all of them: ${flag("limit")} ${total}`,
      );
    }
    return { json: runs.map(asJson), text: () => tableOr("No skill runs.", runs, COLUMNS) };
  },
});

function asJson(run: SkillRun): object {
  return { ...run, cost_dollars: knownCost(run), state: stateOf(run) };
}

export default [start, finish, cancel, list];
