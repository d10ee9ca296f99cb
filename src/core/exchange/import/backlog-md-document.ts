import { parseDocument } from "yaml";
import { splitLines } from "../../../platform/fs/text-file.ts";

export interface Section {
  /** Empty for text above the first heading. */
  readonly heading: string;
  readonly text: string;
}

export interface TaskDocument {
  /** The front matter by lower-case key. A single value is a list of one. */
  readonly fields: ReadonlyMap<string, readonly string[]>;
  readonly sections: readonly Section[];
}

const MARKER = /^\s*<!--\s*([A-Z_:]+):(BEGIN|END)\s*-->\s*$/;
const FENCE = /^ {0,3}(`{3,}|~{3,})/;
const HEADING = /^##\s+(\S.*)$/;
const MARKED_HEADINGS: ReadonlyMap<string, string> = new Map([
  ["SECTION:DESCRIPTION", "Description"],
  ["AC", "Acceptance Criteria"],
  ["DOD", "Definition of Done"],
  ["SECTION:PLAN", "Implementation Plan"],
  ["SECTION:NOTES", "Implementation Notes"],
  ["SECTION:FINAL_SUMMARY", "Final Summary"],
  ["COMMENTS", "Comments"],
]);

/** Splits a Backlog.md task file. Null when it has no front matter. */
export function parseTaskDocument(text: string): TaskDocument | null {
  const [first, ...lines] = splitLines(text.trimStart());
  const end = lines.findIndex((line) => line.trimEnd() === "---");
  if (first?.trimEnd() !== "---" || end === -1) return null;
  return { fields: readFields(lines.slice(0, end)), sections: readSections(lines.slice(end + 1)) };
}

/** Each key is parsed alone, so one that is not valid YAML, such as `assignee: @name`, costs none of the others. */
export function readFields(lines: readonly string[]): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const entry of lines.join("\n").split(/\n(?=[A-Za-z_][\w-]* *:)/)) {
    const [, key, value = ""] = /^([A-Za-z_][\w-]*) *:(.*)$/s.exec(entry) ?? [];
    if (key === undefined) continue;
    const values = (yamlValues(value) ?? plainValues(value, key)).map((item) => item.trim());
    fields.set(key.toLowerCase(), values.filter((item) => !["", "null", "~"].includes(item)));
  }
  return fields;
}

function yamlValues(source: string): string[] | null {
  // The failsafe schema keeps every scalar a string: the id 4.10 must not become the number 4.1.
  const document = parseDocument(`value: ${source}`, { schema: "failsafe", logLevel: "silent" });
  if (document.errors.length > 0) return null;
  try {
    const { value } = document.toJS() as { value: unknown };
    return [value ?? []].flat().map((item) => typeof item === "string" ? item : JSON.stringify(item));
  } catch {
    // A value that begins with `*` reads as an alias of nothing.
    return null;
  }
}

function plainValues(source: string, key: string): string[] {
  const text = source.trim();
  if (key.toLowerCase() === "title") return [text];
  const unquote = (item: string): string => item.trim().replace(/^(["'])(.*)\1$/, "$2");
  if (text.startsWith("[")) return text.replace(/^\[|\]$/g, "").split(",").map(unquote);
  return text.split("\n").map((line) => unquote(line.replace(/^\s*- /, "")));
}

/** A `##` heading begins a section, except inside a code fence or between a pair of markers. */
function readSections(lines: readonly string[]): Section[] {
  let current = { heading: "", lines: [] as string[] };
  const sections = [current];
  const begin = (heading: string): void => void sections.push(current = { heading, lines: [] });
  const lastEnds = new Map(lines.map((line, index) => [MARKER.exec(line)?.slice(1).join(":"), index]));
  let openMarker: string | null = null;
  let openFence: string | null = null;

  for (const [index, line] of lines.entries()) {
    const [, marker, edge] = MARKER.exec(line) ?? [];
    const fence = FENCE.exec(line)?.[1];
    const heading = HEADING.exec(line)?.[1];
    if (marker === openMarker && edge === "END") {
      openMarker = openFence = null;
    } else if (marker === "COMMENT" && current.heading === "Comments") {
      // These part one comment from the next, so they stay.
      current.lines.push(line);
    } else if (marker !== undefined && openFence === null) {
      if (edge === "END" || openMarker !== null) continue;
      if ((lastEnds.get(`${marker}:END`) ?? -1) > index) openMarker = marker;
      const marked = MARKED_HEADINGS.get(marker);
      if (marked !== undefined && marked !== current.heading) begin(marked);
    } else if (heading !== undefined && openMarker === null && openFence === null) {
      begin(heading.trim().replace(/\s+/g, " "));
    } else {
      if (openFence === null) openFence = fence ?? null;
      else if (fence?.startsWith(openFence) && line.trim() === fence) openFence = null;
      current.lines.push(line);
    }
  }
  return sections.map(({ heading, lines }) => ({ heading, text: lines.join("\n").trim() })).filter(({ text }) => text);
}
