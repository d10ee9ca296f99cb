import { resolve } from "node:path";
import { TuskError } from "../../platform/errors.ts";
import { isDirectory } from "../../platform/fs/files.ts";
import { flag, phrase, tusk } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural } from "../../platform/text/text.ts";
import type { Project } from "../../core/store/project.ts";
import { membershipProblem } from "../../core/sync/automatic.ts";
import type { Outcome } from "../../core/sync/exchange.ts";
import { addressOf, isPostgres, type SyncSettings, type SyncStatus, syncStatus } from "../../core/sync/state.ts";
import { defineCommand, type Result } from "../command.ts";
import type { Context } from "../context.ts";

const OUTCOME = "{pulled, pushed, conflicts: [{task_id, field, kept, replaced}], renumbered: [{from, to}], skipped: " +
  "[{record, problem}]}, where the first two count tasks";

const sync = defineCommand({
  name: "sync",
  summary: "Exchange changes with the team's shared tasks",
  details: `Prints ${OUTCOME}. Exits 1 when the remote is out of reach or refuses the push; what could be pulled is ` +
    "pulled. Exits 2 in a clone that has not joined. See also: sync init, sync status, sync trust and sync off.",
  example: "tusk sync",
  writes: true,
  syncs: "itself",
  output: "auto",
  async run(_input, context) {
    const project = requireShared(await context.project());
    const { exchange } = await import("../../core/sync/exchange.ts");
    return resultOf(await exchange(project), context);
  },
});

const init = defineCommand({
  name: "sync init",
  summary: "Start sharing this clone's tasks, or join a team that shares them",
  details: "Says who will be able to read the tasks, and asks; without a terminal it needs --yes. It publishes every " +
    `task of this clone, and writes sync in the config, for you to commit. Prints remote and ${OUTCOME}. Exits 1, ` +
    "without joining, when the remote is out of reach or refuses the push.",
  flags: {
    remote: {
      type: "string",
      placeholder: "NAME|URL",
      help: "A git remote, a repository's URL, or postgres://HOST/DATABASE (default: the config's, else the project's)",
    },
    ref: { type: "string", help: "The git ref that holds the tasks (default: refs/tusk/data)" },
    project: {
      type: "string",
      placeholder: "NAME",
      help: "The backlog's name in PostgreSQL (default: the id of the repository's first commit)",
    },
    yes: { type: "boolean", aliases: ["y"], help: "Publish without asking" },
  },
  example: "tusk sync init --yes",
  writes: true,
  usesNetwork: true,
  output: "auto",
  async run({ yes, ...flags }, context) {
    const project = await context.project();
    const { findDestination } = await import("../../core/sync/remotes/address.ts");
    const { address, settings, readers } = await findDestination(project.paths.root, chosen(project, flags, context));
    const tasks = plural(project.db.value<number>("SELECT count(*) FROM tasks") ?? 0, "task");
    context.report.note(oneLine(`${readers} can read the shared tasks: this clone's ${tasks}, and all later ones.`));
    if (!yes && !await context.confirm("Share them?")) {
      throw new TuskError("refused", "Nothing was shared.", { hint: phrase`To go ahead, add ${flag("yes")}.` });
    }

    const { joinTeam } = await import("../../core/sync/membership.ts");
    const outcome = await joinTeam(project, address);
    if (!outcome.failure) {
      const { changeConfig } = await import("../../core/setup/settings/change.ts");
      const { changed } = await changeConfig(project, [{ path: ["sync"], value: settings }]);
      if (changed.length > 0) {
        context.report.note(phrase`Commit ${project.paths.config}. Then ${tusk("init")} joins a new clone.`);
      }
    }
    return resultOf(outcome, context, { remote: address.remote });
  },
});

const status = defineCommand({
  name: "sync status",
  summary: "Show where the tasks are shared, and what is not shared yet",
  details: "Uses no network. Prints {enabled, remote, pending, last_synced_at, last_error, trusts_team}.",
  example: "tusk sync status",
  writes: false,
  output: "auto",
  async run(_input, context) {
    const project = await context.project();
    const problem = membershipProblem(project);
    if (problem) context.report.warn(problem);
    const state = syncStatus(project.db);
    return { json: state, text: () => describeStatus(state).map(oneLine).join("\n") };
  },
});

