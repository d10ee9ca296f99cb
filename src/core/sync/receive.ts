// Merges what a pull brought into this database. What remains different from the remote stays pending.
import { sqlTime } from "../../platform/clock.ts";
import type { Database } from "../../platform/sqlite.ts";
import type { Cell } from "../store/cell.ts";
import { TABLES } from "../store/tables/tables.ts";
import { addProgress } from "../tasks/progress.ts";
import { openSessionOf } from "../tasks/sessions.ts";
import { isFromAnotherClone } from "../tasks/shared-ids.ts";
import {
  type Content,
  descendsFrom,
  type Document,
  formatDocument,
  NO_DOCUMENT,
  parseDocument,
  patch,
  randomName,
  type Rows,
  sameRows,
  tableOf,
  TASK_ROW,
  taskIdOf,
} from "./document.ts";
import type { Arrival, Incoming } from "./incoming.ts";
import { dropLinksOnCycles, withoutDeadLinks } from "./links.ts";
import { type Base, basesWithProblems, markMissing, readBase, saveBase, storedText } from "./local/bases.ts";
import type { DocumentReader } from "./local/document-reader.ts";
import { clearPending, markPending, pendingNames } from "./local/pending.ts";
import { writeDocuments } from "./local/write-documents.ts";
import { type Merged, mergeDocument, type RowConflict } from "./merge/merge-document.ts";
import { withLocalMarks } from "./merge/trust.ts";
import { type Conflict, conflictNote, fieldName, type News } from "./news.ts";
import { renumberClashes } from "./renumber.ts";
import { settleSent } from "./send.ts";
import { readState, writeState } from "./state.ts";

/** One document on its way in. */
interface Plan extends Merged {
  key: string;
  /** Its next base. The text is null for one that has never been published. */
  shared: Document;
  text: string | null;
  isMissing: boolean;
  /** The rows that this database holds now, and the shared ones that it knew of. */
  here: Rows;
  known: Rows;
}

const MALFORMED = "it is not a well-formed document";

/** All of it is stored, or none. */
export function receive(reader: DocumentReader, incoming: Incoming, news: News): void {
  const { db } = reader;
  db.write(() => {
    settleSent(db, incoming);
    for (const name of incoming.lost) markMissing(db, name);
    const arrivals = new Map([...unfinished(db), ...incoming.arrivals]);
    for (const [name, { text }] of arrivals.entries().filter(([, { document }]) => !document)) {
      // A sound copy replaces it. Without one, its id is still not free.
      if (readBase(db, name)?.problem === MALFORMED || !markMissing(db, name)) {
        saveBase(db, name, { shared: text, stored: null }, MALFORMED);
      }
      if (incoming.arrivals.has(name)) news.skipped.set(name, MALFORMED);
    }
    news.addMoves(renumberClashes(reader, arrivals));
    if (arrivals.size > 0) mergeArrivals(reader, arrivals, news);
    writeState(db, "version", incoming.version);
  });
}

function unfinished(db: Database): [string, Arrival][] {
  return basesWithProblems(db).map(({ name, shared }) => [name, { text: shared, document: parseDocument(shared) }]);
}

function mergeArrivals(reader: DocumentReader, arrivals: ReadonlyMap<string, Arrival>, news: News): void {
  const { db } = reader;
  const plans = new Map<string, Plan>();
  // A pending document takes part too, since it may link to a task that has been deleted.
  for (const name of new Set([...arrivals.keys(), ...pendingNames(db)])) {
    const plan = planFor(reader, name, arrivals.get(name));
    if (plan) plans.set(name, plan);
  }

  const trustsTeam = readState(db, "trust") !== null;
  const documents = new Map<string, Content>();
  for (const [name, plan] of plans) {
    const { rows, conflicts } = withoutDeadLinks(reader, plan.rows, plans);
    plans.set(name, { ...plan, rows, conflicts: [...plan.conflicts, ...conflicts] });
    const local = withLocalMarks(rows, plan.here, plan.known, trustsTeam);
    if (!sameRows(local, plan.here)) documents.set(name, { key: plan.key, rows: local });
  }

  const claims = db.all<{ task_id: number; session_id: number }>(
    "SELECT task_id, id AS session_id FROM task_sessions WHERE ended_at IS NULL",
  ).filter(({ session_id }) => !isFromAnotherClone(db, "task_sessions", session_id));
  const { changed, problems } = writeDocuments(reader, documents);
  news.endedClaims.push(...claims.filter((claim) => openSessionOf(db, claim.task_id)?.id !== claim.session_id));

  const conflicts: Conflict[] = [];
  for (const [name, plan] of plans) {
    const [id, problem] = [taskIdOf(name), problems.get(name)];
    if (id !== null && changed.has(name)) news.pulled.add(id);
    if (problem && problem !== readBase(db, name)?.problem) news.skipped.set(name, problem);
    conflicts.push(...plan.conflicts.map((conflict) => asReported(reader, id, conflict)));
    const written = documents.get(name)?.rows ?? plan.here;
    const isExact = !problem && isDescribed(written);
    rebase(db, name, plan, isExact ? written : reader.read(name).rows, problem ?? null);
  }
  for (const conflict of [...conflicts, ...dropLinksOnCycles(reader)]) {
    news.conflicts.push(conflict);
    const hasTask = db.get("SELECT 1 FROM tasks WHERE id = ?", conflict.task_id);
    if (hasTask && conflict.task_id !== null) addProgress(db, conflict.task_id, { note: conflictNote(conflict) });
  }
}

