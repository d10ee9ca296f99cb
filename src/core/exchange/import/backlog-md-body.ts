import type { Section } from "./backlog-md-document.ts";
import type { ForeignCriterion, ForeignNote } from "./foreign-task.ts";

export interface TaskBody {
  description: string;
  criteria: ForeignCriterion[];
  notes: ForeignNote[];
}

const NOTE_HEADINGS = /^(implementation (plan|notes|summary)|final summary|notes|comments)$/;
const ITEM = /^(\s*)(?:[-*+]|\d+[.)])\s+(?:\[([ xX])\]\s*)?(?:#\d+\s+)?(\S.*)$/;

/** Sections that are neither criteria nor notes, such as the Definition of Done, stay in the description. */
export function readBody(sections: readonly Section[]): TaskBody {
  const paragraphs: string[] = [];
  const criteria: ForeignCriterion[] = [];
  const notes: ForeignNote[] = [];
  for (const { heading, text } of sections) {
    const name = heading.toLowerCase().replace(/\s*(\(optional\)|:)$/, "");
    if (name === "" || name === "description") {
      paragraphs.push(text);
    } else if (NOTE_HEADINGS.test(name)) {
      notes.push({ title: heading, text });
    } else {
      const rest = name === "acceptance criteria" ? takeCriteria(text, criteria) : text;
      if (rest) paragraphs.push(`## ${heading}\n\n${rest}`);
    }
  }
  return { description: paragraphs.join("\n\n"), criteria, notes };
}

/** Adds a criterion for each box or top-level item, with the lines indented under it. Returns the other lines. */
function takeCriteria(text: string, criteria: ForeignCriterion[]): string {
  const rest: string[] = [];
  let last: ForeignCriterion | null = null;
  for (const line of text.split("\n")) {
    const [, indent, box, itemText] = ITEM.exec(line) ?? [];
    if (itemText !== undefined && (box !== undefined || indent === "")) {
      last = { text: itemText.trim(), isDone: box?.toLowerCase() === "x" };
      criteria.push(last);
    } else if (last !== null && /^\s+\S/.test(line)) {
      last.text += ` ${line.trim()}`;
    } else {
      if (line.trim()) last = null;
      rest.push(line);
    }
  }
  return rest.join("\n").trim();
}
