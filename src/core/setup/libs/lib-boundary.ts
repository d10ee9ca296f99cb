import { join, resolve } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { exists, isDirectory } from "../../../platform/fs/files.ts";
import { shownPath } from "../../../platform/fs/locations.ts";
import { Git, splitRecords } from "../../../platform/git.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import { Boundary, followLinks, namesIn } from "./boundary.ts";

const AGENT_FILES = "an agent's settings, hooks, skills or guidance";
const GIT_HOOKS = "git hooks";
const GIT_FILES = "git's own files";
const TUSK_FILES = "tusk's own files";

/** Names that are refused at any depth, since agents and git also read them in subfolders. */
const RESERVED_NAMES: readonly (readonly [name: RegExp, what: string])[] = [
  [/^\.(claude|claude-plugin|codex|agents|cursor|gemini|windsurf)$/, AGENT_FILES],
  [/^(\.mcp\.json|\.claude\.json|\.cursorrules|\.windsurfrules|copilot-instructions\.md)$/, AGENT_FILES],
  [/^(claude|agents|gemini)(\.local|\.override)?\.md$/, AGENT_FILES],
  [/^\.(husky|githooks|git-hooks|hooks)$/, GIT_HOOKS],
  [/^(\.huskyrc|\.?lefthook(-local)?|\.pre-commit-config)(\.\w+)?$/, GIT_HOOKS],
  // A folder with a HEAD file can pass for a bare repository, whose config git would obey.
  [/^head$/, GIT_FILES],
];

/** Deep enough for `.claude/skills/NAME/SKILL.md`. */
const LINK_SEARCH_DEPTH = 3;

interface Place {
  path: string;
  what: string;
}

/** Where a fetched file may land: in the project, and nowhere that steers an agent, git or tusk. */
export async function libBoundary(paths: ProjectPaths): Promise<Boundary> {
  const root = Deno.realPathSync(paths.root);
  const places = [...namedPlaces(root), ...tuskPlaces(paths), ...await gitPlaces(root)];
  const fenced = places.flatMap(({ path, what }) => {
    return destinationsUnder(path, LINK_SEARCH_DEPTH).map((end) => ({ names: namesIn(shownPath(root, end)), what }));
  });
  return new Boundary(root, (path) => {
    const names = namesIn(path);
    const isWithin = (place: { names: string[] }): boolean => place.names.every((name, at) => name === names[at]);
    return names.map(reservedAs).find(Boolean) ?? fenced.find(isWithin)?.what;
  });
}

function reservedAs(name: string): string | undefined {
  return RESERVED_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

function namedPlaces(root: string): Place[] {
  return [...Deno.readDirSync(root)].flatMap(({ name }) => {
    const what = reservedAs(name.toLowerCase());
    return what ? [{ path: join(root, name), what }] : [];
  });
}

function tuskPlaces({ root, database, backups }: ProjectPaths): Place[] {
  const databaseFiles = ["", "-wal", "-shm", "-journal"].map((suffix) => database + suffix);
  return [join(root, "tusk"), backups, ...databaseFiles].map((path) => ({ path, what: TUSK_FILES }));
}

/** git is asked, because its hooks, its folder and the files its config includes can have any name. */
async function gitPlaces(root: string): Promise<Place[]> {
  const git = new Git(root);
  const [hooks, folder, includes] = await Promise.all([
    git.query(["rev-parse", "--git-path", "hooks"]),
    git.query(["rev-parse", "--git-common-dir"]),
    git.query(["config", "--local", "--null", "--type=path", "--get-regexp", "^include(if\\..*)?\\.path$"]),
  ]);
  if (hooks === null || folder === null) {
    if (!exists(join(root, ".git"))) return [];
    const hint = "See what git objects to with: git status";
    throw new TuskError("failed", "git cannot say where its hooks are, so a lib's files cannot be checked.", { hint });
  }
  const included = splitRecords(includes).flatMap((entry) => entry.split("\n")[1] ?? []);
  return [
    { path: resolve(root, hooks), what: GIT_HOOKS },
    ...[".", ...included].map((path) => ({ path: resolve(root, folder, path), what: GIT_FILES })),
  ];
}

/** Where a place really is, and where the links in it lead: writing there would change it too. */
function destinationsUnder(path: string, depth: number): string[] {
  const destination = followLinks(path);
  if (destination === undefined) return [];
  if (depth === 0 || !isDirectory(destination)) return [destination];
  const searched = [...Deno.readDirSync(destination)].filter(({ name, isFile }) => {
    return !isFile && name !== "objects" && name !== "worktrees";
  });
  return [destination, ...searched.flatMap(({ name }) => destinationsUnder(join(destination, name), depth - 1))];
}
