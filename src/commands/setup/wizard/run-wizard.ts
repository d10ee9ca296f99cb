import { fetchBootstraps, type FetchedLib } from "../../../core/setup/libs/fetch.ts";
import { scaffold } from "../../../core/setup/libs/scaffold.ts";
import { seedBootstrapTasks } from "../../../core/setup/libs/seed.ts";
import { writeSettings } from "../../../core/setup/settings/write-settings.ts";
import { suggestSettings } from "../../../core/setup/wizard/suggest.ts";
import { type Survey, surveyProject } from "../../../core/setup/wizard/survey.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import { Git } from "../../../platform/git.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import type { Context } from "../../context.ts";
import { runInit } from "../install/run-init.ts";
import { type Choices, type Given, libsAfter } from "./choices.ts";
import { interview } from "./interview.ts";
import { cancelled, Prompter } from "./prompter.ts";
import { summaryLines, type WizardOutcome } from "./render.ts";

export interface WizardOptions {
  isInteractive: boolean;
  scans: boolean;
}

/** Surveys, asks and fetches first, so that a stop or a failure in any of those leaves the project as it was. */
export async function runWizard(context: Context, given: Given, options: WizardOptions): Promise<WizardOutcome> {
  const { paths, report } = context;
  const project = hasDatabase(paths) ? await context.project({ writes: false }) : undefined;
  const survey = await surveyProject(paths, { project, scans: options.scans, warn: report.warn });
  context.close();

  const prompter = options.isInteractive ? new Prompter(context.host) : undefined;
  prompter?.say(`Setting up tusk in ${paths.root}`, "");
  const choices = prompter ? await interview(prompter, survey, given) : chooseUnasked(survey, given);
  const libs = await fetchChosen(context, survey, choices);
  prompter?.say(...summaryLines(choices, survey, libs));
  if (prompter && !await prompter.yesOrNo("Write this?", true)) throw cancelled();

  if (choices.createsRepository) await new Git(paths.checkout).output(["init", "--quiet"]);
  const init = survey.isSetUp ? null : await runInit(context);
  await writeSettings(await context.project({ writes: false }), choices.settings);
  // Opened afresh, since seeded tasks are checked against the new config.
  context.close();
  return {
    success: true,
    mode: prompter ? "interactive" : "non-interactive",
    config_path: paths.config,
    written: choices.settings,
    scan: survey.scan,
    scaffold: choices.folders && scaffold(paths.root, choices.folders),
    ...seedBootstrapTasks(await context.project(), libs.flatMap(({ tasks }) => tasks)),
    failed_libs: libs.filter(({ error }) => error !== null).map(({ name, repo, error }) => ({ name, repo, error })),
    init,
  };
}

function chooseUnasked(survey: Survey, given: Given): Choices {
  const settings = suggestSettings(given.settings, survey);
  const libs = given.seed === "all" ? libsAfter(settings, survey) : {};
  return { settings, folders: given.folders ?? null, libs, createsRepository: false };
}

async function fetchChosen(context: Context, { config }: Survey, choices: Choices): Promise<FetchedLib[]> {
  if (Object.keys(choices.libs).length === 0) return [];
  const { connectGitHub } = await import("../../exchange/github/connect.ts");
  const libs = await fetchBootstraps({ paths: context.paths, config }, await connectGitHub(context), choices.libs);
  for (const { name, repo, error } of libs) {
    if (error !== null) context.report.warn(oneLine(`No tasks from ${name} (${repo}): ${error}`));
  }
  return libs;
}
