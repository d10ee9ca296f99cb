// The exchanges that other commands make. A project that shares nothing loads no more than this and `state.ts`.
import type { TuskError } from "../../platform/errors.ts";
import { type Message, phrase, tusk } from "../../platform/text/phrase.ts";
import { plural } from "../../platform/text/text.ts";
import type { Project, Reporter } from "../store/project.ts";
import { randomOfflineId, withTaskIdsFrom } from "../tasks/shared-ids.ts";
import type { ExchangeOptions, Outcome } from "./exchange.ts";
import { addressOf, declaredBy, pendingCount, readState } from "./state.ts";

/**
 * Makes a change that only one clone may make: a claim, or a new task with its id. `change` sees the team's latest
 * tasks, and is taken back and run again if another clone publishes first, so it must touch nothing but the database.
 * Out of reach of the remote it runs all the same, with a warning. Call this outside any transaction.
 */
export async function asOneWinner<T>(project: Project, change: (project: Project) => T): Promise<T> {
  if (addressOf(project.db) === null) return change(project);
  let said: [keyof Reporter, Message][] = [];
  const report: Reporter = { note: (text) => said.push(["note", text]), warn: (text) => said.push(["warn", text]) };
  const attempt = (): T => {
    said = [];
    return change({ ...project, report });
  };
  const { failure, result } = await exchangeAndTell(project, { change: attempt });
  if (failure) return withTaskIdsFrom(project.db, randomOfflineId(), () => change(project));
  for (const [kind, text] of said) project.report[kind](text);
  return result as T;
}

/** Exchanges if this clone shares its tasks. What goes wrong with the remote is a warning. */
export async function syncIfShared(project: Project, { skipPull = false } = {}): Promise<void> {
  if (addressOf(project.db) !== null) await exchangeAndTell(project, { skipPull });
}

/** Why this clone's claims do not reach the team that the config names, if they do not. */
export function membershipProblem({ db, config }: Pick<Project, "db" | "config">): Message | null {
  const address = addressOf(db);
  if (!config.sync || readState(db, "off") !== null || address?.declared === declaredBy(config.sync)) return null;
  const join = tusk("sync init");
  return address
    ? phrase`The config names another place for the tasks than ${address.remote}, which this clone uses. To move: ${join}`
    : phrase`This project shares its tasks, and this clone has not joined. Join: ${join}. Or stay apart: ${
      tusk("sync off")
    }`;
}

/** What stands between this clone's changes and the team, if anything. It uses no network. */
export function syncReminder(project: Project): Message | null {
  const pending = pendingCount(project.db);
  const unshared = phrase`Changes to ${plural(pending, "record")} are not shared yet. Send them with: ${tusk("sync")}`;
  return membershipProblem(project) ?? (pending > 0 ? unshared : null);
}

export function offlineWarning({ message, hint }: TuskError): Message {
  return phrase`${message} Until it syncs, other clones do not see this one's changes or claims. ${hint ?? ""}`;
}

async function exchangeAndTell<T>(project: Project, options: ExchangeOptions<T>): Promise<Outcome<T>> {
  const { exchange } = await import("./exchange.ts");
  const outcome = await exchange(project, { ...options, isAutomatic: true });
  for (const warning of outcome.news.warnings()) project.report.warn(warning);
  if (outcome.failure) project.report.warn(offlineWarning(outcome.failure));
  return outcome;
}
