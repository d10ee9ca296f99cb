import { dependencyGraph } from "../../../core/tasks/links/dependency-graph.ts";
import { defineCommand } from "../../command.ts";
import { graphMermaid } from "./graph-mermaid.ts";
import { graphTree } from "./graph-tree.ts";

export default defineCommand({
  name: "deps graph",
  summary: "Draw the dependencies as a tree or a Mermaid flowchart",
  details: "Draws every task that has a link, or with TASK, all that it depends on and all that depends on it, " +
    "however indirectly. Without --format, a terminal gets the tree and a pipe JSON: {tasks: [{id, summary, " +
    "status}], dependencies: [{task_id, depends_on_id, relationship_type}]}. Exits 1 for an unknown task.",
  args: { task: { type: "id", optional: true, help: "Draw only the chains through this task" } },
  flags: { format: { type: "string", choices: ["tree", "mermaid", "json"], help: "What to print" } },
  example: "tusk deps graph 7 --format mermaid",
  writes: false,
  output: "auto",
  exitCodes: { not_found: 1 },
  async run({ task, format }, context) {
    const { db } = await context.project();
    const graph = dependencyGraph(db, task);
    return {
      json: graph,
      text: () => format === "mermaid" ? graphMermaid(graph) : graphTree(graph, task),
      format: format && (format === "json" ? "json" : "text"),
    };
  },
});
