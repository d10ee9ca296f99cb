import { Lexer, type MarkedToken, type Token } from "marked";

const MAX_NESTING = 2;

/**
 * Does not look inside a list or quotation nested deeper than `MAX_NESTING`. `marked` recurses at each level and
 * reads the text again there, so a stranger's Markdown could otherwise exhaust the stack.
 */
class ShallowLexer extends Lexer {
  #depth = 0;

  override blockTokens<List extends Token[]>(source: string, tokens = [] as Token[] as List, clipped = false): List {
    if (this.#depth > MAX_NESTING) return tokens;
    this.#depth++;
    super.blockTokens(source, tokens, clipped);
    this.#depth--;
    return tokens;
  }
}

/** The top-level blocks of Markdown with LF line ends. Inline markup is left unparsed. */
export function markdownBlocks(source: string): MarkedToken[] {
  return new ShallowLexer({ gfm: false }).blockTokens<MarkedToken[]>(source, []);
}

/** A block, then those inside it, in reading order. */
export function withInnerBlocks(block: MarkedToken): MarkedToken[] {
  const inner = block.type === "list" ? block.items.flatMap((item) => item.tokens) : [];
  const blocks = (block.type === "blockquote" ? block.tokens : inner) as MarkedToken[];
  return [block, ...blocks.flatMap(withInnerBlocks)];
}
