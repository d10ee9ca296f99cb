import { findCycles } from "../../../platform/graph.ts";
import { Database } from "../../../platform/sqlite.ts";
import { type Message, phrase, tusk } from "../../../platform/text/phrase.ts";
import { shorten } from "../../../platform/text/text.ts";
import type { Project } from "../../store/project.ts";
import { tryParseId } from "../../tasks/ids.ts";
import { type LinkIds, type ParentIds, parentsOnCycles, storedParents } from "../../tasks/links/cycles.ts";
import { findTask } from "../../tasks/task.ts";
import type { Duplicate, Target } from "./duplicates.ts";
import type { Entry } from "./entry.ts";
import { invalid } from "./finding.ts";

/** What one task waits for, and in which way. */
export type Links = Map<Target, "blocks" | "contingent">;

export interface Relations {
  /** Has a key for each entry that is not a duplicate, in order. */
  links: Map<Entry, Links>;
  parents: Map<Entry, Target>;
  /** What the duplicates would have depended on. */
  linksOfDuplicates: Map<Entry, Links>;
}

/**
 * The dependencies and parents to store for the entries that are not duplicates. A reference to a duplicate goes to
 * the task that it matched. Bad references and cycles become findings. With `areExact`, a text is
 * always a key and a number a stored task.
 */
export function resolveRelations(
  project: Project,
  entries: readonly Entry[],
  duplicates: ReadonlyMap<Entry, Duplicate>,
  { areExact = false } = {},
): Relations {
  const byKey = entriesByKey(entries, areExact);
  const relations: Relations = { links: new Map(), parents: new Map(), linksOfDuplicates: new Map() };
  for (const entry of entries) {
    const resolve = (field: ReferringField, name: string | number, path?: string): Target | undefined => {
      const refuse: Refuse = (message, hint) => void entry.findings.push({ ...invalid(field, message, hint), path });
      const named = lookUp(project, { byKey, areExact, refuse }, field, name);
      const target = typeof named === "object" ? duplicates.get(named)?.of ?? named : named;
      const isOwnDuplicate = target === entry && named !== entry;
      return isOwnDuplicate ? undefined : target;
    };
    const links: Links = new Map();
    for (const [index, { on, type }] of entry.dependsOn.entries()) {
      const target = resolve("depends_on", on, entry.unreadable.has("depends_on") ? undefined : `depends_on[${index}]`);
      if (target !== undefined && links.get(target) !== "blocks") links.set(target, type);
    }
    const parent = entry.parent === undefined ? undefined : resolve("parent", entry.parent);
    (duplicates.has(entry) ? relations.linksOfDuplicates : relations.links).set(entry, links);
    if (parent !== undefined && !duplicates.has(entry)) relations.parents.set(entry, parent);
  }
  reportCycles(relations.links);
  reportParentCycles(project, relations);
  return relations;
}

type ReferringField = "depends_on" | "parent";

type Refuse = (message: string, hint: Message) => undefined;

/** The same text for two spellings of one key. */
export const foldKey = (key: string): string => key.trim().toLowerCase();

function entriesByKey(entries: readonly Entry[], areExact: boolean): Map<string, Entry> {
  const byKey = new Map<string, Entry>();
  const hint = 'Give each task a short name of its own, such as "login-api".';
  for (const entry of entries) {
    const { key, findings } = entry;
    if (key === undefined || foldKey(key) === "") continue;
    const owner = byKey.get(foldKey(key));
    const subject = `The key ${JSON.stringify(key)}`;
    if (!areExact && tryParseId(key) !== null) {
      findings.push(invalid("key", `${subject} could be taken for a task id.`, hint));
    } else if (owner) findings.push(invalid("key", `${subject} already names item ${owner.position}.`, hint));
    else byKey.set(foldKey(key), entry);
  }
  return byKey;
}

/** A stored task must be written `TASK-2`: a bare 2 might as well mean the second item. */
function lookUp(
  { db }: Project,
  { byKey, areExact, refuse }: { byKey: Map<string, Entry>; areExact: boolean; refuse: Refuse },
  field: ReferringField,
  on: string | number,
): Target | undefined {
  const name = foldKey(String(on));
  const id = areExact && typeof on === "string" ? null : tryParseId(name);
  if (id === null) {
    const hint = 'Give that task this "key", or name a stored task as "TASK-42".';
    return byKey.get(name) ?? refuse(`No task in the batch has the key ${JSON.stringify(on)}.`, hint);
  }
  if (!areExact && !name.startsWith("task-")) {
    const hint = `Write "TASK-${id}" for the stored task, or the "key" of a task in the batch.`;
    return refuse(
      `The ${field === "parent" ? "parent" : "dependency"} ${
        JSON.stringify(on)
      } could mean a stored task or a place in the batch.`,
      hint,
    );
  }
  if (findTask(db, id)) return id;
  return refuse(
    `${field === "parent" ? "Its parent is" : "It depends on"} TASK-${id}, which does not exist.`,
    phrase`List the tasks with: ${tusk("task-list", "--all")}`,
  );
}

/** No stored task can depend on a new one, so a cycle of dependencies alone lies wholly inside the batch. */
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

/** Numbers the entries after the stored tasks, so that both can be in one graph. */
export function provisionalIds(db: Database): (target: Target) => number {
  const lastId = db.value<number>("SELECT max(id) FROM tasks") ?? 0;
  return (target) => typeof target === "number" ? target : lastId + target.position;
}

/** A stored parent waits for its new child, so these cycles may run through stored tasks. */
function reportParentCycles({ db }: Project, { links, parents }: Relations): void {
  if (parents.size === 0) return;
  const idOf = provisionalIds(db);
  const newLinks = [...links].flatMap(([entry, targets]) => {
    return [...targets.keys()].map((target) => ({ task_id: idOf(entry), depends_on_id: idOf(target) }));
  });
  const newParents = [...parents].map(([entry, parent]) => ({ id: idOf(entry), parent_id: idOf(parent), entry }));
  const cyclic = parentsOnCycles<ParentIds & { entry?: Entry }>(
    [...storedParents(db), ...newParents],
    [...db.all<LinkIds>("SELECT task_id, depends_on_id FROM task_dependencies"), ...newLinks],
  );
  for (const { entry } of cyclic) {
    entry?.findings.push({
      code: "cycle",
      field: "parent",
      message: "With this parent it would wait for itself.",
      hint: "A parent waits for its children, and they wait for whatever it does. Remove the parent or a dependency.",
    });
  }
}
