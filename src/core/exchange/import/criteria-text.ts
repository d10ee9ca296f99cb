import { splitLines } from "../../../platform/fs/text-file.ts";
import type { ForeignCriterion } from "./foreign-task.ts";
import { wordKey, wordKeys } from "./tracker-words.ts";

const ITEM = /^(\s*)(?:[-*+]|\d+[.)])\s+(?:\[([ xX])\]\s*)?(?:#\d+\s+)?(\S.*)$/;
/** `## Title` in Markdown, `h2. Title` in Jira. */
const HEADING = /^ {0,3}(?:(#{1,6})|h([1-6])\.)\s+(.*)$/;
const FENCE = /^\s*(?:```|~~~|\{(?:code|noformat)\b[^}]*\}(?!.*\{(?:code|noformat)\}))/;
const RULE = /^\s*(?:[-=_*]{3,}|\{panel\})\s*$/;
/** Jira numbers a list with `#`, and nests one by repeating the sign. */
const JIRA_ITEM = /^\s*([*#]+)\s+/;
const LONGEST_TITLE = 120;
const TITLES: ReadonlySet<string> = new Set(wordKeys([
  "acceptance criteria, acceptance criterion, acceptance, ac, criteria, success criteria, exit criteria",
  "completion criteria, done when",
  "criterios de aceptación, criterio de aceptación",
  "critères d'acceptation, critère d'acceptation, critères d'acceptance",
  "akzeptanzkriterien, abnahmekriterien",
]));

/**
 * A criterion for each box or top-level item of a Markdown list, with the lines indented under it, and the other lines.
 * An item with no box is done if `isCompleted`.
 */
export function splitListItems(text: string, isCompleted = false): { criteria: ForeignCriterion[]; rest: string } {
  const criteria: ForeignCriterion[] = [];
  const rest: string[] = [];
  let last: ForeignCriterion | null = null;
  for (const line of text.split("\n")) {
    const [, indent, box, itemText] = ITEM.exec(line) ?? [];
    if (itemText !== undefined && (box !== undefined || indent === "")) {
      last = { text: itemText.trim(), isDone: box === undefined ? isCompleted : box !== " " };
      criteria.push(last);
    } else if (last !== null && /^\s+\S/.test(line)) {
      last.text += ` ${line.trim()}`;
    } else {
      if (line.trim()) last = null;
      rest.push(line);
    }
  }
  return { criteria, rest: rest.join("\n").trim() };
}

/** The items that a description in Markdown or Jira markup lists under a heading such as "Acceptance criteria". */
export function criteriaInDescription(description: string, isCompleted: boolean): ForeignCriterion[] {
  const lines = withoutCode(splitLines(description));
  const criteria: ForeignCriterion[] = [];
  for (let index = 0; index < lines.length; index++) {
    if (!isCriteriaTitle(lines[index] ?? "")) continue;
    const section = sectionUnder(lines, index);
    const indent = ITEM.exec(section.find((line) => ITEM.test(line)) ?? "")?.[1] ?? "";
    const text = section.map((line) => line.startsWith(indent) ? line.slice(indent.length) : line).join("\n");
    for (const criterion of splitListItems(text, isCompleted).criteria) criteria.push(criterion);
    index += section.length;
  }
  return criteria.filter(({ text }) => !/^\[[ xX]\]$/.test(text));
}

function withoutCode(lines: readonly string[]): string[] {
  let isCode = false;
  return lines.filter((line) => {
    const isFence = FENCE.test(line) && !/```.+```/.test(line);
    if (isFence) isCode = !isCode;
    return !isFence && !isCode;
  });
}

/** A heading, or a line that says nothing else, such as `**Acceptance criteria:**` or `{panel:title=AC}`. */
function isCriteriaTitle(line: string): boolean {
  if (line.length > LONGEST_TITLE || (ITEM.test(line) && !/^\d+[.)]\s.*(:|\*\*)\s*$/.test(line))) return false;
  const title = /^\s*\{panel:[^}]*?title=([^|}]*)/.exec(line)?.[1] ?? HEADING.exec(line)?.[3] ?? line;
  return TITLES.has(wordKey(title.replace(/\{color[^}]*\}|\([^()]*\)|\d/g, "")));
}

/**
 * The lines under a title, with their list items as Markdown. A heading's section runs to the next heading of its
 * rank. A plain title has no rank, so its section is the one list that follows it.
 */
function sectionUnder(lines: readonly string[], titleIndex: number): string[] {
  const title = lines[titleIndex] ?? "";
  const rank = rankOf(title);
  const section: string[] = [];
  let isJiraList = /^\s*(?:h\d\.|\{panel)/.test(title);
  let hasItem = false;
  for (let index = titleIndex + 1; index < lines.length; index++) {
    const written = lines[index] ?? "";
    // In Markdown, `# text` would be a heading with nothing between it and the title.
    isJiraList ||= rank === null && !hasItem && /^\s*# /.test(written);
    const line = asMarkdownItem(written, isJiraList);
    const lineRank = rankOf(line);
    if (lineRank !== null && (rank === null || lineRank <= rank)) break;
    if (RULE.test(line) && index > titleIndex + 1) break;
    const isProse = /^\S/.test(line) && !ITEM.test(line) && !RULE.test(line);
    if (rank === null && isProse && (hasItem || !line.trimEnd().endsWith(":"))) break;
    hasItem ||= ITEM.test(line);
    section.push(line);
  }
  return section;
}

function rankOf(line: string): number | null {
  const [, hashes, digit] = HEADING.exec(line) ?? [];
  return hashes?.length ?? (digit === undefined ? null : Number(digit));
}

function asMarkdownItem(line: string, isJiraList: boolean): string {
  const [marker = "", signs = ""] = JIRA_ITEM.exec(line) ?? [];
  const isJiraItem = signs.startsWith("#") ? isJiraList : signs.length > 1;
  const item = isJiraItem ? `${"  ".repeat(signs.length - 1)}- ${line.slice(marker.length)}` : line;
  return item
    .replace(/^(\s*)(?:•\s*|(?=\[[ xX]\]\s))/, "$1- ")
    .replace(/^(\s*[-*] )\(([/x])\)\s*/, (_, start, icon) => `${start}[${icon === "/" ? "x" : " "}] `);
}
