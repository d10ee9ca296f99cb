import * as z from "zod/mini";
import { requireValid } from "../../../platform/text/validation.ts";

const markerSchema = z.string().check(z.regex(/^[^\r\n]*\S[^\r\n]*$/, "expected one line of text"));

const entrySchema = z.object({
  path: z.string(),
  content: z.string(),
  mode: z.optional(z.enum(["create_only", "append_if_missing", "marker_block"])),
  begin_marker: z.optional(markerSchema),
  end_marker: z.optional(markerSchema),
}).check(z.refine(({ mode, content, begin_marker: begin, end_marker: end }) => {
  if (mode !== "marker_block") return true;
  if (begin === undefined || end === undefined || begin.trim() === end.trim()) return false;
  return !content.split(/[\r\n]/).some((line) => [begin.trim(), end.trim()].includes(line.trim()));
}, "marker_block needs a begin_marker and an end_marker that differ, and that are not lines of the content"));

export const manifestSpecSchema = z.array(entrySchema);

export type ManifestEntry = z.output<typeof entrySchema>;
export type ManifestMode = NonNullable<ManifestEntry["mode"]>;

/** Checks the shape of parsed JSON. `source` says where it came from. */
export function checkedManifestSpec(value: unknown, source: string): ManifestEntry[] {
  const hint = 'Write it as [{"path": "requirements.txt", "content": "kit\\n", "mode": "append_if_missing"}].';
  return requireValid(manifestSpecSchema, value, source, hint);
}
