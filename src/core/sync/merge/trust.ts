// In a document, the untrusted mark means that a stranger wrote the spec. In this database it is also set on a spec
// that a teammate wrote, and can be cleared by `criteria trust`. Neither of those leaves the clone.
import type { Row } from "../../store/cell.ts";
import type { UntrustedSpec } from "../../store/tables/define-table.ts";
import { TABLES } from "../../store/tables/tables.ts";
import { type Rows, sameCell, tableOf, withFieldsOf } from "../document.ts";

/** The rows as they may be stored. `here` is what the database holds, and `known` the document as last seen. */
export function withLocalMarks(rows: Rows, here: Rows, known: Rows, trustsTeam: boolean): Rows {
  return withMarks(rows, (name, row, rule) => {
    const { flag, spec } = rule;
    if (hasSameCheck(rule, row, here[name])) return here[name]?.[flag] || (row[flag] && !known[name]?.[flag]);
    return row[flag] || (!trustsTeam && `${row[spec] ?? ""}`.trim() !== "");
  });
}

/** The rows as they may be published. The database held `before` for the document `shared`, and now holds `here`. */
export function withSharedMarks(rows: Rows, shared: Rows, before: Rows, here: Rows): Rows {
  return withMarks(rows, (name, _row, rule) => {
    const { flag } = rule;
    const wasMarked = before[name]?.[flag] && hasSameCheck(rule, before[name], here[name]);
    return shared[name]?.[flag] || (here[name]?.[flag] && !wasMarked);
  });
}

function withMarks(rows: Rows, isMarked: (name: string, row: Row, rule: UntrustedSpec) => unknown): Rows {
  return Object.fromEntries(
    Object.entries(rows).map(([name, row]) => {
      const rule = TABLES.get(tableOf(name))?.untrusted;
      if (!rule) return [name, row];
      const mark: Row = isMarked(name, row, rule) ? { [rule.flag]: 1 } : {};
      return [name, row[rule.flag] === mark[rule.flag] ? row : withFieldsOf(row, mark, [rule.flag])];
    }),
  );
}

function hasSameCheck({ spec, type }: UntrustedSpec, one: Row | undefined, other: Row | undefined): boolean {
  return one !== undefined && other !== undefined && sameCell(one[spec], other[spec]) &&
    sameCell(one[type], other[type]);
}
