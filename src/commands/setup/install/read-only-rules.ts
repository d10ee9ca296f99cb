import { loadCatalog } from "../../catalog.ts";
import type { Command } from "../../command.ts";

/** The rules that let Claude Code run each command that only reads. */
export async function readOnlyRules(): Promise<string[]> {
  const commands = (await loadCatalog()).flatMap((section) => section.commands);
  const [reading, others] = [commands.filter(onlyReads), commands.filter((command) => !onlyReads(command))];
  const asWords = (name: string): string => `${name.replaceAll("-", " ")} `;
  const otherNames = others.flatMap(({ name, aliases = [] }) => [name, ...aliases]).map(asWords);
  const rules = reading.map(({ name }) => {
    // `tusk config:*` would allow `tusk config set` too.
    const leadsToOther = otherNames.some((other) => other.startsWith(asWords(name)));
    return `Bash(tusk ${name}${leadsToOther ? "" : ":*"})`;
  });
  return ["Bash(tusk)", "Bash(tusk --help)", "Bash(tusk help:*)", ...rules.sort()];
}

function onlyReads({ writes, needsApproval }: Command): boolean {
  return !writes && !needsApproval;
}
