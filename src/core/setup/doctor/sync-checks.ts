import { plural } from "../../../platform/text/text.ts";
import { parseConfig, readConfigText } from "../../config/load.ts";
import { inspectFile } from "../../store/file-state.ts";
import { hasDatabase } from "../../store/open.ts";
import { readWithoutWaiting } from "../../store/read-without-waiting.ts";
import { SCHEMA_VERSION } from "../../store/schema-version.ts";
import { membershipProblem } from "../../sync/automatic.ts";
import { syncStatus } from "../../sync/state.ts";
import { type Finding, ok, type Subject, warning } from "./finding.ts";

/** Uses no network, and says nothing in a project that shares nothing. */
export async function checkSync({ paths }: Subject): Promise<Finding[]> {
  if (!hasDatabase(paths)) return [];
  const config = await parseConfig(readConfigText(paths.config), paths.config, { onUnknownKey() {} });
  return readWithoutWaiting(paths.database, (db) => {
    if (inspectFile(db, SCHEMA_VERSION).kind !== "current") return [];
    const problem = membershipProblem({ db, config });
    if (problem) return [warning(`${problem}`, "tusk sync init")];
    const { remote, pending, last_error } = syncStatus(db);
    if (remote === null) return [];
    if (pending === 0 && last_error === null) return [ok(`Every change is shared through ${remote}.`)];
    return [
      warning(`Changes to ${plural(pending, "record")} are not shared yet. ${last_error ?? ""}`.trim(), "tusk sync"),
    ];
  });
}
