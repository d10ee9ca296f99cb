import { parseDocument, stringify } from "yaml";
import { TuskError } from "../../../platform/errors.ts";
import { lineAt, splitLines } from "../../../platform/fs/text-file.ts";
import { LIMITS, requireLength } from "../../../platform/limits.ts";
import { closestWord } from "../../../platform/text/choices.ts";
import { isJsonObject } from "../../../platform/text/json.ts";

// A task as a person edits it: YAML front matter, the title as a heading, and then the description.
// The title is not in the YAML, where `Fix #12` would lose its end and `Bug: crash` would not parse.

/** One value is a text, which may be empty. */
export type FrontMatter = Record<string, string | string[]>;

export interface TaskText {
  title: string;
  description: string;
  fields: FrontMatter;
}

/** `remarks` stand as comments above their fields. */
export function writeTaskText({ title, description, fields }: TaskText, remarks: Record<string, string>): string {
  const lines = Object.entries(fields).flatMap(([key, value]) => {
    const options = { schema: "failsafe", lineWidth: 0 };
    const entry = value === "" ? `${key}:` : stringify({ [key]: value }, options).trimEnd();
    return remarks[key] ? [`# ${remarks[key].replace(/\s+/g, " ")}`, entry] : [entry];
  });
  const body = description.trim() === "" ? "" : `${description.trimEnd()}\n`;
  return `---\n${lines.join("\n")}\n---\n\n# ${title.replace(/\s*[\r\n]\s*/g, " ")}\n\n${body}`;
}

/** `shape` says which fields there are, and which of them are lists. A field that the text lacks is left out. */
export function readTaskText(text: string, shape: FrontMatter): TaskText {
  const lines = splitLines(text);
  const start = lines.findIndex((line) => line.trim() !== "");
  const end = lines.findIndex((line, index) => index > start && line.trimEnd() === "---");
  if (lines[start]?.trim() !== "---" || end === -1) throw unreadable("The fields must stand between two lines of ---.");

  const heading = lines.findIndex((line, index) => index > end && line.trim() !== "");
  const title = /^\s*#\s+(\S.*)$/s.exec(lines[heading] ?? "")?.[1]?.trim();
  if (title === undefined) throw unreadable('The title is missing: write it after the fields, as "# Paint the shed".');
  const description = lines.slice(heading + 1).join("\n").replace(/^\s*\n/, "").trimEnd();
  requireLength(title, LIMITS.summary, "The title");
  requireLength(description, LIMITS.text, "The description");
  // Blank lines stand in for those above, so that an error gives the line of the file.
  const source = lines.slice(0, end).fill("", 0, start + 1).join("\n");
  return { title, description, fields: readFields(source, shape) };
}

function readFields(typed: string, shape: FrontMatter): FrontMatter {
  // To YAML, the id in `parent: #12` is a comment.
  const source = typed.replace(/^(parent: *)#(?=\d)/im, "$1");
  // The failsafe schema keeps every value a text: the label 1.10 must not become the number 1.1.
  const document = parseDocument(source, { schema: "failsafe", logLevel: "silent", prettyErrors: false });
  const [error] = document.errors;
  if (error) throw unreadable(`Line ${lineAt(source, error.pos[0])} is not valid YAML: ${error.message}.`);
  const values = plainValues(document) ?? {};
  if (!isJsonObject(values)) throw unreadable('Each field must be written as "name: value".');

  const names = Object.keys(shape);
  return Object.fromEntries(
    Object.entries(values).map(([typedName, value]) => {
      const name = typedName.toLowerCase();
      if (names.includes(name)) return [name, fieldValueOf(name, value ?? "", Array.isArray(shape[name]))];
      const meant = closestWord(name, names);
      throw unreadable(`There is no field ${JSON.stringify(typedName)}.${meant ? ` Did you mean ${meant}?` : ""}`);
    }),
  );
}

function plainValues(document: ReturnType<typeof parseDocument>): unknown {
  try {
    return document.toJS();
  } catch {
    throw unreadable("A value that starts with * needs quotes.");
  }
}

function fieldValueOf(name: string, value: unknown, isList: boolean): string | string[] {
  if (!isList && typeof value === "string") return value.trim();
  if (!isList) throw unreadable(`The field ${name} takes one value.`);
  const items: unknown[] = typeof value === "string" && name === "labels" ? value.split(",") : [value].flat();
  return items.map((item) => {
    if (typeof item === "string" || item === null) return item?.trim() ?? "";
    throw unreadable(`An item of ${name} is not plain text. Put it in quotes if it holds a colon.`);
  }).filter(Boolean);
}

function unreadable(message: string): TuskError {
  return new TuskError("invalid", message);
}
