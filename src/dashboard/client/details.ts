import type {
  DashboardComment,
  DashboardCriterion,
  DashboardProgress,
  DashboardReview,
  DashboardTask,
  DashboardTaskComment,
  HistoryEvent,
} from "../../core/reports/board/data.ts";
import { type Backlog, otherEnd } from "./backlog.ts";
import { type Child, html } from "./dom.ts";
import { count, dollars, duration, joined, moment, words } from "./format.ts";
import { chip, columnMark, describeHold, mark, routeLink, taskId, taskLink, type Tone } from "./parts.ts";

const REVIEW_TONES = new Map<string | null, Tone>([["approved", "done"], ["changes_requested", "blocked"]]);

/** All that is known of one task. A section with nothing to say is left out. */
export function taskDetails(backlog: Backlog, task: DashboardTask): Child[] {
  const holds = task.holds.filter((hold) => {
    return !["dependency", "open_child"].includes(hold.block_reason) || !backlog.task(hold.blocking_id);
  });
  const parent = backlog.task(task.parent_id);
  const older = task.history_omitted > 0 ? [entry(count(task.history_omitted, "earlier event"))] : [];
  const isLinked = backlog.links(task.id).length > 0;
  return [
    prose(task.description),
    facts(task),
    section("Held up by", "rows", holds.map((hold) => row(mark("blocked", "blocked"), describeHold(hold)))),
    section("Acceptance criteria", "rows", task.criteria.map(criterion)),
    section("Part of", "rows", parent ? [taskRow(parent)] : []),
    section("Children", "rows", backlog.children(task.id).map((child) => taskRow(child))),
    section("Depends on", "rows", linkedTasks(backlog, task, "task_id")),
    section("Needed by", "rows", linkedTasks(backlog, task, "depends_on_id")),
    isLinked &&
    html("p", {}, routeLink({ view: "graph", around: String(task.id), task: "" }, "link", "Show in the graph")),
    section("Comments", "timeline", task.comments.map(taskComment)),
    section("Reviews", "rows", task.reviews.map(review)),
    section("Progress", "timeline", task.progress.map(progress)),
    section("History", "timeline", [...task.history.map(event), ...older]),
  ];
}

function section(title: string, className: string, items: HTMLElement[]): Child {
  if (items.length === 0) return null;
  return html("section", {}, html("h3", {}, title), html("ul", { class: className, "aria-label": title }, ...items));
}

function prose(text: string | null): Child {
  return text && html("p", { class: "prose" }, text);
}

function aside(text: string | null): Child {
  return text && html("p", { class: "prose muted" }, text);
}

function row(sign: SVGElement, ...children: Child[]): HTMLElement {
  return html("li", { class: "row" }, sign, html("div", {}, ...children));
}

function entry(caption: string, ...children: Child[]): HTMLElement {
  return html("li", {}, aside(caption), ...children);
}

function facts(task: DashboardTask): HTMLElement {
  const quiet = task.claim?.is_idle ? task.claim.quiet_seconds : null;
  const values: Record<string, string | null | undefined> = {
    Status: joined(task.status, task.closed_reason && words(task.closed_reason), task.is_deferred && "deferred"),
    Priority: task.priority,
    Score: String(task.priority_score),
    Size: task.complexity,
    Type: task.task_type,
    Domain: task.domain,
    Assignee: task.assignee,
    Labels: task.labels.join(", "),
    "Claimed by": task.claim?.agent_name,
    "Idle for": quiet === null ? null : duration(quiet),
    Cost: dollars(task.cost_dollars, task),
    Created: task.created_at && moment(task.created_at),
    Started: task.started_at && moment(task.started_at),
    Closed: task.closed_at && moment(task.closed_at),
  };
  const pairs = Object.entries(values).map(([name, value]) =>
    value && html("div", {}, html("dt", {}, name), html("dd", {}, value))
  );
  return html("dl", { class: "facts" }, ...pairs);
}

function criterion(item: DashboardCriterion): HTMLElement {
  const unmet = item.is_deferred ? mark("skipped", "plain", "Deferred") : mark("ready", "plain", "Not met");
  return row(
    item.is_completed ? mark("done", "done", "Met") : unmet,
    prose(item.criterion),
    item.verification_spec && html("code", {}, `${item.criterion_type ?? "check"}: ${item.verification_spec}`),
    aside(joined(
      item.is_deferred && `Deferred: ${item.deferred_reason ?? "no reason given"}`,
      item.skip_note && `Check skipped: ${item.skip_note}`,
      item.commit_hash && `Commit ${item.commit_hash}`,
    )),
  );
}

/** The tasks at the far end of the links in which this task is `end`. */
function linkedTasks(backlog: Backlog, task: DashboardTask, end: "task_id" | "depends_on_id"): HTMLElement[] {
  return backlog.links(task.id).filter((link) => link[end] === task.id).flatMap((link) => {
    const other = backlog.task(otherEnd(link, task.id));
    return other ? taskRow(other, link.relationship_type === "contingent" && chip("contingent")) : [];
  });
}

function taskRow(task: DashboardTask, remark?: Child): HTMLElement {
  return row(columnMark(task), taskLink(task.id, "link", taskId(task.id), " ", task.summary), " ", remark);
}

function taskComment({ author, body, created_at }: DashboardTaskComment): HTMLElement {
  return entry(joined(created_at && moment(created_at), author), prose(body));
}

function review(item: DashboardReview): HTMLElement {
  const pass = item.review_pass !== null && `Pass ${item.review_pass}`;
  const verdict = chip(words(item.status ?? "pending"), REVIEW_TONES.get(item.status));
  const caption = aside(joined(pass, item.reviewer, item.created_at && moment(item.created_at)));
  return html(
    "li",
    { class: "review" },
    html("div", { class: "chips" }, verdict, caption),
    prose(item.note),
    item.comments.length > 0 && html("ul", { class: "rows" }, ...item.comments.map(comment)),
  );
}

function comment(item: DashboardComment): HTMLElement {
  const lines = [...new Set([item.line_start, item.line_end])].filter((line) => line !== null).join("-");
  const settled = item.resolution === "fixed" ? mark("done", "done") : mark("skipped", "plain");
  return row(
    item.resolution === null ? mark("ready", "progress") : settled,
    prose(item.comment),
    item.file_path && html("code", {}, lines ? `${item.file_path}:${lines}` : item.file_path),
    aside(
      joined(item.category && words(item.category), item.severity, item.resolution ?? "open", item.resolution_note),
    ),
  );
}

function progress(item: DashboardProgress): HTMLElement {
  return entry(
    joined(item.created_at && moment(item.created_at), item.commit_hash),
    prose(item.commit_message),
    prose(item.note),
    prose(item.next_steps && `Next: ${item.next_steps}`),
  );
}

function event(item: HistoryEvent): HTMLElement {
  return entry(joined(moment(item.at), item.actor, item.command), ...item.changes.map(prose));
}
