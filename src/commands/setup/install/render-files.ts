import { AGENTS } from "../../../core/agents/agents.ts";
import type { FileChange, Kept } from "../../../core/setup/install/plan.ts";
import { plural } from "../../../platform/text/text.ts";

export type ReportedChange = Pick<FileChange, "path" | "action">;

export function actionLine(action: string, subject: string): string {
  return `  ${action.padEnd(7)}  ${subject}`;
}

export function fileLines(files: readonly ReportedChange[]): string[] {
  return [...Map.groupBy(files, (file) => file.action)].flatMap(([action, changes]) => {
    return summarise(changes.map(({ path }) => path)).map((subject) => actionLine(action, subject));
  });
}

export function keptLines(kept: readonly Kept[]): string[] {
  return kept.map(({ path, reason }) => actionLine("kept", `${path} (${reason})`));
}

/** Several files in one agent's skills folder share a line. */
function summarise(paths: readonly string[]): string[] {
  const groups = Map.groupBy(paths, (path) => skillsFolderOf(path) ?? path);
  return [...groups].flatMap(([folder, members]) => {
    if (members.length === 1) return members;
    const names = new Set(members.map((path) => path.slice(folder.length).split("/")[0]));
    return `${plural(members.length, "file")} in ${folder} (${[...names].join(", ")})`;
  });
}

export function skillsFolderOf(path: string): string | undefined {
  return Object.values(AGENTS).map(({ skillsFolder }) => `${skillsFolder}/`).find((folder) => path.startsWith(folder));
}
