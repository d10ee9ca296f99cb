import type { ConfigFile } from "../../../core/config/schema.ts";
import { allowedValues } from "../../../core/config/settings.ts";
import { LISTED_FIELD_NAMES, LISTED_FIELDS, type ListedField } from "../../../core/tasks/fields.ts";
import type { TaskChanges } from "../../../core/tasks/update.ts";
import { requireChoice } from "../../../platform/text/choices.ts";
import { parseParent } from "../task-changes.ts";
import type { FrontMatter } from "./document.ts";

// The front matter of a task, to and from what core stores.

export interface EditableFields extends Partial<Record<ListedField, string | null>> {
  labels?: readonly string[];
  parent_id?: number | null;
  not_before?: string | null;
  deferred?: boolean;
}

export function frontMatterOf(task: EditableFields): FrontMatter {
  return {
    ...Object.fromEntries(LISTED_FIELD_NAMES.map((field) => [field, String(task[field] ?? "")])),
    labels: [...task.labels ?? []],
    parent: String(task.parent_id ?? ""),
    not_before: String(task.not_before ?? ""),
    deferred: String(task.deferred ?? false),
  };
}

/** What each field may hold. */
export function remarksOn(config: ConfigFile): Record<string, string> {
  const lists = LISTED_FIELD_NAMES.map((field) => [field, allowedValues(config, LISTED_FIELDS[field]).join(", ")]);
  return { ...Object.fromEntries(lists), not_before: "A date, or a wait such as +3d" };
}

/** The fields that hold one value, as changes. One that is left out stays so. */
export function singleValuesOf(fields: FrontMatter): TaskChanges {
  const text = (name: string): string | undefined => typeof fields[name] === "string" ? fields[name] : undefined;
  const [parent, deferred] = [text("parent"), text("deferred")];
  const isYes = (word: string): boolean => {
    return ["true", "yes"].includes(requireChoice(word || "no", ["true", "false", "yes", "no"], "deferred"));
  };
  return {
    ...Object.fromEntries(LISTED_FIELD_NAMES.map((field) => [field, text(field)])),
    not_before: text("not_before"),
    parent_id: parent === undefined ? undefined : parseParent(parent, "The parent"),
    deferred: deferred === undefined ? undefined : isYes(deferred),
  };
}

export function listIn(fields: FrontMatter, name: string): string[] {
  return [fields[name] ?? []].flat();
}