/** Undefined for a malformed record of which this clone has no copy. */
function planFor(reader: DocumentReader, name: string, arrival: Arrival | undefined): Plan | undefined {
  const { key, rows: here } = reader.read(name);
  const theirs = arrival?.document;
  const found = readBase(reader.db, name);
  if (!theirs && found?.problem === MALFORMED) return undefined;
  // A base of another task, which had this id on a remote that was since rewound, says nothing of this one.
  const base = theirs && found?.shared.key !== theirs.key ? undefined : found;
  const ours = reader.withEdits(base, here);
  const common = { here, known: base?.shared.rows ?? {}, key: theirs?.key ?? key };

  const isOlder = theirs && base && !descendsFrom(theirs, base.shared) && descendsFrom(base.shared, theirs);
  if (!theirs || isOlder) return { ...common, ...keepingBase(base, Boolean(isOlder)), rows: ours, conflicts: [] };

  const hasDiverged = base && !descendsFrom(theirs, base.shared);
  const isNewHere = !base && Object.keys(ours).length === 0;
  const merged = mergeDocument(
    isNewHere ? {} : hasDiverged ? undefined : base?.shared.rows,
    ours,
    theirs.rows,
    sqlTime(),
  );
  const isRevived = TASK_ROW in merged.rows && !(TASK_ROW in theirs.rows);
  if (!hasDiverged && !isRevived) return { ...common, ...merged, shared: theirs, text: arrival.text, isMissing: false };

  // The remote's copy lacks what earlier revisions held, so the merge itself becomes the base.
  const revisions = [...new Set([...theirs.revisions, ...base?.shared.revisions ?? [], randomName()])];
  const shared = { ...theirs, revisions, rows: merged.rows };
  return { ...common, ...merged, shared, text: formatDocument(shared), isMissing: true };
}

function keepingBase(base: Base | undefined, isOlder: boolean): Pick<Plan, "shared" | "text" | "isMissing"> {
  if (!base) return { shared: NO_DOCUMENT, text: null, isMissing: false };
  return { shared: base.shared, text: formatDocument(base.shared), isMissing: base.isMissing || isOlder };
}

/** Saves the new base, so that all that differs from it is what this clone has yet to publish. */
function rebase(db: Database, name: string, plan: Plan, here: Rows, problem: string | null): void {
  const { shared, text, rows } = plan;
  if (text === null) return;
  const stored = patch(here, rows, shared.rows);
  saveBase(db, name, { shared: text, stored: storedText(shared.rows, stored) }, problem);
  if (plan.isMissing) markMissing(db, name);
  else if (sameRows(rows, shared.rows)) clearPending(db, name);
  else markPending(db, name);
}

/** Whether these are all tusk's own shared columns, which hold what is written to them. That spares reading it back. */
function isDescribed(rows: Rows): boolean {
  return Object.entries(rows).every(([name, row]) => {
    const { shared, columns = {} } = TABLES.get(tableOf(name)) ?? {};
    return shared && Object.keys(row).every((field) => columns[field] && !columns[field].local);
  });
}

function asReported(reader: DocumentReader, taskId: number | null, conflict: RowConflict): Conflict {
  const { table, field, kept, replaced } = conflict;
  const fallback = reader.table(table)?.columns.find(({ name }) => name === field)?.fallback ?? null;
  const value = (cell: Cell | undefined): Cell => cell === undefined ? fallback : cell;
  return { task_id: taskId, field: fieldName(table, field), kept: value(kept), replaced: value(replaced) };
}
