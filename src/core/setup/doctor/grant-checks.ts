import { join } from "node:path";
import { isDirectory, statOrNull } from "../../../platform/fs/files.ts";
import { findInAnyCase } from "../../../platform/fs/locations.ts";
import { decodeSource } from "../../../platform/fs/text-file.ts";
import { plural } from "../../../platform/text/text.ts";
import { AGENTS } from "../../agents/agents.ts";
import { emptyPlan } from "../install/install.ts";
import { type Finding, ok, type Subject, warning } from "./finding.ts";

const ALLOWED_TOOLS = /^allowed-tools:(.*(?:\r?\n[ \t-].*)*)/m;
const TOOL = /\w+(\([^)]*\))?/g;
const SWEEPING = /^((Bash|Write|Edit)(\((\*|\/?\/?\*\*)?\))?|Bash\(tusk[: ]?\*\))$/;

export function checkGrants({ paths }: Subject): Finding[] {
  const findings = sweepingGrants(emptyPlan(paths).root);
  return findings.length > 0 ? findings : [ok("No tusk skill grants every command or every edit.")];
}

/** Claude Code takes a skill's `allowed-tools` as a grant. This looks at the skills that speak of tusk. */
export function sweepingGrants(root: string): Finding[] {
  const folder = join(root, AGENTS.claude.skillsFolder);
  if (!isDirectory(folder)) return [];
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort().filter((name) => {
    const path = findInAnyCase(join(folder, name, "SKILL.md"));
    const text = path && statOrNull(path)?.isFile ? decodeSource(Deno.readFileSync(path)) ?? "" : "";
    return /\btusk\b/.test(text) && grantsOf(text).some((grant) => SWEEPING.test(grant));
  });
  if (names.length === 0) return [];
  const skills = `${plural(names.length, "skill")} in ${AGENTS.claude.skillsFolder} (${names.join(", ")})`;
  return [warning(
    `allowed-tools lets Claude Code run any command or write any file unasked, in ${skills}.`,
    "Run tusk upgrade. In a skill that you edited, take Bash, Bash(tusk:*), Write and Edit out of allowed-tools.",
  )];
}

/** The entries of `allowed-tools`, written as a line or as a YAML list. */
export function grantsOf(skill: string): string[] {
  const frontMatter = /^---[ \t]*\n(.*?)\n---/s.exec(skill)?.[1] ?? "";
  return ALLOWED_TOOLS.exec(frontMatter)?.[1]?.match(TOOL) ?? [];
}
