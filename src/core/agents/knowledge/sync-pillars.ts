import { join } from "node:path";
import { isDirectory } from "../../../platform/fs/files.ts";
import { readTextIfPresent } from "../../../platform/fs/text-file.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { foldCase } from "../../../platform/text/fold.ts";
import { shorten } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import { parsePillars } from "./parse-pillars.ts";
import { addPillar, findPillar, setPillarClaim } from "./pillars.ts";

export interface PillarSync {
  source: string;
  found: boolean;
  parsed: number;
  added: string[];
  updated: string[];
  unchanged: string[];
}

const FILE_NAME = "PILLARS.md";

/**
 * Adds and updates pillars from a Markdown file, by default the project's `docs/PILLARS.md`.
 * Pillars that the file does not name stay. A missing file is no error: `found` is false.
 */
export function syncPillarsFromMarkdown(project: Project, path = defaultPillarsFile(project.paths.root)): PillarSync {
  const markdown = readTextIfPresent(path);
  if (markdown !== null) return syncPillarsFromText(project, markdown, path);
  return { source: path, found: false, parsed: 0, added: [], updated: [], unchanged: [] };
}

/** As `syncPillarsFromMarkdown`, for text already read from `source`. */
export function syncPillarsFromText(project: Project, markdown: string, source: string): PillarSync {
  const { db } = project;
  const claims = claimsOf(project, markdown, source);
  const sync: PillarSync = { source, found: true, parsed: claims.length, added: [], updated: [], unchanged: [] };
  db.write(() => {
    for (const { name, claim } of claims) {
      const stored = findPillar(db, name);
      if (!stored) {
        addPillar(db, name, claim);
        sync.added.push(name);
      } else if (stored.core_claim === claim) {
        sync.unchanged.push(stored.name);
      } else {
        setPillarClaim(db, stored.name, claim);
        sync.updated.push(stored.name);
      }
    }
  });
  return sync;
}

/** One claim per name. Whatever is left out gets a warning. */
function claimsOf({ report }: Project, markdown: string, source: string): { name: string; claim: string }[] {
  const sections = parsePillars(markdown, (claim, heading) => {
    const place = heading === undefined ? "above the first heading" : `under ${JSON.stringify(heading)}`;
    report.warn(
      `${source}: skipped the claim ${JSON.stringify(shorten(claim, 60))} ${place}. ` +
        'Give each claim a heading of its own, like "## 1. Name".',
    );
  });
  if (sections.length === 0) report.warn(`${source} has no pillar. Start each one with a heading like "## 1. Name".`);

  const claims = new Map<string, { name: string; claim: string }>();
  for (const { name, claim } of sections) {
    if (claim === undefined) {
      report.warn(`${source}: skipped ${JSON.stringify(name)}, which has no "**Core claim:** text" line.`);
      continue;
    }
    const key = foldCase(name);
    if (claims.has(key)) report.warn(`${source} names ${JSON.stringify(name)} more than once. The last claim counts.`);
    claims.set(key, { name, claim });
  }
  return [...claims.values()];
}

/** `docs/PILLARS.md`, in whichever letter case it was saved. */
function defaultPillarsFile(root: string): string {
  const folder = join(root, "docs");
  const names = isDirectory(folder) ? Array.from(Deno.readDirSync(folder), (entry) => entry.name) : [];
  return join(folder, findChoice(FILE_NAME, names) ?? FILE_NAME);
}
