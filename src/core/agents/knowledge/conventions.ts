import { TuskError } from "../../../platform/errors.ts";
import type { Database } from "../../../platform/sqlite.ts";
import { foldCase, foldForSearch } from "../../../platform/text/fold.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { TableRow } from "../../store/tables/tables.ts";
import type { Task } from "../../tasks/task.ts";
import { topicsOfPath, topicsOfText } from "./topics.ts";

export type Convention = Pick<TableRow<"conventions">, "id" | "text" | "source_skill" | "violation_count" | "topics">;

export interface NewConvention {
  text: string;
  /** An item may itself hold several topics, separated by commas. */
  topics?: readonly string[];
  skill?: string;
}

const SELECT_CONVENTIONS = "SELECT id, text, source_skill, violation_count, topics FROM conventions";

/** The word to look for, in texts as well as topics, when a path in lower case and with forward slashes matches. */
const WORDS_BY_PATH: Readonly<Record<string, RegExp>> = {
  skill: /(^|\/)skills\//,
  testing: /(^|\/)(tests\/|test_[^/]*$)/,
  docs: /\.md$/,
  python: /\.py$/,
};

/** Returns the new convention's id. */
export function addConvention(db: Database, { text, topics = [], skill }: NewConvention): number {
  const columns = { text: requireText(text, "convention"), topics: joinTopics(topics), source_skill: skill || null };
  return db.write(() => db.insert("conventions", columns));
}

/** Changes only what is given, and returns the convention as it now is. */
export function updateConvention(db: Database, id: number, changes: Partial<Omit<NewConvention, "skill">>): Convention {
  const text = changes.text === undefined ? undefined : requireText(changes.text, "convention");
  const topics = changes.topics === undefined ? undefined : joinTopics(changes.topics);
  return db.write(() => {
    if (text !== undefined || topics !== undefined) db.update("conventions", id, { text, topics });
    return requireConvention(db, id);
  });
}

/** Returns the convention as it was. */
export function removeConvention(db: Database, id: number): Convention {
  return db.write(() => {
    const convention = requireConvention(db, id);
    db.run("DELETE FROM conventions WHERE id = ?", id);
    return convention;
  });
}

/** All conventions by id, or those with this whole topic, in any letter case. */
export function listConventions(db: Database, topic?: string): Convention[] {
  const conventions = db.all<Convention>(`${SELECT_CONVENTIONS} ORDER BY id`);
  if (topic === undefined) return conventions;
  const wanted = foldCase(topic.trim());
  return conventions.filter(({ topics }) => splitTopics(foldCase(topics ?? "")).includes(wanted));
}

/** The conventions that hold any of the terms in their text or topics, whatever the letter case and accents. */
export function searchConventions(db: Database, terms: readonly string[]): Convention[] {
  // Not SQL's LIKE, which folds only ASCII and takes % and _ for wildcards.
  const foldedTerms = terms.map((term) => foldForSearch(term).lower);
  const holdsTerm = (text: string): boolean => {
    const { lower } = foldForSearch(text);
    return foldedTerms.some((term) => lower.includes(term));
  };
  return listConventions(db).filter(({ text, topics }) => holdsTerm(text) || holdsTerm(topics ?? ""));
}

/** The conventions that bear on editing a file. The file need not exist. */
export function conventionsForPath(db: Database, path: string): Convention[] {
  const slashed = path.replaceAll("\\", "/");
  const words = Object.keys(WORDS_BY_PATH).filter((word) => WORDS_BY_PATH[word]?.test(slashed.toLowerCase()));
  const mentioning = new Set(searchConventions(db, words).map(({ id }) => id));
  const isAbout = topicsOfPath(slashed);
  return listConventions(db).filter(({ id, topics }) => mentioning.has(id) || splitTopics(topics ?? "").some(isAbout));
}

/** The conventions with no topic, and those with a topic that the task's text, or a file that it names, is about. */
export function conventionsForTask(db: Database, task: Pick<Task, "summary" | "description">): Convention[] {
  const conventions = listConventions(db);
  if (conventions.length === 0) return [];
  const isAbout = topicsOfText(`${task.summary}\n${task.description ?? ""}`);
  return conventions.filter((convention) => {
    const topics = splitTopics(convention.topics ?? "");
    return topics.length === 0 || topics.some(isAbout);
  });
}

function requireConvention(db: Database, id: number): Convention {
  const convention = db.get<Convention>(`${SELECT_CONVENTIONS} WHERE id = ?`, id);
  if (convention) return convention;
  throw new TuskError("not_found", `Convention #${id} not found.`, {
    hint: phrase`List them with: ${tusk("conventions list")}`,
  });
}

/** A comma in a glob's braces is part of the glob. */
function splitTopics(joined: string): string[] {
  return joined.split(/,(?![^{]*\})/).map((topic) => topic.trim()).filter((topic) => topic !== "");
}

function joinTopics(topics: readonly string[]): string | null {
  return [...new Set(topics.flatMap(splitTopics))].join(",") || null;
}
