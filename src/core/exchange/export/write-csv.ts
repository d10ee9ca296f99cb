import { stringify } from "csv-stringify/sync";
import { Database } from "../../../platform/sqlite.ts";
import { checklistLine, commentByline, readBacklog, TASK_FIELDS } from "./read-backlog.ts";

/** Spreadsheets skip white space before the sign that starts a formula, and some accept its full-width form. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** One row a task. A cell that a spreadsheet would compute gets a leading apostrophe. */
export function* writeCsv(db: Database): Generator<string> {
  yield csvRow([...TASK_FIELDS, "criteria", "depends_on", "parent", "labels", "comments"]);
  for (const task of readBacklog(db, db.column("SELECT id FROM tasks ORDER BY id"))) {
    yield csvRow([
      ...TASK_FIELDS.map((field) => task[field]),
      task.criteria.map((criterion) => checklistLine(criterion)).join("\n"),
      task.dependsOn.join(", "),
      task.parent,
      task.labels.join(", "),
      task.comments.map((comment) => `[${commentByline(comment)}] ${comment.body}`).join("\n\n"),
    ]);
  }
}

function csvRow(cells: (string | null)[]): string {
  return stringify([cells], {
    // Where the separator is set to a semicolon or a tab, a bare one would start a new cell.
    quoted_match: /[;\t\r]/,
    cast: { string: (text) => FORMULA.test(text) ? `'${text}` : text },
  });
}
