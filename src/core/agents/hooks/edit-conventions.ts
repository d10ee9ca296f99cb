import { isAbsolute, relative } from "node:path";
import { destinationOf } from "../../../platform/fs/locations.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { locateProject, type ProjectPaths } from "../../config/paths.ts";
import { conventionsForPath } from "../knowledge/conventions.ts";
import { boundedList, excerpt } from "./bounded-list.ts";

/** The files that a patch in Codex's `apply_patch` format writes. */
export function filesInPatch(patch: string): string[] {
  const headings = patch.matchAll(/^\*\*\* (?:Add File|Update File|Move to): (.+)$/gm);
  return [...headings].map(([, path = ""]) => path.trim());
}

/** The conventions that bear on these absolute paths, each once. Null when none does. */
export function describeConventions(db: Database, paths: ProjectPaths, files: readonly string[]): string | null {
  const matches = files.flatMap((file) => {
    const path = pathInProject(paths, file);
    return path === undefined ? [] : conventionsForPath(db, path);
  });
  const items = [...new Set(matches.map(({ text }) => `- ${excerpt(text, 1_000)}`))];
  if (items.length === 0) return null;
  const list = boundedList(items, items.length, "tusk conventions inject FILE");
  return ["This project's conventions for what you are editing:", ...list].join("\n");
}

/** The path from the top of whichever checkout of the project holds the file: the folders above say nothing of it. */
function pathInProject(paths: ProjectPaths, file: string): string | undefined {
  const target = destinationOf(file);
  const home = locateProject(target);
  const isInCheckout = destinationOf(home.root) === destinationOf(paths.root);
  const path = relative(destinationOf(isInCheckout ? home.checkout : paths.checkout), target);
  return isAbsolute(path) || /^\.\.([\\/]|$)/.test(path) ? undefined : path;
}
