import type { Section } from "./backlog-md-document.ts";
import { splitListItems } from "./criteria-text.ts";
import type { ForeignComment, ForeignCriterion, ForeignNote } from "./foreign-task.ts";

export interface TaskBody {
  description: string;
  criteria: ForeignCriterion[];
  notes: ForeignNote[];
  comments: ForeignComment[];
}

const NOTE_HEADINGS = /^(implementation (plan|notes|summary)|final summary|notes)$/;
const COMMENT_MARKER = /^\s*<!--\s*COMMENT:(?:BEGIN|END)\s*-->\s*$/m;
const COMMENT_HEADER = /^(?:(?:index|author|created): .*(?:\n|$))+/;

/** Sections that are not criteria, notes or comments, such as the Definition of Done, stay in the description. */
export function readBody(sections: readonly Section[]): TaskBody {
  const paragraphs: string[] = [];
  const body: Omit<TaskBody, "description"> = { criteria: [], notes: [], comments: [] };
  for (const { heading, text } of sections) {
    const name = heading.toLowerCase().replace(/\s*(\(optional\)|:)$/, "");
    if (name === "" || name === "description") {
      paragraphs.push(text);
    } else if (name === "comments") {
      body.comments = body.comments.concat(readComments(text));
    } else if (NOTE_HEADINGS.test(name)) {
      body.notes.push({ title: heading, text });
    } else {
      const { criteria, rest } = name === "acceptance criteria" ? splitListItems(text) : { criteria: [], rest: text };
      body.criteria = body.criteria.concat(criteria);
      if (rest) paragraphs.push(`## ${heading}\n\n${rest}`);
    }
  }
  return { description: paragraphs.join("\n\n"), ...body };
}

/** Each comment has `author:` and `created:` lines, then its text. `---` lines part them, or in older files markers. */
function readComments(section: string): ForeignComment[] {
  const hasMarkers = COMMENT_MARKER.test(section);
  const comments: ForeignComment[] = [];
  for (const part of section.split(hasMarkers ? COMMENT_MARKER : /^---[ \t]*$/m).map((text) => text.trim())) {
    const header = COMMENT_HEADER.exec(part)?.[0] ?? "";
    const field = (name: string): string | undefined => new RegExp(`^${name}: (.*)`, "m").exec(header)?.[1]?.trim();
    const text = part.slice(header.length).trim();
    const last = comments.at(-1);
    if (header !== "" || hasMarkers || last === undefined) {
      comments.push({ text, author: field("author")?.replace(/^@/, ""), createdAt: field("created") });
    } else if (text !== "") {
      last.text = last.text === "" ? text : `${last.text}\n\n---\n\n${text}`;
    }
  }
  return comments.filter(({ text }) => text !== "");
}
