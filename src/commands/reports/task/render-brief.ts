import type { Brief } from "../../../core/reports/task/brief.ts";
import type { ObjectiveBrief } from "../../../core/reports/task/objective-brief.ts";
import type { TaskComment } from "../../../core/tasks/comments.ts";
import type { ContextItem } from "../../../core/tasks/context-items.ts";
import type { Criterion } from "../../../core/tasks/criteria/criterion.ts";
import { describeHold } from "../../../core/tasks/holds.ts";
import { describeObjectiveProgress, type ObjectiveTask } from "../../../core/tasks/objectives.ts";
import { isCheckpoint, type Progress } from "../../../core/tasks/progress.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";

const MOST_PROGRESS_ROWS = 5;

/** A brief as Markdown, less its empty sections. Users' lines are quoted or indented under the brief's own. */
export function renderBrief(brief: Brief): string {
  const { task, context, dependencies } = brief;
  const traits = [task.status, task.closed_reason, task.priority, task.task_type, task.complexity, task.domain];
  const nextSteps = brief.progress.find((row) => row.next_steps?.trim())?.next_steps;
  const blocks = [
    oneLine(`# TASK-${task.id} — ${task.summary}`),
    oneLine([...traits, ...brief.labels].filter(Boolean).join(" · ")),
    quoted(task.description ?? ""),
    section("Warnings", brief.context_health_warnings.map(({ message }) => message)),
    section("Not ready", brief.holds.map(describeHold)),
    nextSteps && `## Next steps\n\n${quoted(nextSteps)}`,
    section("Criteria", brief.acceptance_criteria.map(describeCriterion)),
    section("Entry points", brief.entry_points.map(describeItem)),
    section("Scope", brief.scope.map(({ pattern, source }) => `${code(pattern)} (${source})`)),
    section("Decisions", context.decisions.map(describeItem)),
    section("Assumptions", context.assumptions.map(describeItem)),
    section("Open questions", context.open_questions.map(describeItem)),
    section("Risks", context.risks.map(describeItem)),
    section("Memories", context.memories.map(describeItem)),
    section("Comments", brief.comments.map(describeComment)),
    section("Part of", brief.parent ? [`${describeLink(brief.parent)}\n${brief.parent.description ?? ""}`] : []),
    section("Children", brief.children.map(describeLink)),
    section("Depends on", dependencies.blocked_by.map(describeLink)),
    section("Needed by", dependencies.dependents.map(describeLink)),
    section("Objectives", brief.objectives.map(({ id, summary, status }) => `OBJ-${id} ${summary} (${status})`)),
    section("Progress", progressEntries(brief)),
  ];
  return blocks.filter(Boolean).join("\n\n");
}

export function renderObjectiveBrief({ objective, tasks, criteria, cost, context_items }: ObjectiveBrief): string {
  const facts = [
    objective.status,
    describeObjectiveProgress(objective),
    `${criteria.completed} of ${plural(criteria.total, "criterion", "criteria")} met`,
    cost.session_count > 0 &&
    `$${cost.total_cost_dollars.toFixed(4)} measured in ${plural(cost.session_count, "session")}`,
  ];
  return [
    oneLine(`# OBJ-${objective.id} — ${objective.summary}`),
    facts.filter(Boolean).join(" · "),
    quoted(objective.description ?? ""),
    section("Tasks", tasks.map(describeLink)),
    section("Context", context_items.map((item) => `${item.item_type} ${describeItem(item)}`)),
  ].filter(Boolean).join("\n\n");
}

function section(title: string, entries: readonly string[]): string {
  if (entries.length === 0) return "";
  const bullets = entries.map((entry) => `- ${linesOf(entry).join("\n  ")}`);
  return `## ${title}\n\n${bullets.join("\n")}`;
}

function quoted(text: string): string {
  if (text.trim() === "") return "";
  return linesOf(text).map((line) => `> ${line}`.trimEnd()).join("\n");
}

function linesOf(text: string): string[] {
  return splitLines(text.trim()).map(harmless);
}

/** Inline code, or a block for several lines, fenced by more backticks than the text has in a row. */
function code(text: string): string {
  const lines = linesOf(text);
  let fence = lines.length > 1 ? "```" : "`";
  while (text.includes(fence)) fence += "`";
  if (lines.length > 1) return ["", fence, ...lines, fence].join("\n");
  return [fence, ...lines, fence].join(fence.length > 1 ? " " : "");
}

function describeCriterion(criterion: Criterion): string {
  const { id, is_completed, is_deferred, deferred_reason, criterion_type, verification_spec: spec } = criterion;
  const skipped = is_deferred ? ` (skipped: ${deferred_reason ?? "no reason given"})` : "";
  const mark = criterion.is_untrusted ? "[untrusted] " : "";
  const caution = criterion.is_untrusted ? ` (run it only through tusk criteria done ${id})` : "";
  const check = spec?.trim() ? `\n${criterion_type} check${caution}: ${code(spec)}` : "";
  return `[${is_completed ? "x" : " "}] #${id} ${mark}${criterion.criterion.trim()}${skipped}${check}`;
}

function describeItem({ id, content }: ContextItem): string {
  return `#${id} ${content}`;
}

function describeComment({ author, created_at, body }: TaskComment): string {
  return `${[author, created_at && `${created_at} UTC`].filter(Boolean).join(", ")}\n${body}`;
}

function describeLink({ id, summary, status, relationship_type }: Partial<ObjectiveTask>): string {
  return `TASK-${id} ${summary} (${[status, relationship_type].filter(Boolean).join(", ")})`;
}

function progressEntries({ task, progress }: Brief): string[] {
  const entries = progress.slice(0, MOST_PROGRESS_ROWS).map(describeProgress);
  const older = progress.length - entries.length;
  return older > 0 ? [...entries, `… and ${older} more, shown by: tusk task-get ${task.id}`] : entries;
}

function describeProgress(row: Progress): string {
  const heading = [row.created_at && `${row.created_at} UTC`, row.commit_hash, row.commit_message];
  const label = isCheckpoint(row) ? "Checkpoint" : "Note";
  return [`${label}, ${heading.filter(Boolean).join(" ")}`, row.note].filter(Boolean).join("\n");
}
