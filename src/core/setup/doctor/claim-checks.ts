import { plural } from "../../../platform/text/text.ts";
import { inspectFile } from "../../store/file-state.ts";
import { hasDatabase } from "../../store/open.ts";
import { readWithoutWaiting } from "../../store/read-without-waiting.ts";
import { SCHEMA_VERSION } from "../../store/schema-version.ts";
import { type ClaimedTask, describeClaim, IDLE_HOURS, idleClaims } from "../../tasks/claims.ts";
import { type Finding, ok, type Subject, warning } from "./finding.ts";

const MOST_NAMED = 5;

/** Says nothing of a database that is absent or of another version: that has a check of its own. */
export function checkClaims({ paths }: Subject): Finding[] {
  if (!hasDatabase(paths)) return [];
  return readWithoutWaiting(paths.database, (db) => {
    return inspectFile(db, SCHEMA_VERSION).kind === "current" ? [findingOn(idleClaims(db))] : [];
  });
}

function findingOn(idle: readonly ClaimedTask[]): Finding {
  if (idle.length === 0) return ok(`No claim has been idle for ${IDLE_HOURS} hours.`);
  const named = idle.slice(0, MOST_NAMED).map((task) => `TASK-${task.id} (${describeClaim(task)})`);
  if (idle.length > MOST_NAMED) named.push(`and ${idle.length - MOST_NAMED} more`);
  return warning(`${plural(idle.length, "idle claim")}: ${named.join(", ")}.`, "tusk claims release --idle");
}
