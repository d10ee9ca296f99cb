// Joining the team, leaving it, and trusting it. Each holds for this clone alone.
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural } from "../../platform/text/text.ts";
import { deleteMeta, writeMeta } from "../store/meta.ts";
import type { Project } from "../store/project.ts";
import { SYNC_ADDRESS_KEY } from "../tasks/shared-ids.ts";
import { membershipProblem, offlineWarning } from "./automatic.ts";
import { findDestination } from "./remotes/address.ts";
import { TuskError } from "../../platform/errors.ts";
import { phrase } from "../../platform/text/phrase.ts";
import { randomName, rowsIn } from "./document.ts";
import { exchangeLocked, lockSync, type Outcome } from "./exchange.ts";
import { readBase } from "./local/bases.ts";
import { DocumentReader } from "./local/document-reader.ts";
import { dropTriggers } from "./local/pending.ts";
import type { Database } from "../../platform/sqlite.ts";
import { forgetGitCache } from "./remotes/git-remote.ts";
import { type Address, addressOf, readState, writeState } from "./state.ts";

/**
 * Starts sharing at `address`, and compares everything with what is there. If that fails, the clone goes back to how it
 * shared before, unless `staysOnFailure`.
 */
export async function joinTeam(
  project: Project,
  address: Address,
  { staysOnFailure = false } = {},
): Promise<Outcome<void>> {
  const { db } = project;
  using _lock = await lockSync(project);
  const [previous, wasOff] = [addressOf(db), readState(db, "off")];
  db.write(() => {
    // What was deleted while this clone was apart comes back, and is not deleted for the team.
    if (!previous) {
      db.run(
        "DELETE FROM tusk_sync_bases WHERE name GLOB 'tasks/*' AND name NOT IN (SELECT 'tasks/' || id FROM tasks)",
      );
    }
    setAddress(db, address);
    writeState(db, "clone", readState(db, "clone") ?? randomName());
    writeState(db, "off", null);
  });
  let hasJoined = staysOnFailure;
  try {
    const outcome = await exchangeLocked<void>(project);
    hasJoined ||= !outcome.failure;
    return outcome;
  } finally {
    if (!hasJoined) {
      db.write(() => {
        setAddress(db, previous);
        writeState(db, "off", wasOff);
      });
    }
  }
}

/** Joins the team that the config names. Tasks that were private are published only by `sync init`. */
export async function joinIfEmpty(project: Project): Promise<void> {
  const { db, config, paths, report } = project;
  const problem = membershipProblem(project);
  if (!config.sync || !problem) return;
  if (addressOf(db) || db.get("SELECT 1 FROM tasks")) return report.warn(problem);
  try {
    const { address, readers } = await findDestination(paths.root, config.sync);
    const { news, failure } = await joinTeam(project, address, { staysOnFailure: true });
    const pulled = failure ? "" : `, and pulled ${plural(news.pulled.size, "task")}`;
    report.note(oneLine(`Joined the team's shared tasks${pulled}. ${readers} can read what you add.`));
    for (const warning of news.warnings()) report.warn(warning);
    if (failure) report.warn(offlineWarning(failure));
  } catch (error) {
    if (!(error instanceof TuskError && ["invalid", "refused"].includes(error.kind))) throw error;
    report.warn(phrase`This clone could not join the team's shared tasks. ${error.message} ${error.hint ?? ""}`);
  }
}

/** The tasks stay, and so do the bases, so that joining again merges only what has changed since. */
export async function leaveTeam(project: Project): Promise<void> {
  const { db } = project;
  using _lock = await lockSync(project);
  db.write(() => {
    setAddress(db, null);
    writeState(db, "off", "1");
    writeState(db, "trust", null);
  });
  await forgetGitCache(project.paths.root);
}

/** Lets teammates' specs run outside the sandbox, now and from now on. Returns the ids of the criteria that it frees. */
export function trustTeam({ db }: Project): number[] {
  return db.write(() => {
    writeState(db, "trust", "1");
    const reader = new DocumentReader(db);
    const names = db.column<string>("SELECT DISTINCT 'tasks/' || task_id FROM acceptance_criteria WHERE is_untrusted");
    const ids = names.flatMap((name) => {
      const here = reader.read(name);
      const shared = reader.withEdits(readBase(db, name), here.rows);
      return rowsIn(here.rows, "acceptance_criteria")
        .filter(([rowName, { is_untrusted }]) => is_untrusted && !shared[rowName]?.is_untrusted)
        .map(([rowName]) => Number(here.places.get(rowName)?.id));
    });
    for (const id of ids) db.update("acceptance_criteria", id, { is_untrusted: 0 });
    return ids;
  });
}

/** Without triggers, the next exchange pulls and compares everything. */
function setAddress(db: Database, address: Address | null): void {
  dropTriggers(db);
  for (const key of ["version", "failure", "failed_at"] as const) writeState(db, key, null);
  if (address) return writeMeta(db, SYNC_ADDRESS_KEY, JSON.stringify(address));
  deleteMeta(db, SYNC_ADDRESS_KEY);
  db.run("DELETE FROM tusk_sync_pending");
}
