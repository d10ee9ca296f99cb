// Which modules share a chunk. Left alone, the bundler makes a chunk for every set of commands that share some code,
// and a command then loads dozens. Opening a chunk costs as much as skipping 20 kB of unused code.
import { join } from "node:path";
import type { ChunkingContext } from "rolldown";
import { ROOT } from "../script.ts";

/** The most used commands that do little work, so that their time is mostly their start. */
const QUICK_COMMANDS: Readonly<Record<string, readonly string[]>> = {
  get: ["commands/reports/task/task-get.ts"],
  show: ["commands/reports/task/show.ts"],
  select: ["commands/tasks/task-select.ts"],
  update: ["commands/tasks/task-update.ts"],
  sql: ["commands/store/sql/sql.ts"],
  hook: ["commands/agents/hook.ts"],
};

/** The other most used commands, each with the modules that it goes on to load. */
const OTHER_COMMANDS: Readonly<Record<string, readonly string[]>> = {
  list: ["commands/tasks/task-list.ts"],
  insert: ["commands/backlog/task-insert.ts", "commands/backlog/add.ts", "commands/sync/run-with-sync.ts"],
  search: ["commands/search/search.ts"],
  dupes: ["commands/search/dupes.ts"],
  related: ["core/search/related/closest.ts"],
};

/**
 * Returns what names a module's chunk. The entry's own takes all that a quick command shares with another of these. The
 * rest of their code gets a chunk for each set of them that needs it, and other modules get no name.
 * What a module imports is needed by at least the same commands, so no chunks form a cycle.
 */
export function chunkNamer(entry: string): (id: string, context: ChunkingContext) => string | null {
  let always: Set<string>;
  let needs: [command: string, modules: Set<string>][];
  return (id, context) => {
    always ??= loadedWith([entry], context);
    needs ??= Object.entries({ ...QUICK_COMMANDS, ...OTHER_COMMANDS }).map(([command, paths]) => {
      return [command, loadedWith(paths.map((path) => Deno.realPathSync(join(ROOT, "src", path))), context)];
    });
    const users = needs.filter(([, modules]) => modules.has(id)).map(([command]) => command);
    if (always.has(id) || (users.length > 1 && users.some((command) => command in QUICK_COMMANDS))) return "main";
    return users.length > 0 ? `for-${users.join("-")}` : null;
  };
}

/** Some modules and all that they import statically. */
function loadedWith(ids: readonly string[], context: ChunkingContext): Set<string> {
  const found = new Set(ids);
  for (const module of found) context.getModuleInfo(module)?.importedIds.forEach((imported) => found.add(imported));
  return found;
}
