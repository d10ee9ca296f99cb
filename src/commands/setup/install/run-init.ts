import { syncPillarsFromMarkdown } from "../../../core/agents/knowledge/sync-pillars.ts";
import { parseConfig, readConfigText } from "../../../core/config/load.ts";
import { EMBEDDED_SKILLS } from "../../../core/setup/install/embedded-skills.ts";
import { type InstallOptions, planInstall } from "../../../core/setup/install/install.ts";
import { setDatabaseAside } from "../../../core/setup/install/set-database-aside.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import type { Project } from "../../../core/store/project.ts";
import { saveSecondName } from "../../../core/store/second-name.ts";
import { TuskError } from "../../../platform/errors.ts";
import { destinationOf } from "../../../platform/fs/locations.ts";
import { flag, phrase, tusk } from "../../../platform/text/phrase.ts";
import type { Context } from "../../context.ts";
import type { InitOutcome } from "./render-init.ts";
import { readOnlyRules } from "./read-only-rules.ts";

export interface InitOptions extends Pick<InstallOptions, "agents" | "skipSharedFiles"> {
  /** Saves the database and starts an empty one. A terminal is asked first, unless `yes`. */
  force?: boolean;
  yes?: boolean;
}

/** All that `tusk init` does. The project is left open in `context`; `renderInit` describes the outcome. */
export async function runInit(context: Context, options: InitOptions = {}): Promise<InitOutcome> {
  const { force = false, yes = false, ...install } = options;
  const { paths, report } = context;
  const hadDatabase = hasDatabase(paths);
  const startsEmpty = force || !hadDatabase;
  if (startsEmpty) await parseConfig(readConfigText(paths.config), paths.config);
  else await context.project();
  if (hadDatabase && force && !yes) await confirmStartingOver(context);

  const { plan, agents } = await planInstall(paths, {
    ...install,
    skills: EMBEDDED_SKILLS,
    readOnlyRules: await readOnlyRules(),
  });
  plan.apply();
  for (const warning of plan.warnings) report.warn(warning);

  const backup = hadDatabase && force ? await setDatabaseAside(paths.database) : null;
  if (backup !== null) saveSecondName(paths);
  const project = await context.project({ create: true });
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
