import type { LibSource } from "../../../core/setup/libs/fetch.ts";
import { KNOWN_LIBS } from "../../../core/setup/libs/known-libs.ts";
import type { FolderSpec } from "../../../core/setup/libs/scaffold.ts";
import type { Settings } from "../../../core/setup/settings/write-settings.ts";
import { describeAgents, foldersFor, PROJECT_KINDS } from "../../../core/setup/wizard/catalogue.ts";
import { startingAgents, startingDomains } from "../../../core/setup/wizard/suggest.ts";
import type { Survey } from "../../../core/setup/wizard/survey.ts";
import { requireChoice } from "../../../platform/text/choices.ts";
import { shorten } from "../../../platform/text/text.ts";
import { padEnd } from "../../table.ts";
import { type Choices, type Given, libsAfter } from "./choices.ts";
import { listed, type Prompter, refuse } from "./prompter.ts";

const EVIDENCE_WIDTH = 60;

/** Asks about whatever the flags left open. It writes nothing. */
export async function interview(prompter: Prompter, survey: Survey, given: Given): Promise<Choices> {
  prompter.say(
    "Enter accepts the [suggestion], and none leaves it empty. Retype a list, or",
    "amend it like this: +billing -docs. Nothing is written until you confirm.",
  );
  const createsRepository = !survey.isRepository && await askRepository(prompter);

  const settings = { ...given.settings };
  let planned: readonly string[] = [];
  if (survey.isEmpty && settings.project_type === undefined && !survey.config.project_type) {
    prompter.say("", "There is no code here yet. What are you building?");
    const kind = await prompter.pick("Project", PROJECT_KINDS);
    settings.project_type = kind.projectType;
    planned = kind.domains;
  }
  settings.domains ??= await askDomains(prompter, survey, planned);
  settings.agents ??= await askAgents(prompter, survey, settings.domains);
  settings.task_types ??= await askTaskTypes(prompter, survey);
  settings.test_command ??= await askTestCommand(prompter, survey);

  const folders = given.folders === undefined ? await askFolders(prompter, survey, settings) : given.folders;
  const libs = await askLibs(prompter, survey, settings, given.seed);
  // Only a lib that was chosen enters the config, whatever the project's type.
  if (given.seed === undefined) settings.project_libs ??= { ...survey.config.project_libs, ...libs };
  return { settings, folders, libs, createsRepository };
}

function askRepository(prompter: Prompter): Promise<boolean> {
  prompter.say("", "This is not a git repository. Branches and commits need one; tasks do not.");
  return prompter.yesOrNo("Run git init here?", true);
}

function askDomains(prompter: Prompter, survey: Survey, planned: readonly string[]): Promise<string[]> {
  prompter.say("", "A domain is a part of the system that a task changes, such as api or billing.");
  for (const { name, signals } of survey.scan?.detected_domains ?? []) {
    prompter.say(`  ${padEnd(name, 15)} ${shorten(signals.join(", "), EVIDENCE_WIDTH)}`);
  }
  return prompter.list(
    "Domains",
    startingDomains(survey, planned),
    keeping(survey.inUse.domains, survey.config.domains),
  );
}

async function askAgents(prompter: Prompter, survey: Survey, domains: string[]): Promise<Record<string, string>> {
  const { agents = {} } = survey.config;
  prompter.say("", "Agents are the names that tasks can be assigned to.");
  const check = keeping(survey.inUse.agents, Object.keys(agents));
  return describeAgents(await prompter.list("Agents", startingAgents(survey, domains), check), agents);
}

function askTaskTypes(prompter: Prompter, { config, inUse }: Survey): Promise<string[]> {
  prompter.say("", "Most projects keep these kinds of task.");
  return prompter.list("Task types", config.task_types ?? [], keeping(inUse.task_types, config.task_types));
}

function askTestCommand(prompter: Prompter, { config, testCommand }: Survey): Promise<string> {
  prompter.say("", "tusk commit runs your tests first, and stops if they fail.");
  return prompter.text("Test command", config.test_command || testCommand || "");
}

async function askFolders(prompter: Prompter, survey: Survey, settings: Settings): Promise<FolderSpec[] | null> {
  const { domains = [], agents = {}, project_type = survey.config.project_type } = settings;
  const offered = survey.isEmpty ? foldersFor(domains, Object.keys(agents), project_type) : [];
  if (offered.length === 0) return null;
  prompter.say("", "Each of these folders would get a note that tells agents what belongs in it.");
  const names = await prompter.list("Folders", offered.map(({ name }) => name));
  return names.length === 0 ? null : names.map((name) => offered.find((folder) => folder.name === name) ?? { name });
}

async function askLibs(
  prompter: Prompter,
  survey: Survey,
  settings: Settings,
  seed: Given["seed"],
): Promise<Record<string, LibSource>> {
  if (seed === "all") return libsAfter(settings, survey);
  const libs = settings.project_libs ?? { ...Object.fromEntries(KNOWN_LIBS), ...survey.config.project_libs };
  const names = Object.keys(libs);
  if (seed === "none" || names.length === 0) return {};
  prompter.say("", "If you use one of these libs, tusk can fetch its starter tasks from GitHub.");
  prompter.say(...Object.entries(libs).map(([name, { repo }]) => `  ${padEnd(name, 15)} ${repo}`));
  const suggestion = names.filter((name) => name === settings.project_type);
  const chosen = await prompter.list(
    "Libs",
    suggestion,
    (list) => list.map((name) => requireChoice(name, names, "lib")),
  );
  return Object.fromEntries(Object.entries(libs).filter(([name]) => chosen.includes(name)));
}

/** Refuses a list that drops a value which open tasks have and `before` allowed. An empty list allows any value. */
function keeping(inUse: readonly string[], before: readonly string[] = []): (list: string[]) => string[] {
  const allowed = inUse.filter((value) => before.length === 0 || before.includes(value));
  return (list) => {
    const lost = list.length === 0 ? [] : allowed.filter((value) => !list.includes(value));
    if (lost.length > 0) refuse(`Open tasks use ${listed(lost)}. Keep that in the list until you have moved them.`);
    return list;
  };
}
