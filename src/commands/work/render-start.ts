import type { Deliverables } from "../../core/reports/task/deliverables.ts";
import type { TaskComment } from "../../core/tasks/comments.ts";
import type { ContextItem } from "../../core/tasks/context-items.ts";
import type { StartedTask } from "../../core/work/start/start.ts";
import type { Workplace } from "../../core/work/start/workplace.ts";
import { shellQuote } from "../../platform/text/shell-quote.ts";
import { type Line, styled } from "../../platform/text/styled.ts";
import { blocks, indent, wrap } from "../layout.ts";
import { doneLine } from "../tasks/render-task.ts";

/** All that is needed to begin. */
export type Briefing = StartedTask & Workplace & {
  test_command: string | null;
  review_mode: string;
  merge_mode: string;
  context: Pick<ContextItem, "id" | "item_type" | "content">[];
  conventions: string[];
  comments: Pick<TaskComment, "author" | "body" | "created_at">[];
  deliverables: Partial<Deliverables> & Pick<Deliverables, "recommendation">;
};

export function startedLines(briefing: Briefing, checkout: string, width: number): Line[] {
  const { task, branch, workspace_path, criteria, progress, context, conventions, comments, test_command } = briefing;
  const section = (title: string, texts: readonly string[]): Line[] =>
    texts.length === 0 ? [] : [[styled("bold", title)], ...indent(texts.flatMap((text) => wrap(text, width - 2)))];
  const isElsewhere = workspace_path !== checkout;
  const here = isElsewhere ? `tusk -C ${shellQuote(workspace_path)}` : "tusk";
  const owed = criteria.filter(({ is_deferred }) => !is_deferred);
  const isMerged = briefing.deliverables.recommendation.startsWith("merged");
  return blocks(
    [
      doneLine("Started", task, width),
      ["  on ", styled("cyan", branch)],
      ...isElsewhere ? [[`  in ${workspace_path}`]] : [],
    ],
    task.description?.trim() ? wrap(task.description.trim(), width) : [],
    section(
      "Criteria",
      owed.map(({ id, criterion, is_completed }) => `[${is_completed ? "x" : " "}] #${id} ${criterion}`),
    ),
    section("Next steps", progress.flatMap(({ next_steps }) => next_steps || []).slice(0, 1)),
    section("Context", context.map(({ item_type, content }) => `${item_type}: ${content}`)),
    section("Conventions", conventions),
    section("Comments", comments.map(({ author, body }) => `${author ?? "someone"}: ${body}`)),
    section("Tests", test_command ? [test_command] : []),
    isMerged ? wrap(`Commits of this task are on ${briefing.base_branch} already.`, width, [], "yellow") : [],
    [[styled("dim", `Commit with: ${here} commit ${task.id} MESSAGE FILE...`)], [
      styled("dim", `Ship it with: tusk finish ${task.id}`),
    ]],
  );
}
