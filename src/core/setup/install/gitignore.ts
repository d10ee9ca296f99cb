import { basename, dirname, join } from "node:path";
import { destinationOf, isLink, isProjectPath, shownPath } from "../../../platform/fs/locations.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import {
  asUtf8Units,
  encodeLike,
  readUserFile,
  type UserFile,
  withoutParagraph,
  withParagraph,
} from "../../../platform/fs/user-file.ts";
import { type Manifest, noteCreated } from "./manifest.ts";
import { type Plan, planRemainder } from "./plan.ts";

const HEADING = "# tusk install files";

/** Has git ignore the database and all backups: in the usual place, and where `database` is if that differs. */
export function planGitignore(plan: Plan, database: string, manifest: Manifest): void {
  const usual = join(plan.root, "tusk", "tasks.db");
  const databases = [usual, destinationOf(database)].filter((path) => isProjectPath(plan.root, path));
  const file = readUserFile(join(plan.root, ".gitignore"), plan);
  const obstacle = whyGitSkips(file);
  if (obstacle === undefined) return addMissing(plan, file, databases, manifest);

  // Mending the user's file would switch on rules that have never applied, so tusk's go beside the database.
  plan.warnings.push(`git cannot read .gitignore, because ${obstacle}. Save it as a plain UTF-8 file.`);
  planInnerGitignore(plan, manifest);
}

/** Has git ignore the database from inside tusk/, whatever the project's own .gitignore says. */
export function planInnerGitignore(plan: Plan, manifest: Manifest): void {
  const path = plan.reach(join(plan.root, "tusk", ".gitignore"));
  if (path) addMissing(plan, readUserFile(path, plan), [join(dirname(path), "tasks.db")], manifest);
}

function whyGitSkips(file: UserFile): string | undefined {
  if (isLink(file.path)) return "it is a symbolic link";
  if (file.encoding !== "utf-8") return "it is saved as UTF-16";
  return file.newline === "\r" ? "its lines end in CR" : undefined;
}

function addMissing(plan: Plan, file: UserFile, databases: readonly string[], manifest: Manifest): void {
  const wanted = new Set(databases.flatMap((database) => patternsFor(dirname(file.path), database)));
  // A `!` line is the user's decision to track that file.
  const bare = (line: string): string => line.trimEnd().replace(/^!?\/?/, "");
  const listed = new Set(splitLines(file.text).map(bare));
  const missing = [...wanted].filter((pattern) => !listed.has(bare(pattern)));
  if (missing.length === 0) return;

  const name = plan.shown(file.path);
  const added = listed.has(HEADING) ? missing : [HEADING, ...missing];
  manifest.ignored[name] = [...new Set([...manifest.ignored[name] ?? [], ...added])];
  noteCreated(plan, manifest, file.path);
  plan.write(file.path, encodeLike(file, withPatterns(file, missing)));
}

function patternsFor(folder: string, database: string): string[] {
  const literal = (path: string): string => {
    const escaped = asUtf8Units(shownPath(folder, path)).replace(/[\\*?[]|^[#!]/g, "\\$&");
    return escaped.includes("/") ? escaped : `/${escaped}`;
  };
  const files = ["", "-wal", "-shm", ".bak.*"].map((suffix) => literal(database) + suffix);
  const beside = (name: string): string => literal(join(dirname(database), name));
  const inTusk = basename(dirname(database)) === "tusk"
    ? [`${beside("config.json")}.bak*`, `${beside("drafts")}/`]
    : [];
  return [...files, `${beside("backups")}/`, ...inTusk];
}

function withPatterns(file: UserFile, patterns: readonly string[]): string {
  const heading = new RegExp(`^${HEADING}$`, "m");
  if (!heading.test(file.text)) return withParagraph(file, [HEADING, ...patterns]);
  return file.text.replace(heading, () => [HEADING, ...patterns].join(file.newline));
}

/** Takes out the lines that `manifest` says were added. */
export function planGitignoreRemoval(plan: Plan, manifest: Manifest): void {
  for (const [name, lines] of Object.entries(manifest.ignored)) {
    const path = basename(name) === ".gitignore" ? plan.reach(join(plan.root, name)) : null;
    if (path) removeLines(plan, readUserFile(path, plan), lines, manifest.created.includes(name));
  }
  manifest.ignored = {};
}

/** Undoes `planInnerGitignore`, for which an uninstalled project has no record. */
export function planInnerGitignoreRemoval(plan: Plan): void {
  const path = plan.reach(join(plan.root, "tusk", ".gitignore"));
  if (path === null) return;
  const file = readUserFile(path, plan);
  if (!splitLines(file.text).includes(HEADING)) return;
  removeLines(plan, file, [HEADING, ...patternsFor(dirname(path), join(dirname(path), "tasks.db"))], true);
}

function removeLines(plan: Plan, file: UserFile, lines: readonly string[], wasCreated: boolean): void {
  let { text } = file;
  for (const line of lines.filter((line) => line !== HEADING)) {
    const start = findLine(text, line);
    if (start === -1) continue;
    // A line was added together with the break before it.
    const [before, after] = [text.slice(0, start), text.slice(start + line.length)];
    text = before === "" ? after.replace(/^\r?\n/, "") : before.replace(/(\r\n|\n|\r)$/, "") + after;
  }
  const heading = lines.includes(HEADING) ? findLine(text, HEADING) : -1;
  if (heading !== -1) text = withoutParagraph({ ...file, text }, heading, heading + HEADING.length);
  if (text !== file.text) planRemainder(plan, file, text, wasCreated);
}

/** The offset of the line, or -1. A copy under tusk's heading is preferred to one that the user put above it. */
function findLine(text: string, line: string): number {
  const offsets = [...text.matchAll(/[^\r\n]+/g)].filter(([found]) => found === line).map(({ index }) => index);
  return offsets.find((offset) => offset >= text.indexOf(HEADING)) ?? offsets[0] ?? -1;
}
