import type { MarkedToken, Token } from "marked";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { markdownBlocks } from "../../../platform/text/markdown-blocks.ts";

export interface PillarSection {
  name: string;
  /** Absent when the section has no claim line yet. */
  claim?: string;
}

const NUMBERED_TITLE = /^\d+[.):]\s+(.+)$/;
const CLAIM_LINE = /^[\t\p{Zs}]*\*\*core[\t\p{Zs}]+claim(?::\*\*|\*\*:)[\t\p{Zs}]*(\S.*)$/imu;

/**
 * Every `## <n>. Name` section, with its first `**Core claim:**` line. Code blocks and comments are passed over.
 * `onStrayClaim` gets each other claim, with the heading above it.
 */
export function parsePillars(
  markdown: string,
  onStrayClaim?: (claim: string, heading: string | undefined) => void,
): PillarSection[] {
  const sections: PillarSection[] = [];
  let current: PillarSection | undefined;
  let heading: string | undefined;
  // A no-break space after the hashes looks like a heading to its writer, but is none to Markdown.
  const mended = splitLines(markdown).join("\n").replace(/^(#+)\p{Zs}/gmu, "$1 ");
  for (const block of markdownBlocks(mended)) {
    const claim = claimIn([block]);
    // To Markdown, a claim with a `---` rule straight under it is a heading.
    if (claim !== undefined) {
      if (current && current.claim === undefined) current.claim = claim;
      else onStrayClaim?.(claim, heading);
    } else if (block.type === "heading") {
      heading = block.text;
      if (block.depth > 2) continue;
      const name = block.depth === 2 ? NUMBERED_TITLE.exec(block.text)?.[1] : undefined;
      current = name === undefined ? undefined : { name };
      if (current) sections.push(current);
    }
  }
  return sections;
}

function claimIn(blocks: readonly Token[]): string | undefined {
  return proseOf(blocks).join("\n").match(CLAIM_LINE)?.[1]?.trimEnd();
}

function proseOf(blocks: readonly Token[]): string[] {
  return (blocks as MarkedToken[]).flatMap((block) => {
    switch (block.type) {
      case "paragraph":
      case "heading":
      case "text":
        return [block.text];
      case "list":
        return proseOf(block.items);
      case "list_item":
      case "blockquote":
        return proseOf(block.tokens);
      default:
        return [];
    }
  });
}
