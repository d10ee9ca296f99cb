// Which modules share a chunk. Left alone, the bundler makes a chunk for every set of commands that share some code,
// and a command then loads dozens. Opening a chunk costs as much as skipping many kilobytes of unused code.
import { join } from "node:path";
import type { ChunkingContext } from "rolldown";
import { ROOT } from "../script.ts";

/** The modules of the commands whose start matters most. */
const HOT_MODULES: readonly string[] = [
  "src/commands/reports/task/task-get.ts",
  "src/commands/reports/task/show.ts",
  "src/commands/tasks/task-select.ts",
  "src/commands/tasks/task-list.ts",
  "src/commands/tasks/task-update.ts",
  "src/commands/backlog/task-insert.ts",
  "src/commands/search/search.ts",
  "src/commands/store/sql/sql.ts",
  "src/commands/agents/hook.ts",
];

/**
 * Returns what names a module's chunk: one for what most hot commands need, one for each other set of them that share
 * code, and none for the rest. What a module imports is needed by at least the same commands, so no chunks form a cycle.
 */
export function chunkNamer(entry: string): (id: string, context: ChunkingContext) => string | null {
  let always: Set<string>;
  let hot: Set<string>[] | undefined;
  return (id, context) => {
    always ??= loadedWith(entry, context);
    hot ??= HOT_MODULES.map((path) => loadedWith(Deno.realPathSync(join(ROOT, path)), context));
    // The entry awaits the command, so a chunk that held it could never be imported by one.
    if (id === entry) return null;
    const users = hot.flatMap((modules, index) => modules.has(id) ? [index] : []);
    if (always.has(id) || users.length > HOT_MODULES.length / 2) return "common";
    return users.length > 0 ? `hot-${users.join("-")}` : null;
  };
}

/** A module and all that it imports statically. */
function loadedWith(id: string, context: ChunkingContext): Set<string> {
  const found = new Set([id]);
  for (const module of found) context.getModuleInfo(module)?.importedIds.forEach((imported) => found.add(imported));
  return found;
}
