/** A word that sh, bash and zsh read as it is. */
export function shellQuote(text: string): string {
  if (/^[\w./-]+$/.test(text)) return text;
  // SQL in a hint reads better in double quotes.
  return text.includes("'") && !/["$`\\!]/.test(text) ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}
