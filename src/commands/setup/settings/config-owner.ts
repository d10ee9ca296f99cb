import type { ConfigOwner } from "../../../core/setup/settings/change.ts";
import { hasDatabase } from "../../../core/store/open.ts";
import { DEFAULT_SNAPSHOTS } from "../../../core/store/project.ts";
import { TuskError } from "../../../platform/errors.ts";
import { Database } from "../../../platform/sqlite.ts";
import type { Context } from "../../context.ts";

/** Runs `work` on the project, even when a bad config keeps it from opening: the work may be the mend. */
export async function withConfigOwner<T>(
  context: Context,
  options: { create?: boolean },
  work: (owner: ConfigOwner) => Promise<T>,
): Promise<T> {
  const { paths, report } = context;
  // Opened for reading, since the change builds the triggers itself.
  const project = await context.project({ ...options, writes: false }).catch((error: unknown) => {
    if (error instanceof TuskError && error.kind === "config" && hasDatabase(paths)) return undefined;
    throw error;
  });
  if (project) return await work(project);
  using db = new Database(paths.database);
  return await work({ paths, report, db, snapshots: DEFAULT_SNAPSHOTS });
}
