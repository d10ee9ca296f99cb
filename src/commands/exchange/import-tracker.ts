import type { ForeignReader } from "../../core/exchange/import/foreign-task.ts";
import { importBacklog } from "../../core/exchange/import/import-backlog.ts";
import { resolve } from "../../platform/path.ts";
import { requireChoice } from "../../platform/text/choices.ts";
import type { Result } from "../command.ts";
import type { Context } from "../context.ts";
import { renderImport } from "./render-tracker-import.ts";

export const FOREIGN_SOURCES = ["beads", "backlog-md", "task-master", "csv"] as const;

export type ForeignSource = (typeof FOREIGN_SOURCES)[number];

/** Each reader loads only when it is needed, with its parser. */
const SOURCES: Record<ForeignSource, { title: string; load(): Promise<ForeignReader> }> = {
  "beads": { title: "Beads", load: async () => (await import("../../core/exchange/import/beads.ts")).readBeads },
  "backlog-md": {
    title: "Backlog.md",
    load: async () => (await import("../../core/exchange/import/backlog-md.ts")).readBacklogMd,
  },
  "csv": { title: "CSV", load: async () => (await import("../../core/exchange/import/csv.ts")).readCsv },
  "task-master": {
    title: "Task Master",
    load: async () => (await import("../../core/exchange/import/task-master.ts")).readTaskMaster,
  },
};

/** Runs `tusk import --from`. `path` is as the user typed it. */
export async function importForeign(
  context: Context,
  { from, path, dryRun, columns }: { from: string; path: string; dryRun: boolean; columns?: readonly string[] },
): Promise<Result> {
  const source = requireChoice(from, FOREIGN_SOURCES, "source");
  const { title, load } = SOURCES[source];
  const read = await load();
  const backlog = await read(resolve(context.host.cwd, path), { columns });
  const project = await context.project({ writes: !dryRun });
  const report = await importBacklog(project, backlog, { source, title, dryRun });
  return { json: report, text: () => renderImport(title, report) };
}
