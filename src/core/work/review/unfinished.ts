import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import { countOpenMustFix, taskReviews } from "./standing.ts";

/** A review never keeps a task open, but closing over one that has not passed must not look like a pass. */
export function warnOfUnfinishedReview({ db, report }: Project, taskId: number): void {
  const { status, reviews } = taskReviews(db, taskId);
  const mustFix = countOpenMustFix(reviews);
  const loose: string[] = [];
  if (mustFix > 0) loose.push(plural(mustFix, "open must_fix finding"));
  if (status === "pending") loose.push("a review that is still pending");
  if (loose.length === 0) return;
  report.warn(phrase`Task ${taskId} was closed with ${loose.join(" and ")}. See: ${tusk("review list", taskId)}`);
}
