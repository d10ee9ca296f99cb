import { configuredValue } from "../../../core/config/settings.ts";
import { listing } from "../../../core/reports/task/listing.ts";
import { objectiveProgress } from "../../../core/tasks/objectives.ts";
import { withoutEmpty } from "../../../platform/text/json.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { defineCommand } from "../../command.ts";
import { FILTER_FLAGS } from "../../tasks/filter-flags.ts";
import { LIMIT_FLAG, noteIfCut } from "../../tasks/limit.ts";

export default defineCommand({
  name: "list",
  aliases: ["ls"],
  summary: "List the open tasks, best first",
  details: "Filters combine. Prints [{id, summary, status, state, priority, labels, parent_id, …}], less what is " +
    "empty; state is ready, in_progress, blocked or done. When the limit cuts the list, a note on standard error " +
    "gives the total. With --objective, a terminal also gets that objective's progress.",
  flags: { ...FILTER_FLAGS, limit: { ...LIMIT_FLAG, default: 50, aliases: ["L", "n"] } },
  flagHints: { state: phrase`For closed tasks, pass ${flag("status")} Done, or ${flag("all")} for every task.` },
  example: "tusk list --ready --label docs",
  writes: false,
  output: "auto",
  async run({ limit, ...filter }, context) {
    const project = await context.project();
    const { tasks, total } = listing(project, filter, limit);
    // A status that the config has dropped may still be on old rows. With none, it is a guess such as "open".
    if (total === 0 && filter.status !== undefined) configuredValue(project.config, "statuses", filter.status);
    noteIfCut(context, tasks.length, total);
    const isFiltered = Object.values(filter).flat().some((value) => value !== undefined && value !== false);
    const nothing = isFiltered ? "No task matches." : 'No open tasks. Add one with: tusk add "TITLE"';
    return {
      json: withoutEmpty(tasks),
      async view(width) {
        const { renderList } = await import("./render-list.ts");
        const objective = filter.objective === undefined ? undefined : objectiveProgress(project.db, filter.objective);
        return renderList(tasks, width, { objective, whenEmpty: total === 0 ? nothing : undefined });
      },
    };
  },
});
