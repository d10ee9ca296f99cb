import { recurringThemes, type ThemeOptions } from "../../../core/agents/retro/findings.ts";
import { lastClosedTask } from "../../../core/agents/retro/last-closed.ts";
import { retroMaterial } from "../../../core/agents/retro/material.ts";
import { retroSignals } from "../../../core/agents/retro/signals.ts";
import { estimateMark, knownCost, startSkillRun } from "../../../core/cost/skill-runs.ts";
import { currentTranscript } from "../../../core/cost/transcripts/agent-session.ts";
import type { Project } from "../../../core/store/project.ts";
import { TuskError } from "../../../platform/errors.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";
import { MIN_RECURRENCE, WINDOW_DAYS } from "./theme-flags.ts";

const INPUT = {
  args: { id: { type: "id", optional: true, help: "The task; by default the one closed last" } },
  flags: { windowDays: WINDOW_DAYS, minRecurrence: { ...MIN_RECURRENCE, default: 3 } },
  output: "json",
  exitCodes: { not_found: 1 },
} as const;

const show = defineCommand({
  ...INPUT,
  name: "retro",
  summary: "Gather all that a retro starts from",
  details: "Prints {task_id, signals, themes, jots, recurring, conventions, lint_rules, allowed}. signals and themes " +
    "are as in retro-signals and retro-themes, recurring holds each theme's newest findings, and allowed the values " +
    "for a new task. Empty lists are left out. Exits 1 for an unknown task, or when none is named and none is closed.",
  example: "tusk retro 42",
  writes: false,
  async run({ id, ...themeOptions }, context) {
    const project = await context.project();
    const taskId = id ?? lastClosedTask(project.db);
    if (taskId !== undefined) return { json: await gather(project, taskId, themeOptions) };
    throw new TuskError("not_found", "No task has been closed yet.", {
      hint: phrase`Name the task: ${tusk("retro", "ID")}`,
    });
  },
});

const begin = defineCommand({
  ...INPUT,
  name: "retro begin",
  summary: "Open a retro's skill run, and gather all that it starts from",
  details: "Prints run_id and what retro does. With no task closed, task_id and signals are null. Exits 1 for an " +
    "unknown task.",
  example: "tusk retro begin 42",
  writes: true,
  async run({ id, ...themeOptions }, context) {
    const project = await context.project();
    const taskId = id ?? lastClosedTask(project.db) ?? null;
    const gathered = await gather(project, taskId, themeOptions);
    const { run_id } = startSkillRun(project.db, "retro", taskId, currentTranscript(project.agentEnvironment()));
    return { json: { run_id, ...gathered } };
  },
});

const finish = defineCommand({
  name: "retro finish",
  summary: "Record a retro's findings, and end its skill run",
  details: "Prints {run_id, recorded, cost_dollars}. Exits 1 for an unknown run, and 2 for invalid findings.",
  args: { run: { type: "id", help: "The run, as retro begin printed it" } },
  flags: { findings: { type: "text", placeholder: "JSON", help: "A list of {category, summary, action_taken}" } },
  example:
    `tusk retro finish 7 --findings '[{"category":"D","summary":"Debug prints shipped","action_taken":"lint:3"}]'`,
  writes: true,
  output: "json",
  exitCodes: { not_found: 1 },
  async run({ run: id, findings = "[]" }, context) {
    // Loaded here so that the other retro commands need not load zod.
    const { finishRetro } = await import("../../../core/agents/retro/finish.ts");
    const { run, recorded } = finishRetro(await context.project(), id, await parseJson(findings, "--findings"));
    return { json: { run_id: id, recorded, cost_dollars: knownCost(run), ...estimateMark([run]) } };
  },
});

async function gather(project: Project, taskId: number | null, themeOptions: ThemeOptions): Promise<object> {
  const signals = taskId === null ? null : await retroSignals(project, taskId);
  const themes = recurringThemes(project.db, themeOptions);
  return { task_id: taskId, signals, themes, ...retroMaterial(project, taskId, themes) };
}

export default [show, begin, finish];
