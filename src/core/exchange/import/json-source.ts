import { TuskError } from "../../../platform/errors.ts";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { join } from "../../../platform/path.ts";
import type { JsonObject } from "../../../platform/text/json.ts";

/** The file at `path`, or if that is a folder, the first of `places` that is in it. */
export function readSourceFile(path: string, places: readonly string[]): { origin: string; text: string } {
  const isFolder = isDirectory(path);
  const file = isFolder ? places.map((place) => join(path, place)).find(exists) : path;
  const text = file === undefined ? null : readTextIfPresent(file);
  if (file !== undefined && text !== null) return { origin: file, text };
  const message = isFolder ? `${path} holds no ${places[0]}.` : `No such file or folder: ${path}`;
  throw new TuskError("invalid", message, { hint: `Name the file ${places[0]}, or the project folder that holds it.` });
}

/** A JSON value as text. Undefined for one that says nothing. */
export function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  const text = typeof value === "string" ? value.trim() : JSON.stringify(value);
  return ["", "[]", "{}"].includes(text) ? undefined : text;
}

/** A JSON value as a list. A lone value is a list of one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : textOf(value) === undefined ? [] : [value];
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? []);
}

/** The fields that a reader has no place for, so that those of a newer version of the tracker are not lost. */
export function otherFields(record: JsonObject, known: ReadonlySet<string>): Record<string, string> {
  return Object.fromEntries(
    // Sorted, so that a file whose keys were only reordered does not count as changed.
    Object.keys(record).sort().flatMap((name) => {
      const text = known.has(name) ? undefined : textOf(record[name]);
      return text === undefined ? [] : [[name, text]];
    }),
  );
}

/** A status or other keyword, whatever its letter case and separator: `In-Progress` is `in_progress`. */
export function keywordOf(value: unknown): string {
  return textOf(value)?.toLowerCase().replace(/[\s-]+/g, "_") ?? "";
}
