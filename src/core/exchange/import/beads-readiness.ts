// What keeps an issue out of `bd ready`, as dependencies and holds.
import { isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { keywordOf, listOf, textOf, textsOf } from "./json-source.ts";

export interface BeadsLink {
  type: string;
  target: string;
  /** For `waits_for`: the wait ends when one child of the target is closed, not all. */
  needsOneChild: boolean;
}

/** The types that Beads keeps for its own machinery. */
const BOOKKEEPING_TYPES = ["gate", "agent", "role", "rig", "message", "molecule", "merge_request"];
const BLOCKING_LINKS = ["blocks", "conditional_blocks"];

export function linksOf(record: JsonObject): BeadsLink[] {
  return listOf(record.dependencies).flatMap((link) => {
    const fields = isJsonObject(link) ? link : { depends_on_id: link };
    const target = textOf(fields.depends_on_id ?? fields.id);
    const type = keywordOf(fields.type ?? fields.dependency_type) || "blocks";
    const needsOneChild = textOf(fields.metadata)?.includes("any-children") ?? false;
    return target === undefined ? [] : [{ type, target, needsOneChild }];
  });
}

export function parentOf(record: JsonObject): string | undefined {
  return textOf(record.parent) ?? linksOf(record).find((link) => link.type === "parent_child")?.target;
}

/** The issues of one export, which decide one another's readiness. */
export class BeadsIssues {
  readonly #records: ReadonlyMap<string, JsonObject>;
  readonly #children: ReadonlyMap<string | undefined, string[]>;

  constructor(records: ReadonlyMap<string, JsonObject>) {
    this.#records = records;
    const live = [...records.keys()].filter((id) => this.#status(id) !== "tombstone");
    this.#children = Map.groupBy(live, (id) => parentOf(records.get(id) ?? {}));
  }

  /** The issues that a link makes `id` wait for. A pinned or deleted issue blocks nothing. */
  blockersThrough(id: string, { type, target, needsOneChild }: BeadsLink): string[] {
    const canBlock = (blocker: string): boolean => !["pinned", "tombstone"].includes(this.#status(blocker));
    if (BLOCKING_LINKS.includes(type)) return [target].filter(canBlock);
    if (type !== "waits_for") return [];
    // The wait is for the target's children. Until it has any, the target stands for them.
    const children = this.#childrenOf(target).filter((child) => child !== id);
    if (needsOneChild && children.some((child) => this.#status(child) === "closed")) return [];
    return (children.length > 0 ? children : [target]).filter(canBlock);
  }

  /**
   * Why an issue is never offered as work, if it is not. One with open work under it needs no hold, since its children
   * keep it from being ready, and a hold would pass down to them.
   */
  holdOn(id: string): string | undefined {
    const isOpenWork = (child: string): boolean => this.#status(child) !== "closed" && !this.#whyNotWork(child);
    return this.#childrenOf(id).some(isOpenWork) ? undefined : this.#whyNotWork(id);
  }

  #whyNotWork(id: string): string | undefined {
    const record = this.#records.get(id) ?? {};
    const isSet = (field: string): boolean => ["true", "1"].includes(keywordOf(record[field]));
    if (isSet("pinned") || this.#status(id) === "pinned") return "it is pinned for reference, and is not work";
    if (isSet("ephemeral") || isSet("wisp") || id.includes("-wisp-")) {
      return "it is an ephemeral record, and is not work";
    }
    if (isSet("is_template")) return "it is a template, and is not work";
    // Gas Town files its agents as plain tasks, and gives the type as a label.
    const labelled = textsOf(record.labels).filter((label) => label.startsWith("gt:")).map((label) => label.slice(3));
    const type = [record.issue_type, ...labelled].map(keywordOf).find((name) => BOOKKEEPING_TYPES.includes(name));
    return type && `it is a record of the type ${type.replace("_", "-")}, and is not work`;
  }

  #childrenOf(id: string): string[] {
    return this.#children.get(id) ?? [];
  }

  #status(id: string): string {
    return keywordOf(this.#records.get(id)?.status);
  }
}
