import { fingerprint, type Row } from "./cell.ts";
import type { Tally } from "./tally.ts";

const CHECK_COLUMNS = ["verification_spec", "criterion_type"];

/** Columns whose values are handed to git, which would take a leading dash for an option. */
const GIT_NAMES: ReadonlyMap<string, readonly string[]> = new Map(Object.entries({
  tasks: ["merge_commit_sha", "merge_base_sha"],
  acceptance_criteria: ["commit_hash"],
  task_progress: ["commit_hash"],
  code_reviews: ["diff_range"],
  task_workspaces: ["branch", "workspace_path"],
}));

/** The row as it may be stored: a spec is untrusted, unless `replaced`, the row here, has that very check already. */
export function distrusted(table: string, row: Row, tally: Tally, replaced?: Row): Row {
  if (table !== "acceptance_criteria") return row;
  const merged = { ...replaced, ...row };
  if (replaced && fingerprint(merged, CHECK_COLUMNS) === fingerprint(replaced, CHECK_COLUMNS)) {
    return { ...row, is_untrusted: replaced.is_untrusted ?? 1 };
  }
  const spec = merged.verification_spec ?? "";
  if (typeof spec === "string" && spec.trim() === "") return row;
  tally.untrusted++;
  return { ...row, is_untrusted: 1 };
}

/** The column of this row, if any, that git could take for an option. */
export function optionLikeColumn(table: string, row: Row): string | undefined {
  return GIT_NAMES.get(table)?.find((column) => {
    const value = row[column] ?? "";
    return typeof value === "object" || String(value).trimStart().startsWith("-");
  });
}
