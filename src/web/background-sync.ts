import { Context, type Host } from "../commands/context.ts";
import { unattendedHost } from "../commands/unattended-host.ts";
import type { Project } from "../core/store/project.ts";
import { membershipProblem, syncIfShared } from "../core/sync/automatic.ts";
import { addressOf, isPostgres, pendingCount, readState } from "../core/sync/state.ts";
import { messageOf } from "../platform/errors.ts";
import { wordMessage } from "../platform/text/phrase.ts";

/** A git host limits how often it is pushed to. */
const EVERY_MS = { git: 10_000, postgres: 1_000 };

/** Exchanges with the team until it is disposed of, and then once more if anything is unshared. */
export function syncInBackground(host: Host): AsyncDisposable {
  let lastSaid = "";
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running = syncAndRepeat();

  /** Returns how long to wait for the next time. A clone may start to share at any time. */
  async function syncIf(isWanted: (project: Project) => boolean): Promise<number> {
    const printed: string[] = [];
    let wait = EVERY_MS.git;
    try {
      using context = new Context(unattendedHost(host, printed), { writes: false });
      const project = await context.project();
      const address = addressOf(project.db);
      if (!address || !isWanted(project)) return wait;
      context.close();
      await syncIfShared(await context.project({ writes: true }));
      if (isPostgres(address.remote) && printed.length === 0) wait = EVERY_MS.postgres;
    } catch (error) {
      printed.push(`warning: The tasks were not synced. ${messageOf(error)}\n`);
    }
    // A remote that stays out of reach is reported once.
    if (printed.join("") !== lastSaid) host.writeStderr(lastSaid = printed.join(""));
    return wait;
  }

  async function syncAndRepeat(): Promise<void> {
    timer = setTimeout(() => running = syncAndRepeat(), await syncIf(() => true));
  }

  return {
    async [Symbol.asyncDispose]() {
      await running;
      clearTimeout(timer);
      await syncIf(({ db }) => pendingCount(db) > 0);
    },
  };
}

/** Why this clone's changes are not reaching the team, if they are not. */
export function syncProblem(project: Project): string | null {
  const failure = addressOf(project.db) && readState(project.db, "failure");
  const problem = membershipProblem(project) ?? (failure && `Changes stay in this clone for now. ${failure}`);
  return problem && wordMessage(problem);
}
