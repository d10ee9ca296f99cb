import { foldUnicode } from "../../../platform/text/fold.ts";
import type { Identity } from "../../store/tables/define-table.ts";
import { type Cell, fingerprint, type Row } from "../../store/cell.ts";
import type { TitleHistory } from "./side-history.ts";

export interface Side {
  rows: readonly Row[];
  history: TitleHistory;
}

/**
 * Pairs each incoming row with the row here that it is a copy of, if any. No row is paired twice.
 * All the rows given must agree in the identity's fixed columns.
 */
export function pairRows(identity: Identity, id: string | undefined, incoming: Side, here: Side): Map<Row, Row> {
  const { title, changed = "" } = identity;
  const idOf = (row: Row): Cell => id === undefined ? null : row[id] ?? null;
  const current = (row: Row): string[] => [foldUnicode(fingerprint(row, title ? [title] : []))];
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
    (row) => withId(row, [""]),
    (row, match) => mayBeRenamed(row, incoming) || mayBeRenamed(match, here),
  );
  return pairs;
}
