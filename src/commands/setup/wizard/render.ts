import { AGENTS, findAgents } from "../../../core/agents/agents.ts";
import type { FetchedLib } from "../../../core/setup/libs/fetch.ts";
import type { ScaffoldResult } from "../../../core/setup/libs/scaffold.ts";
import type { SeedResult } from "../../../core/setup/libs/seed.ts";
import type { CodebaseScan } from "../../../core/setup/scan/codebase.ts";
import type { Settings } from "../../../core/setup/settings/write-settings.ts";
import type { Survey } from "../../../core/setup/wizard/survey.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";
import type { InitOutcome } from "../install/render-init.ts";
import type { Choices } from "./choices.ts";
import { listed } from "./prompter.ts";

/** What `tusk init-wizard` prints as JSON. */
export interface WizardOutcome extends SeedResult {
  success: true;
  mode: "interactive" | "non-interactive";
  config_path: string;
  written: Settings;
  scan: CodebaseScan | null;
  scaffold: ScaffoldResult | null;
  failed_libs: Pick<FetchedLib, "name" | "repo" | "error">[];
  /** Null when the project was already set up. */
  init: InitOutcome | null;
}

const LABELS: Readonly<Record<keyof Settings, string>> = {
  project_type: "Project type",
  domains: "Domains",
  agents: "Agents",
  task_types: "Task types",
  test_command: "Test command",
  project_libs: "Libs",
};

/** What saying yes will do. */
export function summaryLines(choices: Choices, survey: Survey, libs: readonly FetchedLib[]): string[] {
  const lines = ["", "Summary"];
  for (const key of Object.keys(LABELS) as (keyof Settings)[]) {
    if (choices.settings[key] === undefined) continue;
    const [before, after] = [shown(survey.config[key]), shown(choices.settings[key])];
    lines.push(row(LABELS[key], survey.isSetUp && before !== after ? `${after} (was ${before})` : after));
  }
  if (choices.folders?.length) lines.push(row("New folders", listed(choices.folders.map(({ name }) => name))));
  for (const { name, tasks } of libs.filter((lib) => lib.tasks.length > 0)) {
    lines.push(
      row("New tasks", `${tasks.length} from ${name}`),
      ...tasks.map(({ summary }) => row("", `- ${summary}`)),
    );
  }
  if (choices.createsRepository) lines.push(row("Repository", "git init"));
  if (survey.isSetUp) lines.push(row("Your tasks", "all kept"));
  else lines.push(row("Install", "the database, your agent's skills, and the rest of tusk init"));
  return [...lines, ""];
}

export function renderOutcome(outcome: WizardOutcome, root: string): string {
  const { init, scaffold, seeded_tasks, skipped_tasks } = outcome;
  const lines = ["", `Saved ${outcome.config_path}`];
  if (init) {
    const titles = init.agents.map((agent) => AGENTS[agent].title).join(" and ");
    lines.push(`Set up tusk for ${titles}: the database and ${plural(init.files.length, "file")}.`);
  }
  if (scaffold?.created.length) lines.push(`Made ${listed(scaffold.created.map(({ directory }) => `${directory}/`))}`);
  for (const { directory, reason } of scaffold?.skipped ?? []) lines.push(`Skipped ${directory}: ${reason}`);
  for (const { task_id, summary } of seeded_tasks) lines.push(`Added TASK-${task_id}: ${summary}`);
  for (const { summary, reason } of skipped_tasks) lines.push(`Skipped "${summary}": ${reason}`);
  lines.push("", "Next:", "  - Commit the changes to share the set-up.");
  for (const { title, skillPrefix } of (init?.agents ?? findAgents(root)).map((agent) => AGENTS[agent])) {
    lines.push(`  - In ${init ? "a new session of " : ""}${title}, plan some work: ${skillPrefix}create-task`);
  }
  return [...lines, "  - See what is ready: tusk"].map(oneLine).join("\n");
}

function row(label: string, value: string): string {
  return `  ${label.padEnd(12)}  ${value}`;
}

function shown(value: Settings[keyof Settings]): string {
  if (typeof value === "string") return value || "none";
  return listed(Array.isArray(value) ? value : Object.keys(value ?? {}));
}
