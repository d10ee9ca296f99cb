import type { MarkedToken, Tokens } from "marked";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { LIMITS, requireLength } from "../../../platform/limits.ts";
import { markdownBlocks, withInnerBlocks } from "../../../platform/text/markdown-blocks.ts";

const TITLE = /^[*_]{0,3}failing\s+test:?[*_]{0,3}:?$/i;
/** What an issue form writes for a field that was left empty. */
const NO_RESPONSE = "_No response_";
const HTML_COMMENT = /<!--[^]*?(?:-->|$)/g;
const LONE_CODE_SPAN = /^(`+)(?!`)(.*[^`])\1$/;

/** The shell code under an issue's "Failing Test" heading, or null. It is a stranger's: run it only in the sandbox. */
export function extractFailingTest(body: string): string | null {
  requireLength(body, LIMITS.issueBody, "The issue's body");
  const section = sectionOf(markdownBlocks(splitLines(body.replace(/^\ufeff/, "")).join("\n")));
  const fence = section.flatMap(withInnerBlocks).find(isFence);
  const spec = (fence?.text ?? unfencedSpec(section)).trim();
  return spec === "" || spec === NO_RESPONSE ? null : spec;
}

function sectionOf(blocks: readonly MarkedToken[]): MarkedToken[] {
  const title = blocks.find(isTitle);
  if (!title) return [];
  const rest = blocks.slice(blocks.indexOf(title) + 1);
  const end = rest.findIndex((block) => block.type === "heading" && (block.depth > 1 || title.depth === 1));
  const candidates = end === -1 ? rest : rest.slice(0, end);
  return candidates.slice(0, lengthBeforeHeading(candidates));
}

function isTitle(block: MarkedToken): block is Tokens.Heading {
  return block.type === "heading" && TITLE.test(block.text.replace(HTML_COMMENT, "").trim());
}

/**
 * To Markdown, `# set up` is a top heading. It counts as a shell comment when it is part of the section's first
 * run of lines, and a command follows it with no blank line between.
 */
function lengthBeforeHeading(blocks: readonly MarkedToken[]): number {
  const start = blocks.findIndex(({ type }) => type !== "space" && type !== "html");
  let lastCommand = -1;
  for (const [index, { type, raw }] of blocks.entries()) {
    if (index < start) continue;
    if (type === "paragraph") lastCommand = index;
    else if (type !== "heading" || !raw.startsWith("#") || raw.endsWith("\n\n")) break;
  }
  const heading = blocks.findIndex(({ type }, index) => type === "heading" && index > lastCommand);
  return heading === -1 ? blocks.length : heading;
}

function isFence(block: MarkedToken): block is Tokens.Code {
  return block.type === "code" && block.codeBlockStyle !== "indented";
}

function unfencedSpec(section: readonly MarkedToken[]): string {
  const lines = section.map(({ raw }) => raw).join("").replace(HTML_COMMENT, "").split("\n");
  const span = lines.map(codeSpanOf).find((code) => code !== undefined);
  return span ?? lines.filter((line) => !line.trimStart().startsWith("#")).join("\n");
}

/** The code of a line that is one inline code span and nothing else. */
function codeSpanOf(line: string): string | undefined {
  const [, ticks, code] = LONE_CODE_SPAN.exec(line.trim()) ?? [];
  const closesEarly = code?.match(/`+/g)?.some((run) => run === ticks);
  return closesEarly ? undefined : code;
}
