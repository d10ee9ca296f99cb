import type { JobOutcome, JobReport } from "../../../core/agents/loop/job.ts";
import { FAILURES, type JobsOutcome } from "../../../core/agents/loop/jobs.ts";
import { shownPath } from "../../../platform/fs/locations.ts";
import { type Line, type Style, styled } from "../../../platform/text/styled.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural, shorten } from "../../../platform/text/text.ts";
import { blocks, clipLine, type Column, fitTable, wrap } from "../../layout.ts";
import { ENDINGS, NOTHING_READY } from "./endings.ts";

const STYLES: Record<JobOutcome, Style> = {
  done: "green",
  dropped: "dim",
  released: "dim",
  interrupted: "yellow",
  unfinished: "yellow",
  timed_out: "red",
  failed: "red",
};

const COLUMNS: Column<JobReport>[] = [
  { heading: "Task", cell: (job) => styled("bold", `TASK-${job.task_id}`) },
  { heading: "Outcome", cell: ({ outcome }) => outcome && styled(STYLES[outcome], inWords(outcome)) },
  { heading: "Summary", cell: (job) => job.summary, stretches: true },
  { heading: "Time", cell: (job) => clockTime(job.seconds) },
  { heading: "Criteria", cell: (job) => `${job.criteria_done}/${job.criteria_total}` },
  {
    heading: "Cost",
    cell: (job) => job.cost_dollars === null ? styled("dim", "unknown") : cents(job.cost_dollars, job.estimated),
  },
];

export function startedLine(job: JobReport, cwd: string): string {
  return oneLine(`Started TASK-${job.task_id}: ${shorten(job.summary, 80)} (log: ${shownPath(cwd, job.log)})`);
}

export function endedLine({ task_id, outcome, seconds, note }: JobReport): string {
  return oneLine(`TASK-${task_id} ${inWords(outcome ?? "")} after ${clockTime(seconds)}. ${note ?? ""}`).trimEnd();
}

export function liveLines(jobs: readonly JobReport[], width: number): Line[] {
  return jobs.length > 0 ? [[], ...fitTable(jobs, COLUMNS, width).map((line) => clipLine(line, width))] : [];
}

/** The table of outcomes, where to look for what is left, and the totals. */
export function outcomeLines({ stopped, tasks, cost_dollars: cost }: JobsOutcome, cwd: string, width: number): Line[] {
  if (tasks.length === 0) return [[stopped === "nothing_ready" ? NOTHING_READY : ENDINGS[stopped]]];
  const leftovers = tasks.filter((job) => job.note ?? job.workspace_path).flatMap((job): Line[] => [
    [styled("bold", `TASK-${job.task_id}`), ` ${job.note ?? "Its claim was released while it ran."}`],
    ...job.workspace_path ? [[styled("dim", "  worktree  "), job.workspace_path]] : [],
    [styled("dim", "  log       "), shownPath(cwd, job.log)],
  ]);
  const unknown = tasks.filter((job) => job.cost_dollars === null).length;
  const spent = cost === null
    ? "Their cost could not be measured."
    : `They cost ${cents(cost, tasks.some((job) => job.estimated))}${
      unknown > 0 ? `, without ${unknown} of unknown cost` : ""
    }.`;
  const done = tasks.filter((job) => job.outcome === "done").length;
  const didNothing = tasks.some((job) => job.outcome === "unfinished" && job.criteria_done === 0);
  const advice = [
    tasks.some((job) => FAILURES.includes(job.outcome)) &&
    "The next loop, or tusk start ID, takes a task up where it was left.",
    didNothing && "An agent needs leave to run commands and edit files unasked: tusk init --unattended",
  ];
  const closing = [`${done} of ${plural(tasks.length, "task")} done. ${spent} ${ENDINGS[stopped]}`, ...advice];
  return [
    [],
    ...blocks(fitTable(tasks, COLUMNS, width), leftovers, closing.flatMap((text) => text ? wrap(text, width) : [])),
  ];
}

function inWords(outcome: string): string {
  return outcome.replace("_", " ");
}

function clockTime(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const twoDigits = (count: number): string => String(count).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
}

/** A tiny cost never reads as $0.00. */
function cents(amount: number, isEstimate = false): string {
  return (amount > 0 && amount < 0.005 ? "<$0.01" : `$${amount.toFixed(2)}`) + (isEstimate ? " est." : "");
}
