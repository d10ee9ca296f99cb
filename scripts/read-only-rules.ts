import type { LoadedSection } from "../src/commands/catalog.ts";
import type { Command } from "../src/commands/command.ts";

export const READ_ONLY_RULES_MODULE = "src/core/setup/install/read-only-rules.ts";

/** The text of that module. It is written ahead of time, because loading every command would make `init` four times slower. */
export function readOnlyRulesModule(catalog: readonly LoadedSection[]): string {
  return [
    "// Written by scripts/generate-docs.ts from the declarations in src/commands/.",
    "export const READ_ONLY_RULES: readonly string[] = [",
    ...readOnlyRules(catalog.flatMap(({ commands }) => commands)).map((rule) => `  "${rule}",`),
    "];\n",
  ].join("\n");
}

/** The rules that let Claude Code run each command that only reads. */
function readOnlyRules(commands: readonly Command[]): string[] {
  const [reading, others] = [commands.filter(onlyReads), commands.filter((command) => !onlyReads(command))];
  const asWords = (name: string): string => `${name.replaceAll("-", " ")} `;
  const otherNames = others.flatMap(({ name, aliases = [] }) => [name, ...aliases]).map(asWords);
  const rules = reading.map(({ name }) => {
    // `tusk config:*` would allow `tusk config set` too.
    const leadsToOther = otherNames.some((other) => other.startsWith(asWords(name)));
    return `Bash(tusk ${name}${leadsToOther ? "" : ":*"})`;
  });
  for (const { name, onlyReadsWith = [] } of others) {
    rules.push(...onlyReadsWith.map((flag) => `Bash(tusk ${name} --${flag}:*)`));
  }
  return ["Bash(tusk)", "Bash(tusk --help)", "Bash(tusk help:*)", ...rules.sort()];
}

function onlyReads({ writes, needsApproval }: Command): boolean {
  return !writes && !needsApproval;
}
