import { basename, join } from "node:path";
import { exists } from "../../../platform/fs/files.ts";
import { findInAnyCase } from "../../../platform/fs/locations.ts";
import { encodeLike, readUserFile, withoutParagraph, withParagraph } from "../../../platform/fs/user-file.ts";
import { AGENT_NAMES, type AgentName, AGENTS } from "../../agents/agents.ts";
import { contentHash, type Manifest, noteCreated } from "./manifest.ts";
import { type Plan, planRemainder } from "./plan.ts";

const BEGIN = "<!-- tusk-task-tools -->";
const END = "<!-- /tusk-task-tools -->";
const BEGIN_LINE = new RegExp(`^[ \\t]*${BEGIN}[ \\t]*$`, "m");

/** The block, line by line. It is ASCII, so that it fits into a file of any encoding. */
export const GUIDANCE: readonly string[] = [
  BEGIN,
  "## Tasks",
  "",
  "This project keeps its backlog in tusk. Your built-in task tools cannot see it, so run these in the shell:",
  "",
  "- `tusk` shows what is in progress, ready and blocked; `tusk list` and `tusk show ID` give more.",
  "- `tusk add TITLE --criteria TEXT` files a task, and `tusk edit ID --priority High` changes one.",
  "- `tusk start` claims the best ready task and makes its branch, `tusk commit ID MESSAGE FILE...` tests and commits,",
  "  and `tusk finish` verifies, merges and closes it.",
  "",
  "`tusk --help` lists the rest. For a whole job, use its skill: tusk (work on a task), resume-task, create-task (plan",
  "work), review-commits, retro, address-issue (a GitHub issue), investigate (find a cause), groom-backlog, chain (a",
  "task and all that waits on it), tusk-insights, tusk-init and tusk-update (the config), report-tusk-issue.",
  END,
];

/** Puts the block where each agent reads it, and notes it in `manifest`. A block that the user changed stays. */
export async function planGuidance(plan: Plan, agents: readonly AgentName[], manifest: Manifest): Promise<void> {
  const paths = new Set(agents.map((agent) => guidancePath(plan, agent, manifest.agents !== undefined)));
  const destinations = new Set([...paths].map((path) => plan.reach(path)));
  for (const path of destinations) if (path) await planBlock(plan, path, manifest);
}

function guidancePath(plan: Plan, agent: AgentName, wasNamed: boolean): string {
  const existing = (name: AgentName): string | undefined => findInAnyCase(join(plan.root, AGENTS[name].guidanceFile));
  const { guidanceFile, title } = AGENTS[agent];
  const own = existing(agent);
  const usual = join(plan.root, guidanceFile);
  if (own === undefined) {
    // A project that keeps one file for all its agents is given no second one, unless the user named the agent.
    const other = wasNamed ? undefined : AGENT_NAMES.map(existing).find(Boolean);
    if (other === undefined) return usual;
    plan.warnings.push(`${title} may not read ${basename(other)}. For its own ${guidanceFile}: tusk init --agent both`);
    return other;
  }

  if (own !== usual && !exists(usual)) {
    plan.warnings.push(`${title} may not find ${basename(own)} on this system. Rename it to ${guidanceFile}.`);
  }
  const shared = existing("codex");
  return agent === "claude" && shared && defersToAgentsFile(own) ? shared : own;
}

/** Claude Code reads a file named on an `@` line as part of CLAUDE.md, so a block in both would be read twice. */
function defersToAgentsFile(path: string): boolean {
  const { text } = readUserFile(path);
  return /^@(\.\/)?AGENTS\.md[ \t]*$/m.test(text) && !BEGIN_LINE.test(text);
}

async function planBlock(plan: Plan, path: string, manifest: Manifest): Promise<void> {
  const file = readUserFile(path, plan);
  const block = GUIDANCE.join(file.newline);
  const wanted = await contentHash(block);
  const start = file.text.search(BEGIN_LINE);
  if (start === -1) {
    noteCreated(plan, manifest, path);
    plan.write(path, encodeLike(file, withParagraph(file, GUIDANCE)));
  } else {
    // The Python tusk wrote no end marker, so nothing tells its block from the user's lines after it.
    const end = file.text.indexOf(END, start);
    if (end === -1) return plan.keep(path, "its tusk block has no end marker");
    const [before, after] = [file.text.slice(0, start), file.text.slice(end + END.length)];
    const present = await contentHash(file.text.slice(start, end + END.length));
    if (present !== wanted) {
      if (present !== manifest.guidance[plan.shown(path)]) return plan.keep(path, "you edited its tusk block");
      plan.write(path, encodeLike(file, before + block + after));
    }
  }
  manifest.guidance[plan.shown(path)] = wanted;
}

/** Takes the block out of each file that `manifest` lists, unless the user changed it. */
export async function planGuidanceRemoval(plan: Plan, manifest: Manifest): Promise<void> {
  for (const [name, recorded] of Object.entries(manifest.guidance)) {
    const path = plan.reach(join(plan.root, name));
    if (path === null) continue;
    const file = readUserFile(path, plan);
    const start = file.text.search(BEGIN_LINE);
    if (start === -1) continue;
    const marker = file.text.indexOf(END, start);
    const end = marker + END.length;
    if (marker === -1 || await contentHash(file.text.slice(start, end)) !== recorded) {
      plan.keep(path, "you edited its tusk block");
    } else {
      planRemainder(plan, file, withoutParagraph(file, start, end), manifest.created.includes(name));
    }
  }
  manifest.guidance = {};
}