const trust = defineCommand({
  name: "sync trust",
  summary: "Let the specs that teammates write run outside the sandbox",
  details: "From then on, anyone who can push can run commands here with your rights. This is the user's decision, " +
    "never an agent's. A stranger's spec stays untrusted. It holds for this clone, until sync off. Prints " +
    "{trusted_criteria}, the ids of those that were waiting for it.",
  example: "tusk sync trust",
  writes: true,
  output: "auto",
  async run(_input, context) {
    const { trustTeam } = await import("../../core/sync/membership.ts");
    const ids = trustTeam(requireShared(await context.project()));
    const text = `Teammates' specs now run with your rights: ${plural(ids.length, "criterion", "criteria")} so far.`;
    return { json: { trusted_criteria: ids }, text: () => text };
  },
});

const off = defineCommand({
  name: "sync off",
  summary: "Stop sharing in this clone, and keep its tasks",
  details: "The remote and the config stay as they are. Prints {enabled, unshared}, where unshared counts the " +
    "records whose last changes the team does not have.",
  example: "tusk sync off",
  writes: true,
  output: "auto",
  async run(_input, context) {
    const project = await context.project();
    const { pending } = syncStatus(project.db);
    const { leaveTeam } = await import("../../core/sync/membership.ts");
    await leaveTeam(project);
    if (pending > 0) context.report.warn(`The team does not have the last changes to ${plural(pending, "record")}.`);
    const text = "This clone keeps its tasks to itself. To join again: tusk sync init";
    return { json: { enabled: false, unshared: pending }, text: () => text };
  },
});

export default [sync, init, status, trust, off];

function requireShared(project: Project): Project {
  if (addressOf(project.db)) return project;
  throw new TuskError("refused", "This clone does not share its tasks.", {
    hint: phrase`To publish them and get the team's: ${tusk("sync init")}`,
  });
}

/** The flags over the config. A flag of the other engine is refused, since it would be dropped unseen. */
function chosen({ config }: Project, flags: SyncSettings, { host }: Context): SyncSettings {
  const isFolder = flags.remote?.includes("/") && isDirectory(resolve(host.cwd, flags.remote));
  const given = { ...flags, remote: isFolder ? resolve(host.cwd, flags.remote ?? "") : flags.remote };
  const settings = {
    ...config.sync,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
  const [misplaced, engine] = isPostgres(settings.remote ?? "")
    ? ["ref", "git"] as const
    : ["project", "PostgreSQL"] as const;
  if (flags[misplaced] === undefined) return settings;
  throw new TuskError("usage", `--${misplaced} is only for ${engine}.`, {
    hint: phrase`Leave out ${flag(misplaced)}.`,
  });
}

function resultOf({ news, failure }: Outcome<unknown>, { report }: Context, more: object = {}): Result {
  for (const warning of news.warnings()) report.warn(warning);
  const { pulled: { size: pulled }, pushed: { size: pushed }, conflicts, renumbered } = news;
  const skipped = [...news.skipped].map(([record, problem]) => ({ record, problem }));
  return {
    json: { ...more, pulled, pushed, conflicts, renumbered, skipped },
    text: () => failure && pulled === 0 ? null : `Pulled ${plural(pulled, "task")} and pushed ${pushed}.`,
    ...failure && { errors: [failure], exitCode: 1 },
  };
}

function describeStatus({ remote, pending, last_synced_at, last_error, trusts_team }: SyncStatus): string[] {
  if (remote === null) return ["This clone does not share its tasks. To start: tusk sync init"];
  return [
    `Shared through ${remote}. ${last_synced_at ? `Last synced at ${last_synced_at} UTC.` : "Never synced."}`,
    pending > 0 ? `Not shared yet: ${plural(pending, "record")}. Send them with: tusk sync` : "Every change is shared.",
    ...last_error ? [`The last try failed. ${last_error}`] : [],
    `Teammates' specs run ${trusts_team ? "with your rights" : "in the sandbox"}.`,
  ];
}
