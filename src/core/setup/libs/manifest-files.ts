import { exists } from "../../../platform/fs/files.ts";
import { asUtf8Units, encodeLike, readUserFile, type UserFile } from "../../../platform/fs/user-file.ts";
import { plural } from "../../../platform/text/text.ts";
import { type Boundary, invalidPath } from "./boundary.ts";
import { appendIfMissing, type Edit, setMarkerBlock } from "./manifest-edit.ts";
import type { ManifestEntry, ManifestMode } from "./manifest-spec.ts";
import { WriteSet } from "./write-set.ts";

export interface ManifestResult {
  success: true;
  repo_root: string;
  wrote: { path: string; mode: ManifestMode }[];
  skipped: { path: string; mode: ManifestMode; reason: string }[];
  summary: string;
  dry_run?: true;
}

export interface ManifestOptions {
  dryRun?: boolean;
  /** Leaves a marker block alone when it has other content. A lib could name any two of the user's lines as markers. */
  addOnly?: boolean;
}

/** Writes every entry, or none: all are checked and worked out before the first write. */
export function writeManifestFiles(
  boundary: Boundary,
  entries: readonly ManifestEntry[],
  options: ManifestOptions = {},
): ManifestResult {
  const wrote: ManifestResult["wrote"] = [];
  const skipped: ManifestResult["skipped"] = [];
  const writes = new WriteSet();
  const edited = new Map<string, UserFile>();

  for (const entry of entries) {
    const { path, mode = "create_only" } = entry;
    const destination = boundary.locate(path);
    const obstacle = /\/\.?$/.test(path) ? "it names a folder" : writes.obstacleTo(destination);
    if (obstacle) throw invalidPath(path, obstacle);
    const isNew = !edited.has(destination) && !exists(destination);
    if (mode === "create_only" && !isNew) {
      skipped.push({ path, mode, reason: "already exists" });
      continue;
    }
    const file = edited.get(destination) ?? readUserFile(destination);
    const edit = editFor(file, entry, isNew, options);
    if ("reason" in edit) {
      skipped.push({ path, mode, reason: edit.reason });
      continue;
    }
    edited.set(destination, { ...file, text: edit.text });
    writes.set(destination, encodeLike(file, edit.text));
    wrote.push({ path, mode });
  }

  if (!options.dryRun) writes.apply();
  const verb = options.dryRun ? "would write" : "wrote";
  const summary = `${verb} ${plural(wrote.length, "file")}, skipped ${skipped.length} existing`;
  return { success: true, repo_root: boundary.root, wrote, skipped, summary, ...options.dryRun && { dry_run: true } };
}

function editFor(file: UserFile, entry: ManifestEntry, isNew: boolean, { addOnly }: ManifestOptions): Edit {
  if (entry.mode === "marker_block") return setMarkerBlock(file, entry, { mayReplace: !addOnly });
  return isNew ? { text: asUtf8Units(entry.content) } : appendIfMissing(file, entry.content);
}
