import { TABLES } from "../../store/tables/tables.ts";
import type { TableShape } from "./table-shape.ts";

export interface Link {
  column: string;
  /** The table whose id it holds. */
  references: string;
  /** Whether its row is still worth keeping, with NULL here, when the row that it points to is lost. */
  isOptional: boolean;
}

/** The foreign keys of a table, users' own included, and the links that only its description knows of. */
export function linksOf({ table, columns }: TableShape): Link[] {
  return columns.flatMap(({ name, references: declared, on_delete }) => {
    const described = TABLES.get(table)?.columns[name];
    const references = declared ?? described?.references;
    const isOptional = described?.references
      ? !described.notNull && described.onDelete !== "CASCADE"
      : on_delete === "SET NULL";
    return references === undefined ? [] : [{ column: name, references, isOptional }];
  });
}
