import type { DependencyGraph } from "../../../core/tasks/links/dependency-graph.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { shorten } from "../../../platform/text/text.ts";

/** A flowchart in the order of work: each arrow points at the task that waits. */
export function graphMermaid({ tasks, dependencies }: DependencyGraph): string {
  const nodes = tasks.map(({ id, summary, status }) => {
    const label = `TASK-${id} ${shorten(summary, 80)}${status === null ? "" : ` (${status})`}`;
    return `  T${id}["${mermaidText(label)}"]`;
  });
  const arrows = dependencies.map(({ task_id, depends_on_id, relationship_type }) => {
    return `  T${depends_on_id} ${relationship_type === "contingent" ? "-.->" : "-->"} T${task_id}`;
  });
  return ["flowchart LR", ...nodes, ...arrows].join("\n");
}

/**
 * Even inside quotes, Mermaid acts on HTML, Markdown, `%%` directives, `$$` maths, icons and `direction TB`.
 * So all punctuation but the plainest is written as an entity code, as is the space in that phrase.
 */
function mermaidText(text: string): string {
  const active = /[^A-Za-z0-9 ,.()/?!'\-\u{a0}-\u{10ffff}]|(?<=direction)\s|[\u2028\u2029]/gu;
  return oneLine(text).replace(active, (character) => `#${character.codePointAt(0)};`);
}
