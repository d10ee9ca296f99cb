import type { Comment } from "../../../core/work/review/comments.ts";
import type { ReviewReport, TaskReviews } from "../../../core/work/review/standing.ts";
import { harmless, oneLine } from "../../../platform/text/terminal-text.ts";

const CATEGORY_ORDER = ["MUST_FIX", "SUGGEST", "DEFER"];

/** What follows a review's id to say whose it is. Empty when it is unassigned. */
export function reviewerSuffix(reviewer: string | null): string {
  return reviewer ? ` (reviewer: ${oneLine(reviewer)})` : "";
}

export function renderList({ task_id, task_summary, reviews }: TaskReviews): string {
  const task = `task #${task_id}: ${oneLine(task_summary)}`;
  if (reviews.length === 0) return `No reviews for ${task}`;
  return [`Reviews for ${task}`, ...reviews.map(listedReview)].join("\n\n");
}

export function renderSummary(review: ReviewReport & { task_id: number; task_summary: string }): string {
  const { total, open, fixed, deferred, dismissed } = review.comment_counts;
  const section = (title: string, comments: Comment[]): string[] => {
    return comments.length === 0 ? [] : ["", title, ...comments.map((comment) => block(2, summaryLine(comment)))];
  };
  return [
    `Review #${review.review_id}`,
    `Task:     #${review.task_id} ${oneLine(review.task_summary)}`,
    `Reviewer: ${oneLine(review.reviewer ?? "unassigned")}`,
    `Status:   ${review.status}`,
    `Pass:     ${review.review_pass}`,
    `Findings: ${total} total, ${open} open, ${fixed} fixed, ${deferred} deferred, ${dismissed} dismissed`,
    ...review.note ? [block(0, `Note:     ${review.note}`)] : [],
    ...section("Open findings:", review.comments.filter(({ resolution }) => resolution === null)),
    ...section("Resolved findings:", review.comments.filter(({ resolution }) => resolution !== null)),
  ].join("\n");
}

function listedReview({ review_id, reviewer, status, review_pass, note, comments }: ReviewReport): string {
  const lines = [`Review #${review_id}${reviewerSuffix(reviewer)}: ${status}, pass ${review_pass}`];
  if (note) lines.push(block(2, `Note: ${note}`));
  if (comments.length === 0) lines.push("  No findings.");
  const groups = Map.groupBy(comments, ({ category }) => (category ?? "general").toUpperCase());
  for (const category of new Set([...CATEGORY_ORDER, ...groups.keys()])) {
    const group = groups.get(category);
    if (group) lines.push(`  [${oneLine(category)}]`, ...group.map((comment) => block(4, listLine(comment))));
  }
  return lines.join("\n");
}

function listLine(comment: Comment): string {
  const place = placeOf({ ...comment, line_end: null });
  return `#${comment.id}${place}:${tag(comment.severity)} ${textWithResolution(comment)}`;
}

function summaryLine(comment: Comment): string {
  const tags = tag(comment.category) + tag(comment.severity);
  return `#${comment.id}${placeOf(comment)}${tags}: ${textWithResolution(comment)}`;
}

function placeOf({ file_path, line_start, line_end }: Comment): string {
  if (!file_path) return "";
  const path = ` ${oneLine(file_path)}`;
  if (line_start === null) return path;
  return line_end === null || line_end === line_start ? `${path}:${line_start}` : `${path}:${line_start}-${line_end}`;
}

function tag(value: string | null): string {
  return value ? ` [${oneLine(value)}]` : "";
}

function textWithResolution({ comment, resolution, resolution_note: note }: Comment): string {
  if (resolution === null) return comment.trim();
  return `${comment.trim()} (${resolution})${note ? `\nNote: ${note}` : ""}`;
}

/** Later lines are indented further, so that a comment's text cannot pass for a heading or another comment. */
function block(indent: number, text: string): string {
  const lines = harmless(text.trimEnd()).split(/\r?\n/);
  return " ".repeat(indent) + lines.join(`\n${" ".repeat(indent + 4)}`);
}
