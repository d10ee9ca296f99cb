import type { Database } from "../../../platform/sqlite.ts";
import { foldUnicode } from "../../../platform/text/fold.ts";
import type { MappedRecord, MappedTask } from "./map-to-config.ts";

/** `imported_tasks.record`. tusk 1.0 stored a bare `MappedTask`. */
export interface StoredRecord extends MappedTask {
  /** Absent while the task's fields are as tusk 1.0 read them. */
  format?: 2;
  /** What was last taken from the source, so that what was removed here does not come back. */
  taken?: { parent: string | null; labels: string[]; holds: string[] };
}

/** A record that was imported before. */
export interface Remembered {
  taskId: number;
  backlog: number;
  origin: string;
  record: StoredRecord;
  linked: string[];
}

/** The earlier import that a file continues, or a new one. */
export interface Lineage {
  backlog: number;
  /** By source id: the earlier form of each record of the file that has one. */
  matches: Map<string, Remembered>;
  /** The task of each source id in this backlog, including those that the file no longer holds. */
  taskIds: Map<string, number>;
}

interface Candidate extends Lineage {
  alike: number;
  isSamePlace: boolean;
  isPlausible: boolean;
}

interface Row {
  task_id: number;
  backlog: number;
  origin: string;
  record: string;
  linked: string;
}

/**
 * Ids alone cannot say which task a record became, since every Task Master file has a task 1. Nor can paths, since
 * files are moved, and downloaded over one another. So the records that share an id are compared too.
 */
export function findLineage(db: Database, source: string, origin: string, tasks: readonly MappedRecord[]): Lineage {
  // The join leaves out tasks that were deleted with foreign keys off, as the sqlite3 program has them.
  const sql = "SELECT imported_tasks.* FROM imported_tasks JOIN tasks ON id = task_id WHERE source = ?";
  const rows = db.all<Row>(sql, source);
  const remembered = rows.map((row): Remembered => ({
    taskId: row.task_id,
    backlog: row.backlog,
    origin: row.origin,
    record: JSON.parse(row.record),
    linked: JSON.parse(row.linked),
  }));
  const [best] = Array.from(Map.groupBy(remembered, (earlier) => earlier.backlog))
    .map(([backlog, records]) => compare(backlog, records, origin, tasks))
    .filter((candidate) => candidate.isPlausible)
    .sort((one, other) => other.alike - one.alike || Number(other.isSamePlace) - Number(one.isSamePlace));
  if (best) return best;
  const backlog = db.value<number>("SELECT coalesce(max(backlog), 0) + 1 FROM imported_tasks") ?? 1;
  return { backlog, matches: new Map(), taskIds: new Map() };
}

function compare(backlog: number, records: Remembered[], origin: string, tasks: readonly MappedRecord[]): Candidate {
  const byId = Map.groupBy(records, (earlier) => earlier.record.sourceId);
  const matches = new Map<string, Remembered>();
  let shared = 0;
  let alike = 0;
  let related = 0;
  const sourceIds = new Set(tasks.map(({ task }) => task.sourceId));
  for (const { task, formerId = "" } of tasks) {
    const former = sourceIds.has(formerId) ? [] : byId.get(formerId)?.filter((earlier) => earlier.origin === origin);
    const namesakes = byId.get(task.sourceId) ?? former ?? [];
    if (namesakes.length === 0) continue;
    shared++;
    const twin = namesakes.find(({ record }) => isAlike(record, task));
    if (twin) alike++;
    if (twin || namesakes.some(({ record }) => hasSameBody(record, task) || hasSameCreationTime(record, task))) {
      related++;
    }
    const match = twin ??
      namesakes.find((earlier) => earlier.origin === origin && mayBeRewritten(earlier.record, task));
    if (match) matches.set(task.sourceId, match);
  }
  const isSamePlace = records.some((earlier) => earlier.origin === origin);
  const isPlausible = isSamePlace ? shared < 2 || related >= shared / 4 : alike > shared / 2;
  const taskIds = new Map(records.map((earlier) => [earlier.record.sourceId, earlier.taskId]));
  return { backlog, matches, taskIds, alike, isSamePlace, isPlausible };
}

function isAlike(earlier: MappedTask, task: MappedTask): boolean {
  if (foldUnicode(String(earlier.values.summary)) === foldUnicode(String(task.values.summary))) return true;
  // A description or a time alone proves little: templates and scripts give many tasks the same one.
  return hasSameBody(earlier, task) && hasSameCreationTime(earlier, task);
}

function hasSameBody(earlier: MappedTask, task: MappedTask): boolean {
  return task.body !== "" && foldUnicode(earlier.body) === foldUnicode(task.body);
}

function hasSameCreationTime(earlier: MappedTask, task: MappedTask): boolean {
  return task.createdAt !== null && earlier.createdAt === task.createdAt;
}

/** A record that was created at another time is another record, which was given a freed id. */
function mayBeRewritten(earlier: MappedTask, task: MappedTask): boolean {
  return earlier.createdAt === null || task.createdAt === null || earlier.createdAt === task.createdAt;
}
