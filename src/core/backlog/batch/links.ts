import { findCycles } from "../../../platform/graph.ts";
import { type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import { shorten } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import { tryParseId } from "../../tasks/ids.ts";
import { findTask } from "../../tasks/task.ts";
import type { Duplicate, Target } from "./duplicates.ts";
import type { Entry } from "./entry.ts";
import { invalid } from "./finding.ts";

/** What one task waits for, and in which way. */
export type Links = Map<Target, "blocks" | "contingent">;

/**
 * The dependencies to store for each entry that is not a duplicate. One on a duplicate goes to the task that it
 * matched. Bad references and cycles become findings.
 */
export function resolveLinks(
  project: Project,
  entries: readonly Entry[],
  duplicates: ReadonlyMap<Entry, Duplicate>,
): Map<Entry, Links> {
  const byKey = entriesByKey(entries);
  const graph = new Map<Entry, Links>();
  for (const entry of entries) {
    const links: Links = new Map();
    for (const { on, type } of entry.dependsOn) {
      const named = lookUp(project, byKey, entry, on);
      if (named === undefined) continue;
      const target = typeof named === "number" ? named : duplicates.get(named)?.of ?? named;
      const isOwnDuplicate = target === entry && named !== entry;
      if (!isOwnDuplicate && links.get(target) !== "blocks") links.set(target, type);
    }
    if (!duplicates.has(entry)) graph.set(entry, links);
  }
  reportCycles(graph);
  return graph;
}

const fold = (key: string): string => key.trim().toLowerCase();

function entriesByKey(entries: readonly Entry[]): Map<string, Entry> {
  const byKey = new Map<string, Entry>();
  const hint = 'Give each task a short name of its own, such as "login-api".';
  for (const entry of entries) {
    const { key, findings } = entry;
    if (key === undefined || fold(key) === "") continue;
    const owner = byKey.get(fold(key));
    const subject = `The key ${JSON.stringify(key)}`;
    if (tryParseId(key) !== null) findings.push(invalid("key", `${subject} could be taken for a task id.`, hint));
    else if (owner) findings.push(invalid("key", `${subject} already names item ${owner.position}.`, hint));
    else byKey.set(fold(key), entry);
  }
  return byKey;
}

/** A stored task must be written `TASK-2`: a bare 2 might as well mean the second item. */
function lookUp({ db }: Project, byKey: Map<string, Entry>, entry: Entry, on: string | number): Target | undefined {
  const refuse = (message: string, hint: Message): undefined =>
    void entry.findings.push(invalid("depends_on", message, hint));
  const name = fold(String(on));
  const id = tryParseId(name);
  if (id === null) {
    const hint = 'Give that task this "key", or name a stored task as "TASK-42".';
    return byKey.get(name) ?? refuse(`No task in the batch has the key ${JSON.stringify(on)}.`, hint);
  }
  if (!name.startsWith("task-")) {
    const hint = `Write "TASK-${id}" for the stored task, or the "key" of a task in the batch.`;
    return refuse(`The dependency ${JSON.stringify(on)} could mean a stored task or a place in the batch.`, hint);
  }
  if (findTask(db, id)) return id;
  return refuse(
    `It depends on TASK-${id}, which does not exist.`,
    phrase`List the tasks with: ${tusk("task-list", "--all")}`,
  );
}

/** No stored task can depend on a new one, so a cycle lies wholly inside the batch. */
function reportCycles(graph: ReadonlyMap<Entry, Links>): void {
  const edges = [...graph].flatMap(([entry, links]) => {
    return [...links.keys()].flatMap((target) => typeof target === "number" ? [] : [[entry, target] as const]);
  });
  // Last first, so that the finding goes to the entry that closes the cycle.
  for (const { edge: [entry], nodes } of findCycles(edges.reverse(), (edge) => edge)) {
    const names = nodes.map(({ key, position }) => key ?? `item ${position}`);
    const message = `The dependencies form a cycle: ${shorten(names.join(" → "), 200)}.`;
    entry.findings.push({ code: "cycle", field: "depends_on", message, hint: "Remove one of those dependencies." });
  }
}
