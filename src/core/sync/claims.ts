import { TuskError } from "../../platform/errors.ts";
import type { Database } from "../../platform/sqlite.ts";
import { flag, phrase } from "../../platform/text/phrase.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { claimOn, describeClaim } from "../tasks/claims.ts";
import { endSessions } from "../tasks/sessions.ts";
import { isFromAnotherClone } from "../tasks/shared-ids.ts";

/**
 * Call it before claiming a task. Another clone's session is never joined, whatever its agent's name: it refuses,
 * unless it is idle or `force` is set. Then it ends, so that each clone's cost stays in a session of its own.
 * Returns whether one was ended.
 */
export function endClaimOfAnotherClone(db: Database, taskId: number, force = false): boolean {
  const claim = claimOn(db, taskId);
  if (!claim?.session_id || !isFromAnotherClone(db, "task_sessions", claim.session_id)) return false;
  if (!force && !claim.is_idle) {
    throw new TuskError("refused", oneLine(`Task ${taskId} is ${describeClaim(claim)}, in another clone.`), {
      hint: phrase`Pick another task, or take this one over with ${flag("force-session")}.`,
    });
  }
  return endSessions(db, taskId) > 0;
}
