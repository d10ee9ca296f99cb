import type { Identity } from "../../store/tables/define-table.ts";
import { type Cell, fingerprint, type Row } from "../../store/cell.ts";

/** What one database's history says of the titles in one table, by row id. */
export interface TitleHistory {
  titles: Map<Cell, Cell[]>;
  /** The rows whose making is on record, and so every title that they have had. */
  complete: Set<Cell>;
}

export function titleHistory(table: string, title: string | undefined, changes: Row[], values: Row[]): TitleHistory {
  const history: TitleHistory = { titles: new Map(), complete: new Set() };
  const own = new Map(changes.filter((change) => change.table_name === table).map((change) => [change.id, change]));
  for (const { change_id, field, old_value = null, new_value = null } of values) {
    const change = field === title ? own.get(change_id) : undefined;
    if (!change) continue;
    const id = change.row_id ?? null;
    const titles = [old_value, new_value].filter((value) => value !== null);
    history.titles.set(id, [...history.titles.get(id) ?? [], ...titles]);
    if (change.action === "insert") history.complete.add(id);
  }
  return history;
}

export interface Side {
  rows: readonly Row[];
  history: TitleHistory;
}

/** Pairs each incoming row with the row here that it is a copy of, if any. No row is paired twice. */
export function pairRows(identity: Identity, id: string | undefined, incoming: Side, here: Side): Map<Row, Row> {
  const { fixed, title, changed = "" } = identity;
  const idOf = (row: Row): Cell => id === undefined ? null : row[id] ?? null;
  const current = (row: Row): string[] => [fingerprint(row, title ? [...fixed, title] : fixed)];
  const everHad = (row: Row, { history }: Side): string[] => {
    const earlier = history.titles.get(idOf(row)) ?? [];
    return [...current(row), ...earlier.flatMap((value) => current({ ...row, [title ?? ""]: value }))];
  };
  const withId = (row: Row, keys: string[]): string[] => keys.map((key) => key + JSON.stringify(idOf(row)));

  const pairs = new Map<Row, Row>();
  const taken = new Set<Row>();
  const pairBy = (keysOf: (row: Row, side: Side) => string[], accepts = (_row: Row, _match: Row) => true): void => {
    const waiting = incoming.rows.filter((row) => !pairs.has(row));
    if (waiting.length === 0) return;
    const free = here.rows.filter((row) => !taken.has(row));
    const index = Map.groupBy(free.flatMap((row) => keysOf(row, here).map((key) => ({ key, row }))), ({ key }) => key);
    for (const row of waiting) {
      const candidates = keysOf(row, incoming).flatMap((key) => index.get(key) ?? []);
      const match = candidates.find((other) => !taken.has(other.row) && accepts(row, other.row))?.row;
      if (!match) continue;
      pairs.set(row, match);
      taken.add(match);
    }
  };

  pairBy((row) => withId(row, current(row)));
  pairBy(current);
  if (title === undefined) return pairs;
  pairBy(everHad);
  // With the same id and creation time, a row may have been renamed before the history that is left begins.
  const mayBeRenamed = (row: Row, { history }: Side) =>
    !history.complete.has(idOf(row)) && row[changed] !== row.created_at;
  pairBy(
    (row) => withId(row, [fingerprint(row, fixed)]),
    (row, match) => mayBeRenamed(row, incoming) || mayBeRenamed(match, here),
  );
  return pairs;
}
