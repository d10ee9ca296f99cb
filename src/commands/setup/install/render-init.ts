import { type AgentName, AGENTS } from "../../../core/agents/agents.ts";
import type { Kept } from "../../../core/setup/install/plan.ts";
import { LOCAL_FILES } from "../../../core/setup/install/unattended.ts";
import { isProjectPath, shownPath } from "../../../platform/fs/locations.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import { actionLine, fileLines, keptLines, type ReportedChange, skillsFolderOf } from "./render-files.ts";

/** What `tusk init --json` prints. Paths in `files` and `kept` are from `root`. */
export interface InitOutcome {
  root: string;
  database: string;
  database_created: boolean;
  backup: string | null;
  agents: AgentName[];
  files: ReportedChange[];
  kept: Kept[];
  /** The names of those loaded. */
  pillars: string[];
}

export function renderInit(outcome: InitOutcome): string {
  const { root, agents, files } = outcome;
  const titles = agents.map((agent) => AGENTS[agent].title).join(" and ");
  const hasChanged = outcome.database_created || files.length > 0;
  const heading = hasChanged
    ? `Set up tusk for ${titles} in ${root}`
    : `Already set up for ${titles} in ${root}; nothing changed.`;
  const steps = hasChanged ? ["", "Next:", ...nextSteps(outcome).map((step) => `  - ${step}`)] : [];
  return [heading, ...actionLines(outcome), ...steps].map(oneLine).join("\n");
}

function actionLines({ root, database, database_created, backup, files, kept, pillars }: InitOutcome): string[] {
  const shown = (path: string): string => (isProjectPath(root, path) ? shownPath(root, path) : path);
  const lines: string[] = [];
  if (backup) lines.push(actionLine("saved", `${shown(backup)} (the old database)`));
  if (database_created) lines.push(actionLine("created", shown(database)));
  lines.push(...fileLines(files));
  if (pillars.length > 0) lines.push(actionLine("loaded", `${plural(pillars.length, "pillar")} from docs/PILLARS.md`));
  return [...lines, ...keptLines(kept)];
}

function nextSteps({ agents, files }: InitOutcome): string[] {
  const restart = files.some(({ path, action }) => action === "created" && skillsFolderOf(path));
  const hasNewCodexHooks = files.some(({ path }) => path === AGENTS.codex.hooksFile);
  const viaAgents = agents.map((agent) => {
    const { title, skillPrefix } = AGENTS[agent];
    return `In ${restart ? "a new session of " : ""}${title}, turn a note into tasks: ${skillPrefix}create-task`;
  });
  return [
    ...files.some(({ path }) => !LOCAL_FILES.includes(path))
      ? ["Commit these files, all but the database, to share the set-up."]
      : [],
    ...hasNewCodexHooks ? ["In Codex, review and trust tusk's hooks, or they will not run: /hooks"] : [],
    ...viaAgents,
    `Add a task yourself: tusk add "Title" --criteria "How to tell it is done"`,
    "See what is ready: tusk",
  ];
}
