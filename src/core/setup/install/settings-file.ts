import { join } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { JsonText } from "../../../platform/fs/json-text.ts";
import { encodeLike, readUserFile, type UserFile } from "../../../platform/fs/user-file.ts";
import { isJsonObject, parseJson } from "../../../platform/text/json.ts";
import type { Plan } from "./plan.ts";

export interface Hook {
  readonly event: string;
  readonly matcher?: string;
  readonly command: string;
  /** In seconds. */
  readonly timeout?: number;
}

/** What objects and arrays were before tusk added to them, by dotted path: null if absent, else the space inside. */
export type Containers = Record<string, string | null>;

/** The lists under `permissions` that tusk adds to. */
const RULE_LISTS = ["allow", "additionalDirectories"] as const;
type RuleList = typeof RULE_LISTS[number];

/** An agent's JSON settings. Edits keep the rest of the file byte for byte, and reach the plan on `save`. */
export class SettingsFile {
  /** Those that were absent or empty until this object's edits. */
  readonly filled: Containers = {};
  readonly #plan: Plan;
  readonly #file: UserFile;
  readonly #json: JsonText;
  readonly #original: string;

  private constructor(plan: Plan, file: UserFile, text: string) {
    this.#plan = plan;
    this.#file = file;
    this.#original = text;
    this.#json = new JsonText(text);
  }

  /**
   * The file at `name` from the root, as the plan has it so far. A missing one opens empty.
   * Null, and noted as kept, when it cannot be edited safely.
   */
  static async open(plan: Plan, name: string): Promise<SettingsFile | null> {
    const path = plan.reach(join(plan.root, name));
    if (path === null) return null;
    try {
      const file = readUserFile(path, plan);
      const text = plan.has(path) ? file.text : "{}\n";
      requireSettings(await parseJson(text, "it"));
      return new SettingsFile(plan, file, text);
    } catch (error) {
      if (!(error instanceof TuskError)) throw error;
      plan.keep(path, `${error.message.replace(/\.$/, "")}; mend it and run the command again`);
      return null;
    }
  }

  get path(): string {
    return this.#file.path;
  }

  get isEmpty(): boolean {
    return this.#json.blankIn([]) !== undefined;
  }

  rules(list: RuleList = "allow"): unknown[] {
    return asArray(this.#json.get(["permissions", list]));
  }

  /** Every hook that runs a command. */
  hooks(): Hook[] {
    return this.#placedHooks().map(({ hook }) => hook);
  }

  addRule(rule: string, list: RuleList = "allow"): void {
    this.#append(["permissions", list], rule);
  }

  addHook(hook: Hook): void {
    this.#append(["hooks", hook.event], hookGroup(hook));
  }

  /** Removes one copy of the rule, if there is one. */
  removeRule(rule: string, list: RuleList = "allow"): void {
    const index = this.rules(list).lastIndexOf(rule);
    if (index !== -1) this.#json.remove(["permissions", list, index]);
  }

  /** Removes the hooks that match, and each group that this leaves without any. Returns them. */
  removeHooks(matches: (hook: Hook) => boolean): Hook[] {
    const found = this.#placedHooks().filter(({ hook }) => matches(hook));
    for (const { hook, group, index } of found.toReversed()) {
      const groupPath = ["hooks", hook.event, group];
      const isAlone = asArray(this.#json.get([...groupPath, "hooks"])).length === 1;
      this.#json.remove(isAlone ? groupPath : [...groupPath, "hooks", index]);
    }
    return found.map(({ hook }) => hook);
  }

  /** Puts back as they were those of the containers that are empty again, innermost first. */
  restore(containers: Containers): void {
    for (const [name, blank] of Object.entries(containers).sort(([a], [b]) => b.length - a.length)) {
      const path = name === "" ? [] : name.split(".");
      if (this.#json.blankIn(path) === undefined) continue;
      if (blank === null) this.#json.remove(path);
      else this.#json.setInside(path, blank);
    }
  }

  save(): void {
    if (this.#json.text !== this.#original) this.#plan.write(this.path, encodeLike(this.#file, this.#json.text));
  }

  #append(list: readonly string[], value: unknown): void {
    for (const [depth, key] of list.entries()) {
      const path = list.slice(0, depth + 1);
      if (this.#json.get(path) !== undefined) continue;
      this.#appendTo(list.slice(0, depth), path.length === list.length ? [] : {}, key);
      this.filled[path.join(".")] = null;
    }
    this.#appendTo(list, value);
  }

  #appendTo(path: readonly string[], value: unknown, key?: string): void {
    const [name, blank] = [path.join("."), this.#json.blankIn(path)];
    if (blank !== undefined && !(name in this.filled)) this.filled[name] = blank;
    this.#json.append(path, value, key);
  }

  #placedHooks(): { hook: Hook; group: number; index: number }[] {
    const placed = [];
    for (const [event, groups] of Object.entries(this.#json.get(["hooks"]) ?? {})) {
      for (const [group, entry] of asArray(groups).entries()) {
        if (!isJsonObject(entry)) continue;
        const matcher = typeof entry.matcher === "string" ? entry.matcher : undefined;
        for (const [index, handler] of asArray(entry.hooks).entries()) {
          const command = isJsonObject(handler) ? handler.command : undefined;
          if (typeof command === "string") placed.push({ hook: { event, matcher, command }, group, index });
        }
      }
    }
    return placed;
  }
}

/** A hook as both hosts list it under its event. */
export function hookGroup({ matcher, command, timeout }: Hook): object {
  return { matcher, hooks: [{ type: "command", command, timeout }] };
}

function requireSettings(settings: unknown): void {
  const refusal = (problem: string): TuskError => new TuskError("invalid", problem);
  if (!isJsonObject(settings)) throw refusal("it is not a JSON object");
  const { permissions = {}, hooks = {} } = settings;
  if (!isJsonObject(permissions)) throw refusal("its permissions is not an object");
  const notList = RULE_LISTS.find((list) => list in permissions && !Array.isArray(permissions[list]));
  if (notList) throw refusal(`its permissions.${notList} is not a list`);
  if (!isJsonObject(hooks)) throw refusal("its hooks is not an object");
  const odd = Object.keys(hooks).find((event) => /^[A-Z]/.test(event) && !Array.isArray(hooks[event]));
  if (odd) throw refusal(`its hooks.${odd} is not a list`);
}

function asArray(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
