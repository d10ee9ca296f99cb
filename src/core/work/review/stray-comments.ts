import { resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { PathSet, pathWithin } from "../../../platform/fs/containment.ts";
import { foldUnicode } from "../../../platform/text/fold.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { projectFiles } from "../../git/list-files.ts";
import { requireRepository } from "../../git/repository.ts";
import type { Project } from "../../store/project.ts";
import { isInCheckout, namedPaths } from "../../tasks/named-paths.ts";
import { commentsOn, resolveComment } from "./comments.ts";
import { reviewDiffRange } from "./diff-range.ts";
import { requireReview } from "./reviews.ts";

interface Citation {
  comment_id: number;
  cited_paths: string[];
}

export interface CommentCheck {
  review_id: number;
  range: string;
  /** How many comments were open. */
  validated: number;
  dismissed: { comment_id: number; file_path: string }[];
  dismissed_general: Citation[];
  /** Kept, since they name real files, though none of the diff's. */
  out_of_diff_real: (Citation & { existing_paths: string[] })[];
  /** How many were kept, with a file and without. */
  in_diff: number;
  general: number;
  diff_files: string[];
}

/** Dismisses the open comments about files that the review's diff lacks, which a reviewer may have made up. */
export async function dismissStrayComments(project: Project, reviewId: number): Promise<CommentCheck> {
  const { db } = project;
  const review = requireReview(db, reviewId);
  const git = await requireRepository(project.paths.checkout);
  const range = review.diff_range ?? (await reviewDiffRange(project, review.task_id)).range;
  const files = await git.records(["diff", "--name-only", "-z", "--no-renames", "--end-of-options", range, "--"]);
  if (files.length === 0) {
    const hint = phrase`Nothing was dismissed. Open a new review with: ${tusk("review begin", review.task_id)}`;
    throw new TuskError("refused", `The diff of review ${reviewId}, ${range}, is empty.`, { hint });
  }
  const everyFile = await projectFiles(git);
  const inDiff = new PathSet(files.map(foldUnicode));

  return db.write(() => {
    const open = commentsOn(db, reviewId).filter(({ resolution }) => resolution === null);
    const check: CommentCheck = {
      review_id: reviewId,
      range,
      validated: open.length,
      dismissed: [],
      dismissed_general: [],
      out_of_diff_real: [],
      in_diff: 0,
      general: 0,
      diff_files: files,
    };
    for (const { id, file_path, comment } of open) {
      if (file_path) {
        if (readingsOf(file_path, git.cwd).some((path) => inDiff.hasAnyWithin(path))) check.in_diff++;
        else {
          resolveComment(db, id, "dismissed", { note: `${file_path} is not in the diff ${range}.` });
          check.dismissed.push({ comment_id: id, file_path });
        }
        continue;
      }
      const citation = { comment_id: id, cited_paths: namedPaths(comment) };
      const { cited_paths: cited } = citation;
      const isOnDiff = cited.length === 0 || cited.some((path) => endsAny(files, path));
      const real = cited.filter((path) => isInCheckout(git.cwd, path) || endsAny(everyFile, path));
      if (!isOnDiff && real.length === 0) {
        resolveComment(db, id, "dismissed", { note: `The repository has no ${cited.join(" or ")}.` });
        check.dismissed_general.push(citation);
        continue;
      }
      if (!isOnDiff) check.out_of_diff_real.push({ ...citation, existing_paths: real });
      check.general++;
    }
    return check;
  });
}

/** The paths from the top that a reviewer may have meant. A true finding must not go over how its file was spelt. */
function readingsOf(written: string, checkout: string): string[] {
  const path = foldUnicode(written.trim());
  const bare = path.replaceAll("\\", "/").replace(/(:\d+(-\d+)?)+$/, "");
  return [path, bare, bare.replace(/^[ab]\//, "")].flatMap((each) =>
    pathWithin(resolve(checkout, each), checkout) ?? []
  );
}

/** Prose often leaves out a path's first folders. */
function endsAny(files: readonly string[], path: string): boolean {
  return files.some((file) => `/${file}`.endsWith(`/${path}`));
}
