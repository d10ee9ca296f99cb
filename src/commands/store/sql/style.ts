import type { Parameter } from "../../command.ts";

const MODE_FLAGS = {
  list: { type: "boolean", help: "Values joined by |" },
  column: { type: "boolean", help: "Aligned columns" },
  csv: { type: "boolean", help: "Comma-separated values" },
  json: { type: "boolean", help: "An array of objects, one row per line" },
  line: { type: "boolean", help: "One value per line" },
  markdown: { type: "boolean", help: "A Markdown table" },
  table: { type: "boolean", help: "A table drawn in ASCII" },
  box: { type: "boolean", help: "A table drawn with box characters" },
  tabs: { type: "boolean", help: "Tab-separated values" },
  quote: { type: "boolean", help: "SQL literals" },
  html: { type: "boolean", help: "Rows of an HTML table" },
  ascii: { type: "boolean", help: "Values and rows ended by the ASCII separator characters" },
} as const satisfies Record<string, Parameter>;

/** The flags of the sqlite3 program that tusk takes. */
export const SQLITE_FLAGS = {
  header: { type: "boolean", help: "Print the column names first", aliases: ["headers"] },
  noheader: { type: "boolean", help: "Leave out the column names" },
  ...MODE_FLAGS,
  separator: { type: "string", placeholder: "TEXT", help: "What stands between values" },
  newline: { type: "string", placeholder: "TEXT", help: "What ends a row" },
  nullvalue: { type: "string", placeholder: "TEXT", help: "What stands for NULL" },
  readonly: { type: "boolean", help: "Refuse statements that write" },
  bail: { type: "boolean", help: "Stop at the first error, even at the shell's prompt" },
  batch: { type: "boolean", help: "Show no prompt" },
} as const satisfies Record<string, Parameter>;

export type Mode = keyof typeof MODE_FLAGS;

export const MODES = Object.keys(MODE_FLAGS) as Mode[];

/** How rows are printed. */
export interface Style {
  mode: Mode;
  /** Undefined until someone chooses, which counts as off. */
  header: boolean | undefined;
  separator: string;
  newline: string;
  nullValue: string;
}

const SEPARATORS: Partial<Record<Mode, Partial<Style>>> = {
  csv: { separator: "," },
  quote: { separator: ",", newline: "\n" },
  tabs: { separator: "\t", newline: "\n" },
  ascii: { separator: "\x1f", newline: "\x1e" },
};

/** The mode, with the separators that choosing it sets. */
export function modeStyle(mode: Mode): Partial<Style> {
  return { mode, ...SEPARATORS[mode] };
}

/** As in sqlite3, a later flag overrides an earlier one: `flags` has its keys in the order typed. */
export function styleFromFlags(flags: Record<string, unknown>, start: Partial<Style> = {}): Style {
  const style: Style = { mode: "list", header: undefined, separator: "|", newline: "\n", nullValue: "", ...start };
  for (const [name, value] of Object.entries(flags)) {
    if (value === false || value === undefined) continue;
    if (name === "header" || name === "noheader") style.header = name === "header";
    else if (name === "separator" || name === "newline") style[name] = String(value);
    else if (name === "nullvalue") style.nullValue = String(value);
    else if (Object.hasOwn(MODE_FLAGS, name)) Object.assign(style, modeStyle(name as Mode));
  }
  return style;
}
