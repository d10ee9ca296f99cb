import { dirname, join } from "node:path";
import { sqlTime } from "../../../platform/clock.ts";
import { exists, replaceFile } from "../../../platform/fs/files.ts";
import type { ProjectPaths } from "../../config/paths.ts";

/** The text of the folder's own .gitignore. */
export const IGNORED_LOGS = "/.gitignore\n/TASK-*.log\n";

export function logsFolder({ database }: ProjectPaths): string {
  return join(dirname(database), "logs");
}

/** The file that takes one agent's output, and what the loop did for it. git ignores its folder. */
export class JobLog {
  readonly path: string;

  constructor(paths: ProjectPaths, taskId: number) {
    this.path = join(logsFolder(paths), `TASK-${taskId}-${sqlTime().replace(/[-:]/g, "").replace(" ", "-")}.log`);
  }

  /** Throws if the log cannot be written. */
  begin(heading: string): void {
    const ignoreFile = join(dirname(this.path), ".gitignore");
    if (!exists(ignoreFile)) replaceFile(ignoreFile, IGNORED_LOGS);
    Deno.writeTextFileSync(this.path, `${heading}\n`, { append: true, mode: 0o600 });
  }

  add(text: string): void {
    try {
      Deno.writeTextFileSync(this.path, text, { append: true, create: false });
    } catch {
      // A log that is full or deleted is no reason to stop the work.
    }
  }
}
