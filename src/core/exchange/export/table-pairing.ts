import type { Database } from "../../../platform/sqlite.ts";
import { foldUnicode } from "../../../platform/text/fold.ts";
import { type Cell, fingerprint, type Row } from "../../store/cell.ts";
import type { Identity } from "../../store/tables/define-table.ts";
import { pairRows, type Side } from "./pair-rows.ts";

type StreamedSide = Omit<Side, "rows"> & { rows: Iterable<Row> };

/** `brief` holds the columns that pairing looks at. `whole` is the row itself, and only for a row here. */
const CREATE = `
  DROP TABLE IF EXISTS temp.tusk_pairing;
  CREATE TEMP TABLE tusk_pairing (place INTEGER PRIMARY KEY, fixed TEXT, brief TEXT, whole TEXT)`;

/**
 * Pairs the rows of a table of any size. Only rows that agree in their fixed columns can be copies of each other, so
 * SQLite sorts both sides by those, in a temporary file, and one such group at a time is in memory.
 * A connection has one pairing at a time.
 */
export class TablePairing {
  /** The ids of each side's rows, in order. They are null in a table that does not number its rows. */
  readonly incomingIds: Cell[] = [];
  readonly idsHere: Cell[] = [];
  readonly #db: Database;
  /** For each incoming row, the place of its partner among the rows here, or -1. */
  readonly #partners: Int32Array;

  constructor(db: Database, identity: Identity, id: string | undefined, incoming: StreamedSide, here: StreamedSide) {
    this.#db = db;
    const { fixed, title, changed } = identity;
    const briefColumns = [id, title, changed, "created_at"].filter((column) => column !== undefined);
    db.exec(CREATE);
    const store = (row: Row, ids: Cell[], whole: string | null): void => {
      const place = this.idsHere.length + this.incomingIds.length;
      const brief = JSON.stringify(Object.fromEntries(briefColumns.map((column) => [column, row[column]])));
      db.run("INSERT INTO tusk_pairing VALUES (?, ?, ?, ?)", place, foldUnicode(fingerprint(row, fixed)), brief, whole);
      ids.push(id === undefined ? null : row[id] ?? null);
    };
    for (const row of here.rows) store(row, this.idsHere, JSON.stringify(row));
    for (const row of incoming.rows) store(row, this.incomingIds, null);

    const firstIncoming = this.idsHere.length;
    this.#partners = new Int32Array(this.incomingIds.length).fill(-1);
    db.guard(() => {
      for (const placeOf of groupsWithBothSides(db, firstIncoming)) {
        const rows = [...placeOf.keys()];
        const split = rows.findIndex((row) => Number(placeOf.get(row)) >= firstIncoming);
        const sides = [{ ...incoming, rows: rows.slice(split) }, { ...here, rows: rows.slice(0, split) }] as const;
        for (const [row, match] of pairRows(identity, id, ...sides)) {
          this.#partners[Number(placeOf.get(row)) - firstIncoming] = Number(placeOf.get(match));
        }
      }
    });
  }

  /** The row here, as it was before the import, that the incoming row at this place is a copy of. */
  partnerOf(place: number): Row | undefined {
    const partner = this.#partners[place] ?? -1;
    if (partner === -1) return undefined;
    return JSON.parse(this.#db.value<string>("SELECT whole FROM tusk_pairing WHERE place = ?", partner) as string);
  }

  partnerIdOf(place: number): Cell | undefined {
    return this.idsHere[this.#partners[place] ?? -1];
  }
}

/** Each group as its brief rows with their places, in the order of those. */
function* groupsWithBothSides(db: Database, firstIncoming: number): Generator<Map<Row, number>> {
  const groups = db.handle.prepare(`
    SELECT '[' || group_concat('[' || brief || ',' || place || ']') || ']' AS members
    FROM tusk_pairing GROUP BY fixed HAVING min(place) < ?1 AND max(place) >= ?1`);
  for (const { members } of groups.iterate(firstIncoming)) {
    const entries: [Row, number][] = JSON.parse(members as string);
    yield new Map(entries.sort(([, a], [, b]) => a - b));
  }
}
