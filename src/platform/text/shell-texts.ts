import { marked, type Token } from "marked";

/** The code of a Markdown page that a reader might type: inline code, and shell blocks less their output. */
export function shellTextsIn(markdown: string): string[] {
  const texts: string[] = [];
  marked.walkTokens(marked.lexer(markdown), (token: Token) => {
    if (token.type === "codespan") texts.push(token.text);
    if (token.type !== "code" || !/^(|sh|bash|zsh|fish|shell|console)$/.test(token.lang ?? "")) return;
    texts.push(...token.text.match(/^\$ (?:.*\\\n)*.*/gm) ?? [token.text]);
  });
  return texts;
}
