import { TABLES } from "../../store/tables/tables.ts";
import { fingerprint, type Row } from "../../store/cell.ts";
import type { ImportCounts } from "./import-counts.ts";

/** The row as it may be stored: a spec is untrusted, unless `replaced`, the row here, has that very check already. */
export function markUntrusted(table: string, row: Row, counts: ImportCounts, replaced?: Row): Row {
  const untrusted = TABLES.get(table)?.untrusted;
  if (!untrusted) return row;
  const { flag, spec, type } = untrusted;
  const merged = { ...replaced, ...row };
  if (replaced && fingerprint(merged, [spec, type]) === fingerprint(replaced, [spec, type])) {
    return { ...row, [flag]: replaced[flag] ?? 1 };
  }
  const text = merged[spec] ?? "";
  if (typeof text === "string" && text.trim() === "") return row;
  counts.untrusted++;
  return { ...row, [flag]: 1 };
}
