import { Context } from "../../src/commands/context.ts";
import { importForeign } from "../../src/commands/exchange/import-tracker.ts";
import { readCsv } from "../../src/core/exchange/import/csv.ts";
import type { ImportReport } from "../../src/core/exchange/import/import-backlog.ts";
import type { Workspace } from "./workspace.ts";

/** Imports a file of the workspace, and returns the report with its readable form. */
export async function importFrom(workspace: Workspace, from: string, path: string, dryRun = false) {
  using context = new Context({
    cwd: workspace.root,
    env: (name) => workspace.env[name],
    stdinIsTerminal: false,
    stdoutIsTerminal: false,
    readStdin: () => Promise.resolve(new Uint8Array()),
    readLine: () => Promise.resolve(null),
    writeStdout() {},
    writeStderr() {},
  }, { writes: true, commandLine: "tusk import" });
  const result = await importForeign(context, { from, path, dryRun });
  return { ...result.json as ImportReport, text: result.text?.() ?? "" };
}

export function jsonLines(...records: object[]) {
  return records.map((record) => `${JSON.stringify(record)}\n`).join("");
}

export function blocks(...ids: string[]) {
  return ids.map((id) => ({ depends_on_id: id, type: "blocks" }));
}

export function childOf(id: string) {
  return [{ depends_on_id: id, type: "parent-child" }];
}

export function readySummaries(workspace: Workspace) {
  return workspace.sql("SELECT summary FROM v_ready_tasks ORDER BY summary").flat();
}

export function readCsvContent(content: string | Uint8Array) {
  const path = Deno.makeTempFileSync({ suffix: ".csv" });
  try {
    Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
    return readCsv(path);
  } finally {
    Deno.removeSync(path);
  }
}

export function csv(rows: string[][], delimiter = ",") {
  return rows.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter) + "\n").join("");
}
