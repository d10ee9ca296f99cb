// One exchange with the remote: pull, merge, push, and again for as long as another clone pushes first.
import { join } from "node:path";
import { sqlTime } from "../../platform/clock.ts";
import { TuskError } from "../../platform/errors.ts";
import { acquireLock } from "../../platform/fs/lock.ts";
import { measureSession } from "../cost/sessions.ts";
import type { Project } from "../store/project.ts";
import { takeSnapshot } from "../store/snapshots.ts";
import { rememberSequentialId } from "../tasks/shared-ids.ts";
import { taskIdOf } from "./document.ts";
import { deletesTasks, hasRevision, type Incoming, readChanges } from "./incoming.ts";
import { basesWithProblems } from "./local/bases.ts";
import { DocumentReader } from "./local/document-reader.ts";
import { hasCurrentTriggers, installTriggers } from "./local/pending.ts";
import { News } from "./news.ts";
import { receive } from "./receive.ts";
import { openRemote } from "./remotes/open-remote.ts";
import { type Remote, UncertainPushError } from "./remotes/remote.ts";
import { confirmOutgoing, type Outgoing, prepareOutgoing } from "./send.ts";
import { addressOf, hasFailedSince, readState, writeState } from "./state.ts";
import { tentatively } from "./tentative.ts";

export interface ExchangeOptions<T> {
  /** Runs on the team's latest tasks, and stands only if it is published. It runs again after each lost race. */
  change?: () => T;
  /** Pushes first, for a caller that has only just pulled. */
  skipPull?: boolean;
  /** Gives up at once if the exchange that this one waited for has failed, and repeats no old news. */
  isAutomatic?: boolean;
}

export interface Outcome<T> {
  news: News;
  /** Why the remote could not be brought up to date. Then `change` has not been made. */
  failure?: TuskError;
  result?: T;
}

const BUSY_LIMIT_MS = 60_000;

/** Keeps this clone's other processes from exchanging, joining or leaving. */
export function lockSync({ paths, report }: Project): Promise<Disposable> {
  const onWait = (holder: string, seconds: number): void => {
    if (seconds > 5) report.note(`Waiting for ${holder}: ${seconds} s`);
  };
  return acquireLock(join(paths.backups, ".sync.lock"), { holder: "tusk sync", onWait });
}

export async function exchange<T>(project: Project, options: ExchangeOptions<T> = {}): Promise<Outcome<T>> {
  const startedAt = Date.now();
  using _lock = await lockSync(project);
  if (options.isAutomatic && hasFailedSince(project.db, startedAt)) {
    return { news: new News(), failure: new TuskError("failed", readState(project.db, "failure") ?? "") };
  }
  return await exchangeLocked(project, options);
}

/** As `exchange`, for a caller that holds `lockSync`. */
export async function exchangeLocked<T>(project: Project, options: ExchangeOptions<T> = {}): Promise<Outcome<T>> {
  const { db } = project;
  const news = new News();
  const address = addressOf(db);
  if (!address) return { news, failure: new TuskError("failed", "This clone has stopped sharing its tasks.") };
  const record = (failure?: TuskError): void =>
    db.write(() => {
      writeState(db, "failure", failure?.message ?? null);
      writeState(db, "failed_at", failure ? `${Date.now()}` : null);
      if (!failure) writeState(db, "time", sqlTime());
    });
  try {
    await using remote = await openRemote(project, address);
    const result = await new Exchange(project, remote, news).run(options);
    record();
    return { news, result };
  } catch (error) {
    if (!(error instanceof TuskError && error.kind === "failed")) {
      for (const warning of news.warnings()) project.report.warn(warning);
      throw error;
    }
    record(error);
    return { news, failure: error };
  } finally {
    if (!options.isAutomatic) {
      for (const { name, problem } of basesWithProblems(db)) news.skipped.set(name, problem);
    }
    for (const { session_id } of news.endedClaims) await measureSession(project, session_id);
  }
}

class Exchange {
  readonly #project: Project;
  readonly #remote: Remote;
  readonly #news: News;
  readonly #reader: DocumentReader;

  constructor(project: Project, remote: Remote, news: News) {
    this.#project = project;
    this.#remote = remote;
    this.#news = news;
    this.#reader = new DocumentReader(project.db);
  }

  async run<T>({ change, skipPull }: ExchangeOptions<T>): Promise<T | undefined> {
    const { db } = this.#project;
    this.#keepTriggersCurrent();
    const version = readState(db, "version");
    let incoming = skipPull && version !== null ? { version, arrivals: new Map(), lost: [] } : await this.#pull();
    const deadline = Date.now() + BUSY_LIMIT_MS;
    while (true) {
      await this.#receive(incoming);
      const { attempt, outgoing } = db.write(() => {
        return { attempt: change && tentatively(this.#reader, change), outgoing: prepareOutgoing(this.#reader) };
      });
      let isStored = false;
      try {
        isStored = outgoing.documents.size === 0 || await this.#publish(outgoing);
      } finally {
        if (!isStored) attempt?.takeBack();
      }
      if (isStored) {
        for (const id of outgoing.documents.keys().map(taskIdOf)) if (id !== null) this.#news.pushed.add(id);
        return attempt?.result;
      }
      if (Date.now() > deadline) {
        // A change that was taken back must not be made offline instead, while the remote is in reach.
        throw new TuskError(
          change ? "refused" : "failed",
          "Other clones kept the remote busy for a minute, so nothing was published.",
          {
            hint: "Try again. For this many agents, share the tasks through PostgreSQL.",
          },
        );
      }
      incoming = await this.#pull();
    }
  }

  /** New columns may be in documents that were pulled before, so everything is pulled and compared again. */
  #keepTriggersCurrent(): void {
    const { db, tables } = this.#reader;
    if (hasCurrentTriggers(db, tables)) return;
    db.write(() => {
      installTriggers(db, tables);
      rememberSequentialId(db);
      writeState(db, "version", null);
    });
  }

  async #pull(): Promise<Incoming> {
    return readChanges(this.#reader, await this.#remote.pull(readState(this.#project.db, "version")));
  }

  async #receive(incoming: Incoming): Promise<void> {
    // A task takes with it the rows that only this clone has.
    if (deletesTasks(this.#project.db, incoming)) await takeSnapshot(this.#project, "sync");
    receive(this.#reader, incoming, this.#news);
  }

  /** False when another clone pushed first. */
  async #publish(outgoing: Outgoing): Promise<boolean> {
    try {
      const version = await this.#remote.push(outgoing.parent, outgoing.documents);
      if (version !== null) confirmOutgoing(this.#project.db, outgoing, version);
      return version !== null;
    } catch (error) {
      if (!(error instanceof UncertainPushError)) throw error;
      const incoming = await this.#pull().catch(() => Promise.reject(error));
      if (incoming.version === outgoing.parent) throw error;
      if (!hasRevision(incoming, outgoing.revision)) return false;
      await this.#receive(incoming);
      return true;
    }
  }
}
