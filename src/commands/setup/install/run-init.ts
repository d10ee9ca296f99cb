import type { AgentName } from "../../../core/agents/agents.ts";
import { syncPillarsFromMarkdown } from "../../../core/agents/knowledge/sync-pillars.ts";
import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import { EMBEDDED_SKILLS } from "../../../core/setup/install/embedded-skills.ts";
import { type InstallOptions, planInstall } from "../../../core/setup/install/install.ts";
import { setDatabaseAside } from "../../../core/setup/install/set-database-aside.ts";
import {
  type Access,
  describeAccess,
  planAccess,
  planAccessRemoval,
  prepareAccess,
} from "../../../core/setup/install/unattended.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import type { Project } from "../../../core/store/project.ts";
import { saveSecondName } from "../../../core/store/second-name.ts";
import { projectWorktrees } from "../../../core/work/branch/workspaces.ts";
import { TuskError } from "../../../platform/errors.ts";
import { destinationOf } from "../../../platform/fs/locations.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Context } from "../../context.ts";
import { worktreeRoot } from "../../work/branch/worktree-root.ts";
import type { InitOutcome } from "./render-init.ts";

export interface InitOptions extends Pick<InstallOptions, "agents" | "skipSharedFiles"> {
  /** Saves the database and starts an empty one. A terminal is asked first, unless `yes`. */
  force?: boolean;
  yes?: boolean;
  /** Grants what a loop or a chain needs, after saying what that is, or takes it back. */
  access?: "unattended" | "attended";
}

/** All that `tusk init` does. The project is left open in `context`; `renderInit` describes the outcome. */
export async function runInit(context: Context, options: InitOptions = {}): Promise<InitOutcome> {
  const { force = false, yes = false, access: wanted, ...install } = options;
  const { paths, report } = context;
  const hadDatabase = hasDatabase(paths);
  const startsEmpty = force || !hadDatabase;
  if (startsEmpty) await parseConfig(readConfigText(paths.config), paths.config);
  else await context.project();
  if (hadDatabase && force && !yes) await confirmStartingOver(context);

  const { plan, agents } = await planInstall(paths, { ...install, skills: EMBEDDED_SKILLS });
  const access = wanted === "unattended" ? await agreeOnAccess(context, agents, yes) : null;
  if (access) await planAccess(plan, access);
  if (wanted === "attended") await planAccessRemoval(plan);
  plan.apply();
  if (access) prepareAccess(paths, access);
  for (const warning of plan.warnings) report.warn(warning);

  const backup = hadDatabase && force ? await setDatabaseAside(paths.database) : null;
  if (backup !== null) saveSecondName(paths);
  const project = await context.project({ create: true });
  if (project.config.sync) await (await import("../../../core/sync/membership.ts")).joinIfEmpty(project);
  const pillars = startsEmpty ? loadPillars(project) : [];

  return {
    root: plan.root,
    database: destinationOf(paths.database),
    database_created: startsEmpty,
    backup: backup && destinationOf(backup),
    agents,
    ...plan.summary(),
    pillars,
  };
}

async function agreeOnAccess(context: Context, agents: readonly AgentName[], yes: boolean): Promise<Access> {
  const { paths, report, host } = context;
  const config = await parseConfig(readConfigText(paths.config), paths.config, { onUnknownKey: () => {} });
  const access = { agents, config, worktrees: projectWorktrees(worktreeRoot(undefined, context), paths) };
  for (const line of describeAccess(access)) report.note(line);
  report.note(phrase`To take it back: ${tusk("init", "--attended")}`);
  if (yes || !host.stdinIsTerminal || await context.confirm("Allow that?")) return access;
  throw new TuskError("refused", "Nothing was changed.", {
    hint: phrase`To set tusk up without that: ${tusk("init")}`,
  });
}

async function confirmStartingOver(context: Context): Promise<void> {
  if (!context.host.stdinIsTerminal) return;
  if (await context.confirm(`Empty ${context.paths.database}? A copy is saved beside it first.`)) return;
  throw new TuskError("refused", "Nothing was changed.", {
    hint: phrase`To keep your tasks, leave out ${flag("force")}: ${tusk("init")}`,
  });
}

/** The project is usable without its pillars, so a file that cannot be read is only a warning. */
function loadPillars(project: Project): string[] {
  try {
    return syncPillarsFromMarkdown(project).added;
  } catch (error) {
    if (!(error instanceof TuskError) || error.kind !== "invalid") throw error;
    project.report.warn(
      phrase`No pillars were loaded. ${error.message} Mend it, then run: ${tusk("pillars sync-from-md")}`,
    );
    return [];
  }
}
