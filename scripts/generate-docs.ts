// Writes what is derived from the sources: the references of commands and config keys, the list of embedded skills,
// the agents' permission rules and the plugin.
import { dirname, join, relative, sep } from "node:path";
import { loadCatalog, type LoadedSection } from "../src/commands/catalog.ts";
import type { Command } from "../src/commands/command.ts";
import { describeArguments, describeFlags, type Entry, usageLine } from "../src/commands/describe.ts";
import { flagsOf, GLOBAL_FLAGS } from "../src/commands/parameters.ts";
import { isDirectory, replaceFile } from "../src/platform/fs/files.ts";
import { withConfigKeys } from "./config-reference.ts";
import { pluginFiles } from "./plugin-files.ts";
import { READ_ONLY_RULES_MODULE, readOnlyRulesModule } from "./read-only-rules.ts";

export const REPOSITORY = dirname(import.meta.dirname ?? ".");
export const REGENERATE = "deno task docs";

/** The text of docs/commands.md. */
export function commandReference(catalog: readonly LoadedSection[]): string {
  const sections = catalog.filter(({ commands }) => commands.length > 0);
  const index = sections.map(({ title, commands }) => {
    const firstOfEach = Map.groupBy(commands, ({ name }) => name.split(" ")[0]);
    const links = [...firstOfEach].map(([word, [first]]) => `[${word}](#${first?.name.replaceAll(" ", "-")})`);
    return `| ${title} | ${links.join(", ")} |`;
  });
  const blocks = [
    "# Commands",
    "<!-- Written by scripts/generate-docs.ts from the declarations in src/commands/. -->",
    ["| Area | Commands |", "| --- | --- |", ...index].join("\n"),
    "Every command takes these flags:",
    bullets(describeFlags({ flags: GLOBAL_FLAGS })),
    "A text marked † can also be given as `--NAME TEXT`, or read from a file with `--NAME-file FILE`, where `-` is " +
    "standard input. An id may be typed `42`, `#42` or `TASK-42`.",
    ...sections.flatMap(({ title, commands }) => [`## ${title}`, ...commands.map(commandEntry)]),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function commandEntry(command: Command): string {
  const aliases = command.aliases?.map((alias) => `\`tusk ${alias}\``).join(", ");
  const about = [prose(`${command.summary}.`), prose(command.details ?? ""), aliases && `Also ${aliases}.`];
  return [
    `### ${command.name}`,
    `\`${usageLine(command)}\`  \n${about.filter(Boolean).join(" ")}`,
    bullets(parameterEntries(command)),
    `\`\`\`sh\n${command.example}\n\`\`\``,
  ].filter(Boolean).join("\n\n");
}

/** Help spells out the other ways to give a long text. Here one mark stands for them. */
function parameterEntries(command: Command): Entry[] {
  const marked = (entry: Entry, mark: string | false): Entry => {
    return mark ? { ...entry, description: `${entry.description} ${mark}` } : entry;
  };
  const flags = flagsOf(command);
  const args = Object.keys(command.args ?? {});
  const argumentEntries = describeArguments(command).map((entry, index) => {
    const byName = flags.find(({ key }) => key === args[index]);
    return marked(entry, byName !== undefined && `(\`--${byName.names[0]}\`) †`);
  });
  const flagEntries = describeFlags(command, flags).flatMap((entry, index) => {
    const flag = flags[index];
    return !flag || flag.readsFile || args.includes(flag.key)
      ? []
      : marked(entry, flag.parameter.type === "text" && "†");
  });
  return [...argumentEntries, ...flagEntries];
}

function bullets(entries: readonly Entry[]): string {
  return entries.map(({ term, description }) => `- \`${term}\`: ${prose(description)}`).join("\n");
}

/** Help is plain text: outside backticks, Markdown must not take `<id>` for a tag or `*` for emphasis. */
function prose(text: string): string {
  return text.replace(/(`[^`]*`)|[<*\\]/g, (match, code) => code ?? `\\${match}`);
}

/** The files under a folder, sorted, as paths from it with forward slashes. Hidden ones are left out. */
export function filesUnder(folder: string, from = folder): string[] {
  if (!isDirectory(folder)) return [];
  const entries = [...Deno.readDirSync(folder)].filter(({ name }) => !name.startsWith("."));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory ? filesUnder(path, from) : relative(from, path).replaceAll(sep, "/");
  }).sort();
}

/** The text of src/core/setup/install/embedded-skills.ts, for these paths under skills/. */
function embeddedSkillsModule(paths: readonly string[]): string {
  const identifier = (path: string): string => path.replace(/\.md$/, "").replace(/\W/g, "_").toUpperCase();
  const skills = Map.groupBy(paths.filter((path) => path.includes("/")), (path) => path.split("/")[0] ?? path);
  const imports = [...skills.values()].flat().map((path) => {
    return `import ${identifier(path)} from "../../../../skills/${path}" with { type: "text" };`;
  });
  const entries = [...skills].flatMap(([name, files]) => {
    const lines = files.map((path) => `    "${path.slice(name.length + 1)}": ${identifier(path)},`);
    return [`  "${name}": {`, ...lines, "  },"];
  });
  return [
    "// deno-fmt-ignore-file",
    "// Written by scripts/generate-docs.ts from the files in skills/.",
    ...imports,
    'import type { Skills } from "./skills.ts";',
    "",
    "export const EMBEDDED_SKILLS: Skills = {",
    ...entries,
    "};\n",
  ].join("\n");
}

if (import.meta.main) {
  // The skills go first: loading the commands imports them, and fails if one has been renamed.
  const skills = embeddedSkillsModule(filesUnder(join(REPOSITORY, "skills")));
  replaceFile(join(REPOSITORY, "src/core/setup/install/embedded-skills.ts"), skills);
  const catalog = await loadCatalog();
  replaceFile(join(REPOSITORY, "docs/commands.md"), commandReference(catalog));
  replaceFile(join(REPOSITORY, READ_ONLY_RULES_MODULE), readOnlyRulesModule(catalog));
  for (const [path, text] of Object.entries(pluginFiles())) replaceFile(join(REPOSITORY, path), text);
  const configPage = join(REPOSITORY, "docs/configuration.md");
  replaceFile(configPage, withConfigKeys(Deno.readTextFileSync(configPage)));
}
