import { loadCatalog } from "../../src/commands/catalog.ts";

/** The commands that Claude Code's rules let an agent run, with no flag or with any. A hyphen may be typed as a space. */
export async function commandsAllowedBy(rules: readonly string[]) {
  const asWords = (text: string) => `${text.replaceAll("-", " ")} `;
  const allows = (rule: string, name: string) => {
    const [, typed, wildcard] = /^Bash\((.*?)(:\*)?\)$/.exec(rule) ?? [];
    return wildcard ? asWords(`tusk ${name}`).startsWith(asWords(typed)) : typed === `tusk ${name}`;
  };
  const names = (await loadCatalog()).flatMap(({ commands }) => commands).map(({ name }) => name);
  return names.filter((name) => rules.some((rule) => allows(rule, name)));
}
